<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import { onEqualSteps } from '@shared/design/coarse-grid'
import { integersOf, probabilitiesOf } from '@shared/design/compile'
import { familyBidder, withBidder } from '@shared/design/edits'
import { whyUnsound } from '@shared/design/families'
import { quotient, sumOf } from '@shared/numbers/exact'
import { typedText } from '@shared/numbers/typed'
import { useMarket } from '../state/market'
import { rem } from '../ui/appearance'
import { clamp } from '../ui/events'
import { bidderColour } from '../ui/palette'
import { amountWidth } from '../ui/text-width'
import { finishEntry } from '../ui/unfinished-entry'
import { useDrag, type Follower } from '../ui/use-drag'
import { useSize } from '../ui/use-size'

const HEADROOM = 1.3
const MOST_FAMILY_BARS = 60
const MOST_LABELS = 6
/** Labels are set in small type, and may reach a little into the margin. */
const LABEL_SHARE_INSIDE = 0.7
const props = defineProps<{ bidder: number; probabilities?: Float64Array }>()
const market = useMarket()
/** Bars for unequal steps would not show a family's shape, and hundreds could not be dragged. */
const coarse = computed(() => {
  const { name, family } = market.draft.bidders[props.bidder]
  return family?.automatic && !whyUnsound(family)
    ? familyBidder(name, onEqualSteps(family, MOST_FAMILY_BARS), market.draft.side)
    : undefined
})
const own = computed(() => coarse.value ?? market.draft.bidders[props.bidder])
const chances = computed(() =>
  coarse.value ? probabilitiesOf(coarse.value.weights, market.draft.decimalMark) : props.probabilities,
)
/** While a bar is dragged, the scale stays put, so that the others do not jump. */
const dragged = ref<number[]>()
const isEditable = computed(() => Boolean(chances.value) && !market.draft.joint)

const heights = computed(() => {
  const probabilities = [...(chances.value ?? [])]
  const top = HEADROOM * Math.max(...probabilities)
  return dragged.value ?? probabilities.map((probability) => probability / top)
})
const outline = computed(() => {
  const gap = heights.value.length > 80 ? 0 : 0.08
  return heights.value.map((height, at) => `M${at + gap} 1V${1 - height}H${at + 1 - gap}V1Z`).join('')
})
const axis = useSize(useTemplateRef<HTMLElement>('labelRow'))
const labels = computed(() => {
  const texts = own.value.values.map((value) => typedText(value, market.draft.decimalMark))
  const width = (amountWidth(texts) * rem.value) / axis.width
  const every = Math.ceil(texts.length * Math.max(1 / MOST_LABELS, width))
  // A label is centred under its bar, so the outermost bars may have no room for one.
  const first = Math.max(0, Math.floor((texts.length * width * LABEL_SHARE_INSIDE) / 2))
  return texts.flatMap((text, at) =>
    at < first || at >= texts.length - first || (at - first) % every
      ? []
      : [{ text, left: `${(100 * (at + 0.5)) / texts.length}%` }],
  )
})

function startDrag(press: PointerEvent): Follower | undefined {
  finishEntry()
  if (!isEditable.value || !integersOf(own.value.weights, market.draft.decimalMark)) return
  const box = (press.currentTarget as Element).getBoundingClientRect()
  const { integers, denominator } = integersOf(own.value.weights, market.draft.decimalMark)!
  const fullWeight = HEADROOM * Math.max(...chances.value!) * quotient(sumOf(integers), denominator)
  const count = integers.length
  let last: { bar: number; height: number } | undefined
  dragged.value = [...heights.value]
  return ({ clientX, clientY }: PointerEvent): void => {
    const bar = clamp(Math.floor(((clientX - box.left) / box.width) * count), 0, count - 1)
    const height = clamp((box.bottom - clientY) / box.height, 0, 1)
    const from = last ?? { bar, height }
    const weights = [...own.value.weights]
    // A quick stroke skips bars; they are filled along its line.
    for (let at = Math.min(from.bar, bar); at <= Math.max(from.bar, bar); at++) {
      dragged.value![at] =
        at === bar ? height : from.height + ((height - from.height) * (at - from.bar)) / (bar - from.bar)
      weights[at] = Number((dragged.value![at] * fullWeight).toPrecision(3))
    }
    last = { bar, height }
    market.edit(
      withBidder(market.draft, props.bidder, { values: own.value.values, weights, family: undefined }),
      `bars ${props.bidder}`,
    )
  }
}
useDrag(useTemplateRef<SVGElement>('bars'), startDrag, () => (dragged.value = undefined))
</script>

<template>
  <figure class="bars">
    <figcaption class="muted small">
      {{
        isEditable
          ? `How likely each ${market.words.value} is. ${coarse ? `Dragging a bar makes a table of these ${coarse.values.length}.` : 'Drag the bars.'}`
          : probabilities
            ? `How likely each ${market.words.value} is, by the joint table.`
            : 'Mend the weights to see the bars.'
      }}
    </figcaption>
    <svg
      ref="bars"
      role="img"
      :aria-label="`Probability of each ${market.words.value}`"
      :class="{ editable: isEditable }"
      :viewBox="`0 0 ${own.values.length} 1`"
      preserveAspectRatio="none"
    >
      <path :d="outline" :fill="bidderColour(bidder)" />
    </svg>
    <div ref="labelRow" class="labels muted small" aria-hidden="true">
      <span v-for="{ text, left } in labels" :key="left" :style="{ left }">{{ text }}</span>
    </div>
  </figure>
</template>

<style scoped>
.bars {
  display: grid;
  grid-template: auto minmax(0, 1fr) 1.3rem / minmax(0, 1fr);
}
svg {
  width: 100%;
  height: 100%;
  border-bottom: 1px solid var(--muted);
}
.editable {
  cursor: ns-resize;
  touch-action: none;
}
.labels {
  position: relative;
}
.labels span {
  position: absolute;
  white-space: nowrap;
  translate: -50% 0;
}
</style>
