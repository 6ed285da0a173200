<script setup lang="ts">
import { computed } from 'vue'
import type { Instance } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import { certainly, type TruthfulRule } from '@shared/auction/rule'
import { othersInWords, pageMatrix } from '@shared/explain/pages'
import { Slice, type Axes } from '@shared/explain/slice'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { whereRuleIsWhole } from '@shared/explain/whole-rule'
import type { NumberStyle } from '@shared/numbers/display'
import { placesCaption, tieCaption } from '../inspector/captions'
import { entrySize } from '../matrix/entry-size'
import { layoutInWords, lotsLayout } from '../matrix/lots-layout'
import LotsEntry from '../matrix/LotsEntry.vue'
import MatrixEntry from '../matrix/MatrixEntry.vue'
import BidderBadge from '../ui/BidderBadge.vue'
import ReportMap from './ReportMap.vue'

/** The width of the text on A4, in ems of the table's small type. */
const PAGE_EMS = 66
/** The room of an entry for one item with six-figure amounts, in square ems. */
const ORDINARY_ENTRY = 55
const props = defineProps<{
  instance: Instance
  rule: TruthfulRule
  axes: Axes
  numbers: NumberStyle
  isRequested: boolean
}>()
const bidders = computed(() => props.instance.bidders)
const first = computed(() => new Slice(props.instance, props.rule, props.axes))
const layout = computed(() =>
  isOneItem(props.instance.lots) ? undefined : lotsLayout(first.value, props.numbers, 'paper'),
)
const size = computed(() => layout.value ?? entrySize(first.value, props.numbers))
const leadIn = computed(() => {
  const { least, bidder } = vocabularyOf(props.instance.organiser.side)
  if (!layout.value)
    return `Each entry gives the winner and the payment, then the ${least} bid with which each ${bidder} would win (the threshold).`
  const isPart = layout.value.listed.length < bidders.value.length
  return `${layoutInWords(first.value, layout.value)}${isPart ? ' There is no room for every threshold.' : ''}`
})
const edge = computed(() => size.value.value + 5.5)
// The browser breaks long tables between rows, and repeats their headings.
const paging = computed(() =>
  pageMatrix(
    props.instance.shape,
    props.axes,
    10_000,
    Math.max(1, Math.floor((PAGE_EMS - edge.value) / size.value.width)),
    layout.value ? (size.value.width * size.value.height) / ORDINARY_ENTRY : 1,
  ),
)
/** Scores and simple terms are rules in themselves, and a part of a matrix is no rule. */
const isTheRule = computed(
  () => props.rule.kind === 'thresholds' && !paging.value.omits.values && !paging.value.omits.planes,
)
const pages = computed(() =>
  paging.value.pages.map((page) => ({ ...page, slice: new Slice(props.instance, props.rule, page.axes) })),
)
const hasMap = computed(() => bidders.value.length === 2 && pages.value.length > 1)
const price = (bidder: number, position: number): string =>
  props.numbers.price(bidders.value[bidder].values[position])
</script>

<template>
  <template v-if="isRequested || isTheRule">
    <slot />
    <p class="lead-in">
      {{ leadIn }} {{ tieCaption([first]) }} {{ placesCaption(instance) }}
      <b v-if="paging.omits.values || paging.omits.planes">
        The matrix is too large to print in full, so this is a summary:
        {{
          [paging.omits.planes && 'one slice of it', paging.omits.values && 'evenly spaced bids only']
            .filter(Boolean)
            .join(', with ')
        }}. {{ whereRuleIsWhole(instance, certainly(rule)) }}
      </b>
    </p>
    <ReportMap v-if="hasMap" :slice="pages[0].slice" :numbers="numbers" />
    <div
      v-for="({ axes: plane, rows, columns, slice }, page) in pages"
      :key="page"
      :class="{ whole: rows.length <= 12 && rows.length * size.height < PAGE_EMS }"
    >
      <h3 v-if="bidders.length > 2">
        When {{ othersInWords(bidders, plane, (value) => numbers.price(value)) }}
      </h3>
      <table :style="{ width: `min(100%, ${edge + columns.length * 1.5 * size.width}em)` }">
        <thead>
          <tr>
            <th :style="{ width: `${edge}em` }" />
            <th v-for="column in columns" :key="column">
              <template v-if="plane.columnBidder !== undefined"
                ><BidderBadge :bidders="bidders" :bidder="plane.columnBidder" /> bids
                {{ price(plane.columnBidder, column) }}</template
              >
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="row in rows" :key="row">
            <th class="side">
              <BidderBadge :bidders="bidders" :bidder="plane.rowBidder" /> bids
              {{ price(plane.rowBidder, row) }}
            </th>
            <td v-for="column in columns" :key="column" :style="{ height: `${size.height - 0.5}em` }">
              <LotsEntry
                v-if="layout"
                :slice="slice"
                :row="row"
                :column="column"
                :layout="layout"
                :numbers="numbers"
              />
              <MatrixEntry v-else :slice="slice" :row="row" :column="column" :numbers="numbers" />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </template>
</template>

<style scoped>
table {
  margin: 0.4rem 0 1rem;
  border-collapse: collapse;
  table-layout: fixed;
  font-size: 10px;
}
th {
  padding: 0.3em 0;
  white-space: nowrap;
}
.side {
  text-align: left;
}
td {
  padding: 0;
  border: 1px solid var(--line);
}
</style>
