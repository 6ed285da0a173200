<script setup lang="ts">
import { computed } from 'vue'
import type { Point } from '@shared/auction/instance'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import { look } from '../ui/appearance'
import BaseChart from '../ui/BaseChart.vue'
import { frontierOption } from './chart-option'
import SolvedView from './SolvedView.vue'

const props = defineProps<{ marked?: Point }>()
const market = useMarket()
const solved = useFrontier()
const option = computed(() => {
  const { frontier, instance } = solved
  if (!frontier) return undefined
  return frontierOption(
    { frontier, instance, measures: solved.measures!, layers: ['hull'], overlays: [], pins: [] },
    { ...look.value, style: market.style, isCompact: true, marked: props.marked },
  )
})
</script>

<template>
  <SolvedView class="small-frontier">
    <BaseChart v-if="option" class="grow" :option="option" label="The frontier of this market" />
  </SolvedView>
</template>

<style scoped>
.small-frontier {
  height: 16rem;
}
</style>
