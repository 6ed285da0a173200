<script setup lang="ts">
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import MatchingCube from './MatchingCube.vue'
import PartitionTool from './PartitionTool.vue'

const market = useMarket()
const solved = useFrontier()
</script>

<template>
  <PartitionTool v-if="market.lesson === 'partition'" />
  <MatchingCube v-else-if="market.lesson === 'matching' && solved.instance.shape.join() === '2,2,2'" />
</template>
