<script setup lang="ts">
// Figures for each bidder. Where a name and its figures cannot share a line, the name has its own.
import { computed } from 'vue'
import BidderBadge from '../ui/BidderBadge.vue'

/** The characters of a name and its figures that fit on a line of the column of details. */
const LINE = 27
const props = defineProps<{ bidders: readonly { name: string }[]; figures: string[][] }>()
const longest = (texts: string[]): number => Math.max(...texts.map(({ length }) => length))
const isCrowded = computed(() => {
  const { bidders, figures } = props
  const columns = figures[0].map((_, at) => longest(figures.map((row) => row[at])))
  return columns.reduce((sum, length) => sum + length, longest(bidders.map(({ name }) => name))) > LINE
})
</script>

<template>
  <div class="frame">
    <table class="figures" :class="{ crowded: isCrowded, dense: figures[0].length > 3 }">
      <thead>
        <tr>
          <slot name="head" />
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, bidder) in figures" :key="bidder" class="own">
          <th scope="row"><BidderBadge :bidders="bidders" :bidder="bidder" named /></th>
          <td v-for="(figure, at) in row" :key="at">{{ figure }}</td>
        </tr>
        <slot />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.frame {
  container-type: inline-size;
}
.own th {
  max-width: 8rem;
}
td {
  white-space: nowrap;
}
@container (max-width: 24rem) {
  .crowded,
  .crowded :is(thead, tbody) {
    display: block;
  }
  .crowded.dense td {
    font-size: 0.87em;
  }
  .crowded :deep(tr) {
    display: flex;
    flex-wrap: wrap;
    border-bottom: 1px solid var(--line);
  }
  table.crowded :deep(tr > *) {
    flex: 1 1 0;
    border: 0;
  }
  table.crowded :deep(tr > :first-child) {
    flex: 0 0 100%;
    max-width: 100%;
    padding-bottom: 0;
  }
}
</style>
