<script setup lang="ts">
import { computed, ref } from 'vue'
import { exactValue } from '@shared/auction/instance'
import { withThreshold } from '@shared/auction/painting'
import { firstTradable } from '@shared/auction/payoffs'
import { certainly, chanceOf, NO_WINNER, roundsBids } from '@shared/auction/rule'
import { profileAt, sizeOf, Slice } from '@shared/explain/slice'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import type { Profile } from '@shared/grids/profiles'
import SmallFrontier from '../chart/SmallFrontier.vue'
import TotalsOrLoss from '../figures/TotalsOrLoss.vue'
import MatrixMap from '../matrix/MatrixMap.vue'
import type { Plane } from '../matrix/regions'
import SlicePicker from '../matrix/SlicePicker.vue'
import { useBuilder } from '../state/builder'
import { useFrontier } from '../state/frontier'
import { useInspector } from '../state/inspector'
import { useMarket } from '../state/market'
import { onTravel } from '../state/on-travel'
import { isSameData } from '../state/plain-data'
import { useSelection } from '../state/selection'
import BidderBadge from '../ui/BidderBadge.vue'
import { typedIn } from '../ui/events'
import GlossaryTerm from '../ui/GlossaryTerm.vue'
import { useNotices } from '../ui/notices'
import CoarseCopy from './CoarseCopy.vue'
import { verdictOn } from './verdict'

const market = useMarket()
const solved = useFrontier()
const selection = useSelection()
const inspector = useInspector()
const builder = useBuilder()
const bidders = computed(() => solved.instance.bidders)
const side = computed(() => solved.instance.organiser.side)
const words = computed(() => vocabularyOf(side.value))
/** A bidder, no sale, or nothing: a press then only selects. */
const brush = ref<number | undefined>(0)
const valueText = (bidder: number, position: number): string =>
  market.style.price(bidders.value[bidder].values[position])

const plane = computed((): Plane => {
  const { instance } = solved
  const { axes } = inspector
  const { rule, winners, lines } = builder
  if (rule) return new Slice(instance, rule, axes)
  const [rows, columns] = sizeOf(instance.shape, axes)
  const origin = lines.indexOf(profileAt(axes, 0, 0))
  const down = lines.strides[axes.rowBidder]
  const right = lines.strides[axes.columnBidder ?? 0]
  return {
    instance,
    axes,
    rows,
    columns,
    winner: (row, column) => winners[origin + row * down + column * right],
  }
})

onTravel(({ from, to }) => {
  if (isSameData(from.view.painting, to.view.painting)) return
  inspector.profile = builder.findRepainted(from.view.painting) ?? inspector.profile
})

function paint(cells: [number, number][]): void {
  const winner = Math.min(brush.value!, bidders.value.length - 1)
  const changed = cells
    .map(([row, column]) => builder.lines.indexOf(profileAt(inspector.axes, row, column)))
    .filter((at) => builder.winners[at] !== winner)
  if (changed.length === 0) return
  const next = builder.winners.slice()
  for (const at of changed) next[at] = winner
  builder.set(next, `paint ${winner}`)
}

/** The least value with which the bidder wins on their line through a profile, truthful or not. */
function leastWinning(bidder: number, profile: Profile): number {
  const { lines, winners } = builder
  const start = lines.start(lines.through(bidder, lines.indexOf(profile)))
  const least = bidders.value[bidder].values.findIndex(
    (_, position) => winners[start + position * lines.strides[bidder]] === bidder,
  )
  return least < 0 ? lines.shape[bidder] : least
}

function setThreshold(bidder: number, profile: Profile, threshold: number): void {
  builder.set(
    withThreshold(builder.lines, builder.winners, bidder, builder.lines.indexOf(profile), threshold),
    `threshold ${bidder}`,
  )
}

const lieText = computed(() => {
  if (!builder.lie) return undefined
  const { bidder, low, high } = builder.lie
  const others = high.flatMap((position, at) =>
    at === bidder ? [] : [`${bidders.value[at].name} bids ${valueText(at, position)}`],
  )
  const gain = exactValue(solved.instance, bidder, high[bidder]).sub(
    exactValue(solved.instance, bidder, leastWinning(bidder, low)),
  )
  const when = others.length > 0 ? `When ${others.join(' and ')}, ` : ''
  return `${when}${bidders.value[bidder].name} loses with the true ${words.value.value} ${valueText(bidder, high[bidder])}, but wins by bidding ${valueText(bidder, low[bidder])} and gains ${market.style.money(gain.abs().valueOf())}.`
})

const chances = computed(() =>
  selection.selected!.mechanism.map(({ probability }) => market.style.percent(chanceOf(probability))),
)
const isSimple = computed(() => selection.selected!.mechanism.some(({ rule }) => !roundsBids(rule)))
const origin = computed(() => {
  const { name } = selection.selected!
  const shown =
    chances.value.length > 1 ? `draw ${builder.draw + 1} of “${name}” alone, not the lottery` : `“${name}”`
  const waiting = builder.isWaiting
    ? ' Your painting was for other numbers of values: it comes back if they do, unless you paint here.'
    : ''
  return `${isSimple.value ? 'These are the winners of' : 'This is'} ${shown}, until you paint.${waiting}`
})

function pin(): void {
  const { id, name } = selection.pin({ name: 'My auction', mechanism: certainly(builder.rule!) })
  const action = { label: 'Select it', run: (): void => selection.choose({ kind: 'pin', id }) }
  useNotices().show({ text: `Pinned as “${name}”.`, action })
}

const verdict = computed(() => verdictOn(solved.instance, builder.rule!, solved.frontier!, market.style))
const isLoss = computed(() => builder.point !== undefined && builder.point.revenue < 0)
/** Some price is worse for the organiser than their own value. */
const hasLosingEntry = computed(() => {
  const { rule, lines } = builder
  const tradable = bidders.value.map(firstTradable)
  return rule?.thresholds.some((threshold, line) => threshold < tradable[lines.bidderOf(line)])
})
</script>

<template>
  <div class="screen">
    <section class="card stack" aria-label="Your matrix">
      <div class="row wrap" role="group" aria-label="Brush">
        <span>Paint the winner:</span>
        <button
          v-for="(_, bidder) in bidders"
          :key="bidder"
          class="brush"
          :aria-pressed="brush === bidder"
          @click="brush = bidder"
        >
          <BidderBadge :bidders="bidders" :bidder="bidder" :named="bidders.length <= 3" />
        </button>
        <button :aria-pressed="brush === NO_WINNER" @click="brush = NO_WINNER">
          {{ capitalised(words.noSale) }}
        </button>
        <button :aria-pressed="brush === undefined" @click="brush = undefined">Only select</button>
      </div>
      <SlicePicker
        v-model="inspector.axes"
        :bidders="bidders"
        :shape="solved.instance.shape"
        :side="side"
        :value-text="valueText"
      />
      <MatrixMap
        v-model:active="inspector.cell"
        class="grow"
        :slice="plane"
        :style-of="market.style"
        :is-paintable="brush !== undefined"
        @paint="paint"
      />
      <div class="row wrap thresholds">
        <span class="small"
          ><GlossaryTerm term="threshold" :side="side">Thresholds</GlossaryTerm> at the marked entry:</span
        >
        <span v-for="({ name, values }, bidder) in bidders" :key="bidder" class="row">
          <BidderBadge :bidders="bidders" :bidder="bidder" />
          <input
            type="range"
            min="0"
            :max="values.length"
            :aria-label="`Threshold of ${name}`"
            :value="leastWinning(bidder, inspector.profile)"
            @input="setThreshold(bidder, inspector.profile, Number(typedIn($event)))"
          />
          <b class="small amount">{{
            leastWinning(bidder, inspector.profile) < values.length
              ? valueText(bidder, leastWinning(bidder, inspector.profile))
              : 'never'
          }}</b>
        </span>
      </div>
    </section>
    <div class="stack scroll">
      <section class="card stack" aria-label="Your auction" aria-live="polite">
        <template v-if="builder.lie">
          <h2 class="error">Not truthful</h2>
          <p>{{ lieText }}</p>
          <div class="row">
            <button @click="inspector.profile = builder.lie.high">Show me</button>
            <button
              @click="setThreshold(builder.lie.bidder, builder.lie.low, builder.lie.low[builder.lie.bidder])"
            >
              Let {{ words.better }} bids win too
            </button>
          </div>
        </template>
        <template v-else>
          <h2>Your auction is truthful</h2>
          <TotalsOrLoss :point="builder.point!" />
          <p v-if="hasLosingEntry && !isLoss" class="small">
            At some entries it trades at a loss: the price is {{ words.shortOf }} the {{ words.organiser }}’s
            own value.
          </p>
          <p>{{ verdict }}</p>
        </template>
        <p v-if="!builder.isPainted" class="muted small">{{ origin }}</p>
        <p v-else-if="builder.isOnOtherValues" class="muted small">
          The {{ words.value }}s have changed since you painted. Each entry keeps its row and column, so its
          bids and price may differ.
        </p>
        <p v-if="isSimple" class="muted small">
          A painted auction’s prices are listed {{ words.value }}s, so with the same winners its prices and
          {{ words.revenue }} can differ from the simple rule’s.
        </p>
      </section>
      <SmallFrontier class="card" :marked="isLoss ? undefined : builder.point" />
      <div class="row wrap">
        <button class="primary grow" :disabled="!builder.rule || solved.isStale" data-once @click="pin">
          Pin it
        </button>
        <button
          v-if="chances.length === 1"
          :disabled="!builder.isPainted"
          @click="builder.startFromSelected(0)"
        >
          Start from the selected
        </button>
        <template v-else>
          <button v-for="(chance, at) in chances" :key="at" @click="builder.startFromSelected(at)">
            Start from draw {{ at + 1 }} ({{ chance }})
          </button>
        </template>
        <CoarseCopy />
      </div>
    </div>
  </div>
</template>

<style scoped>
.brush {
  max-width: 10rem;
}
.thresholds input {
  width: 6.5rem;
}
.amount {
  min-width: 2.8rem;
}
</style>
