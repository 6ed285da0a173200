<script setup lang="ts">
import { computed } from 'vue'
import type { Point } from '@shared/auction/instance'
import { mostOf } from '@shared/explain/most'
import { shareInWords } from '@shared/explain/trade-words'
import { digitsFor } from '@shared/numbers/display'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import GlossaryTerm from '../ui/GlossaryTerm.vue'

const props = defineProps<{ point: Point }>()
const [market, solved, selection] = [useMarket(), useFrontier(), useSelection()]
const LABELS = { welfare: 'Value (welfare)', revenue: 'Income (revenue)' }

const totals = computed(() =>
  (['welfare', 'revenue'] as const).map((axis) => {
    const { points } = solved.frontier!
    const amounts = [points[0][axis], points.at(-1)![axis]]
    const most = Math.max(...amounts)
    const digits = Math.min(9, digitsFor(most, Math.abs(amounts[0] - amounts[1]) / points.length))
    return {
      axis,
      amount: market.style.money(props.point[axis], digits),
      share: shareInWords(
        props.point[axis],
        mostOf(solved.frontier!, axis),
        market.style,
        selection.floor?.axis === axis ? selection.floor.share : 0,
      ),
    }
  }),
)
</script>

<template>
  <dl class="totals">
    <div v-for="{ axis, amount, share } in totals" :key="axis">
      <dt class="muted small">
        <GlossaryTerm :term="axis">{{ LABELS[axis] }}</GlossaryTerm>
      </dt>
      <dd class="amount" :data-testid="axis">{{ amount }}</dd>
      <dd class="muted small">{{ share }} of the most</dd>
    </div>
  </dl>
</template>

<style scoped>
.totals {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
  gap: 0.3rem 0.6rem;
}
.amount {
  font-size: 1.6rem;
  font-weight: 650;
  line-height: 1.2;
}
</style>
