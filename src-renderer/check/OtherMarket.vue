<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { AdviceWords } from '@shared/advice/words'
import type { PricedPoint } from '@shared/auction/purchase'
import { unboughtText } from '@shared/explain/purchase-words'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { marketName, unitOf } from '@shared/formats/instance-file'
import { readInstance } from '@shared/formats/read-instance'
import { mustBuyWorth } from '@shared/auction/must-buy'
import { NumberStyle } from '@shared/numbers/display'
import { useAnswer } from '../state/answers'
import { useFrontier } from '../state/frontier'
import { useLibrary } from '../state/library'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import { locale } from '../ui/appearance'
import FigureTable from '../ui/FigureTable.vue'

const DIGITS = 6
const market = useMarket()
const solved = useFrontier()
const selection = useSelection()
const library = useLibrary()
const chosenId = ref(0)
watch(
  () => market.id,
  () => (chosenId.value = 0),
)
const words = computed(() => vocabularyOf(market.draft.side))
const others = computed(() =>
  library.stored.filter(({ id, bidders }) => id !== market.id && bidders === solved.instance.bidders.length),
)
const auctions = computed(() => [
  selection.selected!,
  ...selection.pinned.filter(({ pinId }) => pinId !== selection.selected!.pinId),
])
const scored = useAnswer('scoreElsewhere', () => {
  if (!chosenId.value || !selection.selected) return undefined
  const mechanisms = auctions.value.map(({ mechanism }) => mechanism)
  return { instance: solved.instance.file, mechanisms, marketId: chosenId.value }
})
const table = computed(() => {
  if (!scored.answer) return undefined
  const { points, secondPrice, market: file } = scored.answer
  const instance = readInstance(file)
  const style = new NumberStyle(locale, unitOf(file))
  const shown = new AdviceWords(instance, style)
  return {
    headings:
      mustBuyWorth(instance) === undefined
        ? ['Welfare', capitalised(words.value.revenue)]
        : ['Cost', 'Spending'],
    rows: [...points, secondPrice].map((point: PricedPoint, at) => ({
      name: auctions.value[at]?.name ?? 'Second price',
      totals: (['welfare', 'revenue'] as const).map((axis) => shown.figure(point, axis, DIGITS)),
      unbought: point.purchase && unboughtText(point.purchase, style),
    })),
  }
})
</script>

<template>
  <section class="card stack" aria-label="On another market">
    <h2>On another market</h2>
    <p v-if="others.length === 0" class="muted">
      Duplicate this market and change it, to score the selected auction and every pin there.
    </p>
    <select v-else v-model="chosenId" aria-label="Score on">
      <option :value="0">Choose a market with as many {{ words.bidder }}s…</option>
      <option v-for="other in others" :key="other.id" :value="other.id">{{ marketName(other) }}</option>
    </select>
    <p v-if="scored.failure" class="error" role="alert">It cannot be run there: {{ scored.failure }}.</p>
    <template v-if="table">
      <FigureTable class="small" :heads="['Auction', ...table.headings]">
        <tr v-for="({ name, totals, unbought }, at) in table.rows" :key="at">
          <th scope="row">
            {{ name }} <span v-if="unbought" class="muted">({{ unbought }})</span>
          </th>
          <td v-for="(total, axis) in totals" :key="axis">{{ total }}</td>
        </tr>
      </FigureTable>
      <p class="muted small">
        Exact, at this market’s prices, with the {{ words.bidder }}s taken in their order.
      </p>
    </template>
  </section>
</template>
