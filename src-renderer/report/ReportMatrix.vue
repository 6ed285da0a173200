<script setup lang="ts">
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
import MatrixEntry from '../matrix/MatrixEntry.vue'
import BidderBadge from '../ui/BidderBadge.vue'
import ReportMap from './ReportMap.vue'

/** The width of the text on A4, in ems of the table's small type. */
const PAGE_EMS = 66
/** The room of an entry for one item with six-figure amounts, in square ems. */
const ORDINARY_ENTRY = 55
const { instance, rule, axes, numbers } = defineProps<{
  instance: Instance
  rule: TruthfulRule
  axes: Axes
  numbers: NumberStyle
  isRequested: boolean
}>()
const { bidders, lots, organiser, shape } = instance
const first = new Slice(instance, rule, axes)
const layout = isOneItem(lots) ? undefined : lotsLayout(first, numbers, 'paper')
const size = layout ?? entrySize(first, numbers)
const { least, bidder } = vocabularyOf(organiser.side)
const leadIn = layout
  ? `${layoutInWords(first, layout)}${layout.listed.length < bidders.length ? ' There is no room for every threshold.' : ''}`
  : `Each entry gives the winner and the payment, then the ${least} bid with which each ${bidder} would win (the threshold).`
const edge = size.value + 5.5
const mostColumns = Math.max(1, Math.floor((PAGE_EMS - edge) / size.width))
const bulk = layout ? (size.width * size.height) / ORDINARY_ENTRY : 1
// The browser breaks long tables between rows, and repeats their headings.
const { pages: blocks, omits } = pageMatrix(shape, axes, 10_000, mostColumns, bulk)
/** A part of a matrix is no rule, and is printed only on request. */
const isWhole = !omits.values && !omits.planes
const pages = blocks.map((page) => ({ ...page, slice: new Slice(instance, rule, page.axes) }))
const hasMap = bidders.length === 2 && pages.length > 1
const price = (at: number, position: number): string => numbers.price(bidders[at].values[position])
</script>

<template>
  <template v-if="isRequested || isWhole">
    <slot />
    <p class="lead-in">
      {{ leadIn }} {{ tieCaption([first]) }} {{ placesCaption(instance) }}
      <b v-if="!isWhole">
        The matrix is too large to print in full, so this is a summary:
        {{
          [omits.planes && 'one slice of it', omits.values && 'evenly spaced bids only']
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
              <MatrixEntry :slice="slice" :row="row" :column="column" :layout="layout" :numbers="numbers" />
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
