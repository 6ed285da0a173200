<script setup lang="ts">
// Offers the market on a grid that can be painted by hand, where its families allow one.
import { computed } from 'vue'
import { withCoarseGrid } from '@shared/design/coarse-grid'
import { LIMITS } from '@shared/limits'
import { useLibrary } from '../state/library'
import { useMarket } from '../state/market'

const PAINTED_LEVELS = 20
const market = useMarket()
const library = useLibrary()
const coarse = computed(() => {
  const { draft, problems } = market
  const next = problems.length > 0 ? undefined : withCoarseGrid(draft, PAINTED_LEVELS, LIMITS.paintedProfiles)
  return next?.bidders.some((bidder, at) => bidder !== draft.bidders[at]) ? next : undefined
})
</script>

<template>
  <button v-if="coarse" data-once @click="library.addCopy(coarse, 'coarse')">Paint on a coarser copy</button>
  <slot v-else />
</template>
