<script setup lang="ts">
import { computed, onBeforeUnmount, ref, shallowRef, watch } from 'vue'
import type { Instance, Point } from '@shared/auction/instance'
import { expectedPayments } from '@shared/auction/scoring'
import { totalInWords } from '@shared/explain/loss-words'
import { mustBuyWorth } from '@shared/auction/must-buy'
import { purchaseOf } from '@shared/auction/purchase'
import { hasSpending } from '@shared/auction/spending'
import { unboughtText } from '@shared/explain/purchase-words'
import { simulate, type Averages } from '@shared/explain/play'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { toNumber } from '@shared/numbers/exact'
import { useMarket } from '../state/market'
import type { Auction } from '../state/auction'
import { look, palette, rem } from '../ui/appearance'
import BaseChart from '../ui/BaseChart.vue'
import { line, valueAxis, type EChartsOption, type SeriesOption } from '../ui/echarts'

const ROUNDS = 10_000
const GROWTH = 1.05
const props = defineProps<{ instance: Instance; auction: Auction }>()
const market = useMarket()
const seed = ref(1)
const averages = shallowRef<Averages[]>([])
const latest = computed(() => averages.value.at(-1))
const side = computed(() => props.instance.organiser.side)
const revenue = computed(() => vocabularyOf(side.value).revenue)
const spending = computed(() => toNumber(expectedPayments(props.instance, props.auction.mechanism)))
const worth = computed(() => mustBuyWorth(props.instance))
/** A buyer who must buy sees what the work costs and what is spent. */
function shown(point: Point & { payments: number }, axis: keyof Point): number {
  if (worth.value === undefined) return point[axis]
  return axis === 'welfare' ? purchaseOf(props.instance, point, point.payments).cost : point.payments
}
const promisedTotals = computed(() => ({ ...props.auction, payments: spending.value }))
const names = computed(() =>
  worth.value === undefined
    ? { welfare: 'welfare', revenue: props.auction.revenue < 0 ? 'loss' : revenue.value }
    : { welfare: 'cost', revenue: 'spending' },
)
let frame = 0

function summaryOf(now: Averages): string {
  const { style } = market
  const totals = (['welfare', 'revenue'] as const).map((axis) => {
    const promised = props.auction[axis]
    if (worth.value !== undefined)
      return `${names.value[axis]} ${style.money(shown(now, axis))} (promised ${style.money(shown(promisedTotals.value, axis))})`
    const isLoss = Math.min(promised, now[axis]) < 0
    const promise = isLoss ? totalInWords(side.value, axis, promised, style) : style.money(promised)
    return `${totalInWords(side.value, axis, now[axis], style)} (promised ${promise})`
  })
  if (hasSpending(props.instance) && worth.value === undefined)
    totals.push(`spending ${style.money(now.payments)} (promised ${style.money(spending.value)})`)
  const unbought =
    worth.value !== undefined && unboughtText(purchaseOf(props.instance, now, now.payments), style)
  if (unbought) totals.push(unbought)
  return `After ${style.count(now.rounds)} rounds: ${totals.join(', ')}.`
}

/** Plays a few more rounds each frame, so that the room can watch the averages settle. */
function run(): void {
  cancelAnimationFrame(frame)
  const rounds = simulate(props.instance, props.auction.mechanism, Math.trunc(Number(seed.value)) || 0)
  averages.value = []
  const advance = (): void => {
    const more: typeof averages.value = []
    for (let now = latest.value?.rounds ?? 0; more.length < 3 && now < ROUNDS; now = more.at(-1)!.rounds) {
      let step = rounds.next().value
      while (step.rounds < Math.min(ROUNDS, now * GROWTH)) step = rounds.next().value
      more.push(step)
    }
    averages.value = [...averages.value, ...more]
    if (latest.value!.rounds < ROUNDS) frame = requestAnimationFrame(advance)
  }
  advance()
}

watch([() => props.auction.mechanism[0].rule, () => props.auction.welfare, () => props.instance], () => {
  cancelAnimationFrame(frame)
  averages.value = []
})
onBeforeUnmount(() => cancelAnimationFrame(frame))

const option = computed((): EChartsOption => {
  const pair = (axis: keyof Point, color: string, isAbove: boolean): SeriesOption[] => {
    const played = averages.value.map((each) => [each.rounds, shown(each, axis)])
    const promised = [1, ROUNDS].map((rounds) => [rounds, shown(promisedTotals.value, axis)])
    const endLabel = {
      show: true,
      formatter: `promised ${names.value[axis]}`,
      color,
      opacity: 1,
      fontSize: 0.87 * rem.value,
      align: 'right' as const,
      verticalAlign: isAbove ? ('bottom' as const) : ('top' as const),
      offset: [-8, isAbove ? -4 : 4],
    }
    return [
      line(played, { color, width: 2.5 }),
      { ...line(promised, { color, width: 1.2, type: 'dashed' }), endLabel },
    ]
  }
  return {
    grid: { left: 2, right: 1.8 * rem.value, top: 1.2 * rem.value, bottom: 2, outerBoundsMode: 'same' },
    xAxis: valueAxis(look.value, 'Rounds', (rounds) => market.style.count(rounds), {
      type: 'log',
      min: 1,
      max: ROUNDS,
    }),
    yAxis: valueAxis(look.value, 'Average', (amount) => market.style.money(amount), { splitNumber: 3 }),
    series: [
      ...pair('welfare', palette.value.accent, worth.value === undefined),
      ...pair('revenue', palette.value.highlight, worth.value !== undefined),
    ],
  }
})
</script>

<template>
  <section class="card stack" aria-label="Simulation">
    <div class="row">
      <h2 class="grow">Many rounds</h2>
      <label class="row small"
        >Seed <input v-model="seed" type="number" min="0" step="1" data-own-undo
      /></label>
      <button class="primary" @click="run">Simulate</button>
    </div>
    <p v-if="latest" class="small" data-testid="averages">
      {{ summaryOf(latest) }}
    </p>
    <p v-else class="small">
      Draws {{ market.style.count(ROUNDS) }} rounds from the market, and runs the selected auction on each.
    </p>
    <BaseChart
      class="grow"
      :option="option"
      :label="`Average ${names.welfare} and ${names.revenue} as rounds are played`"
    />
  </section>
</template>

<style scoped>
input {
  width: 4.2rem;
}
</style>
