<script setup lang="ts">
// Moves the market to a finer grid. A painting belongs to its grid, so where there is one the user is asked.
import { ref } from 'vue'
import type { Draft } from '@shared/design/draft'
import { useBuilder } from '../state/builder'
import { useLibrary } from '../state/library'
import { useMarket } from '../state/market'
import ModalDialog from '../ui/ModalDialog.vue'

const props = defineProps<{ finer: Draft }>()
const market = useMarket()
const isAsking = ref(false)

function refine(): void {
  isAsking.value = false
  market.edit(props.finer)
}

function refineOrAsk(): void {
  if (useBuilder().isPainted) isAsking.value = true
  else refine()
}

function refineCopy(): Promise<void> {
  isAsking.value = false
  const { precision, pins, past } = market
  const view = { ...market.view, painting: undefined }
  return useLibrary().addCopy(props.finer, 'fine', { precision, pins, past, view })
}
</script>

<template>
  <button class="offer" @click="refineOrAsk">Use a finer grid</button>
  <Teleport v-if="isAsking" to="body">
    <ModalDialog heading="Your painting is for this grid" @close="isAsking = false">
      <p>
        Try your own cannot show it on a grid with other numbers of levels. A finer copy leaves this market
        and its painting as they are.
      </p>
      <template #buttons="{ close }">
        <button @click="refine">Set the painting aside</button>
        <span class="grow" />
        <button @click="close">Cancel</button>
        <button class="primary" @click="refineCopy">Make a finer copy</button>
      </template>
    </ModalDialog>
  </Teleport>
</template>

<style scoped>
.offer {
  min-height: 0;
  padding: 0 0.4rem;
}
</style>
