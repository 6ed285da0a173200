<script setup lang="ts">
import { computed } from 'vue'
import type { Point } from '@shared/auction/instance'
import type { Mechanism } from '@shared/auction/rule'
import { expectedPayments } from '@shared/auction/scoring'
import { toNumber } from '@shared/numbers/exact'
import { useFrontier } from '../state/frontier'
import { useSelection } from '../state/selection'
import GlossaryTerm from '../ui/GlossaryTerm.vue'
import GridNote from './GridNote.vue'

/** Spending that differs from the figure shown by more than this share comes from lots left unbought. */
const SAME_SPENDING = 1e-4
/** Past this, a reader who checks a share of spending would not get the figure shown. */
const SAME_BASE = 0.02
const OUTLAYS = { welfare: 'cost', revenue: 'spending' } as const
const props = defineProps<{ point: Point & { mechanism?: Mechanism } }>()
const [solved, selection] = [useFrontier(), useSelection()]
const measures = computed(() => solved.measures!)

const totals = computed(() =>
  (['welfare', 'revenue'] as const).map((axis) => {
    const { points } = solved.frontier!
    const step = Math.abs(points[0][axis] - points.at(-1)![axis]) / points.length
    const floorShare = selection.floor?.axis === axis ? selection.floor.share : 0
    return {
      axis,
      amount: measures.value.amount(
        props.point[axis],
        step && Math.max(step, 1e-8 * Math.abs(measures.value.shown(props.point[axis]))),
      ),
      standing: measures.value.standing(props.point, axis, floorShare),
    }
  }),
)

/** What changes hands, where the totals do not show it. */
const money = computed(() => {
  const [{ mechanism, revenue }, { organiser }, { style, mustBuy, isBuying, spending }] = [
    props.point,
    solved.instance,
    measures.value,
  ]
  if (!mechanism || organiser.ownValue === 0n) return undefined
  const paid = toNumber(expectedPayments(solved.instance, mechanism))
  if (!isBuying) return `The seller is paid ${style.money(paid)} on average.`
  if (!mustBuy) {
    const base = `; shares are of the ${style.money(spending)} that “${measures.value.endNames().revenue}” spends${spending < paid ? ' by paying less or buying less often' : ''}`
    return `Counting nothing where nothing is bought, the buyer spends ${style.money(paid)} on average${Math.abs(paid - spending) > SAME_BASE * paid ? base : ''}.`
  }
  if (Math.abs(measures.value.shown(revenue) - paid) <= SAME_SPENDING * paid) return undefined
  return `This auction does not always buy. It spends ${style.money(paid)} on average; above, what it leaves unbought counts at the own value.`
})
</script>

<template>
  <dl class="totals" :class="{ worded: measures.isBuying }">
    <div v-for="{ axis, amount, standing } in totals" :key="axis">
      <dt class="muted small">
        <GlossaryTerm :term="measures.mustBuy ? OUTLAYS[axis] : axis" :instance="solved.instance">{{
          measures.label(axis)
        }}</GlossaryTerm>
      </dt>
      <dd class="amount" :data-testid="axis">{{ amount }}</dd>
      <dd class="muted small">{{ standing }}</dd>
    </div>
  </dl>
  <p v-if="money" class="small">{{ money }}</p>
  <GridNote />
</template>

<style scoped>
.totals {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
  gap: 0.3rem 0.6rem;
}
.worded > div {
  flex: 1 1 0;
}
.amount {
  font-size: 1.6rem;
  font-weight: 650;
  line-height: 1.2;
}
</style>
