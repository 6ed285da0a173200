<script setup lang="ts">
import type { Point } from '@shared/auction/instance'
import { lossInWords } from '@shared/explain/loss-words'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import AuctionTotals from './AuctionTotals.vue'

defineProps<{ point: Point }>()
const market = useMarket()
const solved = useFrontier()
</script>

<template>
  <p v-if="point.revenue < 0" class="error">
    {{ lossInWords(solved.instance.organiser.side, point, market.style) }}
  </p>
  <AuctionTotals v-else :point="point" />
</template>
