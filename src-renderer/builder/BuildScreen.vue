<script setup lang="ts">
import { computed, ref } from 'vue'
import { exactValue } from '@shared/auction/instance'
import { withThreshold } from '@shared/auction/painting'
import { certainly, chanceOf, NO_WINNER } from '@shared/auction/rule'
import { profileAt, sizeOf, Slice } from '@shared/explain/slice'
import type { Profile } from '@shared/grids/profiles'
import SmallFrontier from '../chart/SmallFrontier.vue'
import AuctionTotals from '../figures/AuctionTotals.vue'
import type { Plane } from '../matrix/map-painter'
import MatrixMap from '../matrix/MatrixMap.vue'
import SlicePicker from '../matrix/SlicePicker.vue'
import { useBuilder } from '../state/builder'
import { useFrontier } from '../state/frontier'
import { useInspector } from '../state/inspector'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import BidderBadge from '../ui/BidderBadge.vue'
import { typedIn } from '../ui/events'
import GlossaryTerm from '../ui/GlossaryTerm.vue'
import { useNotices } from '../ui/notices'

const [market, solved, selection, inspector, builder] = [
  useMarket(),
  useFrontier(),
  useSelection(),
  useInspector(),
  useBuilder(),
]
const bidders = computed(() => solved.instance.bidders)
/** A bidder, no sale, or nothing: a press then only selects. */
const brush = ref<number | undefined>(0)
const valueText = (bidder: number, position: number): string =>
  market.style.price(bidders.value[bidder].values[position])

const plane = computed((): Plane => {
  const [{ instance }, { axes }, { rule, winners, lines }] = [solved, inspector, builder]
  if (rule) return new Slice(instance, rule, axes)
  const [rows, columns] = sizeOf(instance.shape, axes)
  const [origin, down, right] = [
    lines.indexOf(profileAt(axes, 0, 0)),
    lines.strides[axes.rowBidder],
    lines.strides[axes.columnBidder ?? 0],
  ]
  return {
    instance,
    axes,
    rows,
    columns,
    winner: (row, column) => winners[origin + row * down + column * right],
  }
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
  return `${when}${bidders.value[bidder].name} loses with the true value ${valueText(bidder, high[bidder])}, but wins by bidding ${valueText(bidder, low[bidder])} and gains ${market.style.money(gain.valueOf())}.`
})

const chances = computed(() =>
  selection.selected!.mechanism.map(({ probability }) => market.style.percent(chanceOf(probability))),
)
const origin = computed(() => {
  const { name } = selection.selected!
  const shown =
    chances.value.length > 1 ? `draw ${builder.draw + 1} of “${name}” alone, not the lottery` : `“${name}”`
  const waiting = builder.isWaiting
    ? ' Your painting was for other numbers of values: it comes back if they do, unless you paint here.'
    : ''
  return `This is ${shown}, until you paint.${waiting}`
})

async function pin(): Promise<void> {
  const { id, name } = await selection.pin({ name: 'My auction', mechanism: certainly(builder.rule!) })
  const action = { label: 'Select it', run: (): void => selection.choose({ kind: 'pin', id }) }
  useNotices().show({ text: `Pinned as “${name}”.`, action })
}

const verdict = computed(() => {
  const { welfare, revenue } = builder.point!
  const rivals = solved.frontier!.points.filter(
    (point) => point.welfare >= welfare * (1 - 1e-11) && point.revenue >= revenue * (1 - 1e-11),
  )
  const [moreRevenue, moreWelfare] =
    rivals.length > 0 ? [rivals[0].revenue - revenue, rivals.at(-1)!.welfare - welfare] : [0, 0]
  if (moreRevenue > 1e-10 * revenue)
    return `Another auction earns ${market.style.money(moreRevenue, 3)} more, with no less welfare.`
  if (moreWelfare > 1e-10 * welfare)
    return `Another auction creates ${market.style.money(moreWelfare, 3)} more value, with no less revenue.`
  return solved.frontier!.epsilon === 0
    ? 'It is on the frontier: no deterministic truthful auction beats it.'
    : 'No auction shown on the frontier beats it.'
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
        <button :aria-pressed="brush === NO_WINNER" @click="brush = NO_WINNER">No sale</button>
        <button :aria-pressed="brush === undefined" @click="brush = undefined">Only select</button>
      </div>
      <SlicePicker
        v-model="inspector.axes"
        :bidders="bidders"
        :shape="solved.instance.shape"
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
          ><GlossaryTerm term="threshold">Thresholds</GlossaryTerm> at the marked entry:</span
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
              Let higher bids win too
            </button>
          </div>
        </template>
        <template v-else>
          <h2>Your auction is truthful</h2>
          <AuctionTotals :point="builder.point!" />
          <p>{{ verdict }}</p>
        </template>
        <p v-if="!builder.isPainted" class="muted small">{{ origin }}</p>
        <p v-else-if="builder.isOnOtherValues" class="muted small">
          The values have changed since you painted. Each entry keeps its row and column, so its bids and
          price may differ.
        </p>
      </section>
      <SmallFrontier class="card" :marked="builder.point" />
      <div class="row wrap">
        <button class="primary grow" :disabled="!builder.rule || solved.isStale" @click="pin">Pin it</button>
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
