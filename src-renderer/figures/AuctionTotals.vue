<script setup lang="ts">
import { computed } from 'vue'
import type { Point } from '@shared/auction/instance'
import type { Mechanism } from '@shared/auction/rule'
import { expectedPayments } from '@shared/auction/scoring'
import { purchaseInWords } from '@shared/explain/purchase-words'
import { toNumber } from '@shared/numbers/exact'
import { useFrontier } from '../state/frontier'
import { useSelection } from '../state/selection'
import GlossaryTerm from '../ui/GlossaryTerm.vue'
import GridNote from './GridNote.vue'

/** Past this, a reader who checks a share of spending would not get the figure shown. */
const SAME_BASE = 0.02
const OUTLAYS = { welfare: 'cost', revenue: 'spending' } as const
const props = defineProps<{ point: Point & { mechanism?: Mechanism } }>()
const solved = useFrontier()
const selection = useSelection()
const measures = computed(() => solved.measures!)

const totals = computed(() =>
  (['welfare', 'revenue'] as const).map((axis) => {
    const { points } = solved.frontier!
    const step = Math.abs(points[0][axis] - points.at(-1)![axis]) / points.length
    const floorShare = selection.floor?.axis === axis ? selection.floor.share : 0
    return {
      axis,
      amount: measures.value.amountOf(
        props.point,
        axis,
        step && Math.max(step, 1e-8 * Math.abs(measures.value.shown(measures.value.real(props.point)[axis]))),
      ),
      standing: measures.value.standing(props.point, axis, floorShare),
    }
  }),
)

/** What changes hands, where the totals do not show it. */
const money = computed(() => {
  const { instance } = solved
  const { mechanism } = props.point
  const { style, readsMoney, spending } = measures.value
  const purchase = measures.value.purchase(props.point)
  if (purchase) return purchaseInWords(instance, purchase, style)
  if (!mechanism || instance.organiser.ownValue === 0n) return undefined
  const paid = toNumber(expectedPayments(instance, mechanism))
  if (!readsMoney) return `The seller is paid ${style.money(paid)} on average.`
  const base = `; shares are of the ${style.money(spending)} that “${measures.value.endNames().revenue}” spends${spending < paid ? ' by paying less or buying less often' : ''}`
  return `Counting nothing where nothing is bought, the buyer spends ${style.money(paid)} on average${Math.abs(paid - spending) > SAME_BASE * paid ? base : ''}.`
})
const isOwnValueLow = computed(() => !measures.value.isOnScale(solved.frontier!.points[0]))
</script>

<template>
  <dl class="totals" :class="{ worded: measures.readsMoney }">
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
  <p v-if="isOwnValueLow" class="small">
    At this own value the rarest costs are not worth paying, so the chart has no amounts. Raise it under
    Design → Details.
  </p>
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
