<script setup lang="ts">
import { computed } from 'vue'
import type { Slice } from '@shared/explain/slice'
import type { NumberStyle } from '@shared/numbers/display'
import { entrySize } from '../matrix/entry-size'
import type { LotsLayout } from '../matrix/lots-layout'
import MatrixEntry from '../matrix/MatrixEntry.vue'
import BidderBadge from '../ui/BidderBadge.vue'
import VirtualGrid from '../ui/VirtualGrid.vue'

/** In rem. An entry with lots holds several lines, so its type is smaller. */
const LOTS_TYPE = 0.87
const props = defineProps<{
  slice: Slice
  styleOf: NumberStyle
  /** Absent for one item. */
  layout?: LotsLayout
  differs?: (row: number, column: number) => boolean
}>()
const active = defineModel<[row: number, column: number]>('active', { required: true })
const size = computed(() => {
  if (!props.layout) return entrySize(props.slice, props.styleOf)
  const { width, height, value } = props.layout
  return { width: width * LOTS_TYPE, height: height * LOTS_TYPE, value }
})
const isLarge = computed(() => {
  const { slice, layout, differs } = props
  return !layout && !differs && slice.columns <= 3 && slice.rows <= 3 && size.value.width < 12
})
const bidders = computed(() => props.slice.instance.bidders)
const axes = computed(() => props.slice.axes)
</script>

<template>
  <VirtualGrid
    v-model:active="active"
    label="Allocation matrix"
    :rows="slice.rows"
    :columns="slice.columns"
    :cell-width="size.width"
    :max-cell-width="22"
    :row-height="size.height"
    :max-row-height="9"
    :edge-width="layout ? Math.max(5, size.value + 1) : size.value + 5"
    :head-height="2.3"
  >
    <template #corner><span class="unseen">Bids</span></template>
    <template #head="{ column }">
      <span v-if="axes.columnBidder === undefined">Outcome</span>
      <span v-else class="bid"
        ><BidderBadge :bidders="bidders" :bidder="axes.columnBidder" /> bids
        {{ styleOf.price(bidders[axes.columnBidder].values[column]) }}</span
      >
    </template>
    <template #edge="{ row }">
      <span class="bid small" :class="{ stacked: layout }"
        ><BidderBadge :bidders="bidders" :bidder="axes.rowBidder" /> bids
        <span class="bid">{{ styleOf.price(bidders[axes.rowBidder].values[row]) }}</span></span
      >
    </template>
    <template #default="{ row, column, isActive }">
      <MatrixEntry
        class="entry"
        :class="{ active: isActive, lots: layout, large: isLarge }"
        :style="layout && { fontSize: `${LOTS_TYPE}rem` }"
        :slice="slice"
        :row="row"
        :column="column"
        :layout="layout"
        :numbers="styleOf"
      />
      <b
        v-if="differs?.(row, column)"
        class="differs"
        :class="{ low: layout }"
        role="img"
        aria-label="differs"
        >≠</b
      >
    </template>
  </VirtualGrid>
</template>

<style scoped>
.bid {
  white-space: nowrap;
}
/* Entries with lots are tall and wide, so the row's heading gives up width. */
.stacked {
  white-space: normal;
  text-align: center;
}
.entry {
  border-left: 1px solid var(--surface);
  cursor: pointer;
}
.lots {
  border-left-color: var(--line);
}
.large {
  font-size: 1.25rem;
}
.active {
  box-shadow: inset 0 0 0 3px var(--highlight);
}
.differs {
  position: absolute;
  top: 0;
  right: 0;
  padding: 0 0.3rem;
  border-radius: 0 0 0 0.4rem;
  color: var(--surface);
  background: var(--ink);
  line-height: 1.15;
}
.low {
  inset: auto auto 0 0;
  border-radius: 0 0.4rem 0 0;
}
</style>
