<script setup lang="ts">
import { isOneItem } from '@shared/auction/lots'
import { useFrontier } from '../state/frontier'
import PaintBoard from './PaintBoard.vue'

const solved = useFrontier()
</script>

<template>
  <PaintBoard v-if="isOneItem(solved.instance.lots)" />
  <p v-else class="card">
    Painting gives one whole item to one winner, so it does not apply to a market of units or slots.
  </p>
</template>
