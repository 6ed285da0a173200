<script setup lang="ts">
import { BLANK_STARTS, READY_STARTS } from '@shared/design/starts'
import { useLibrary } from '../state/library'
import ModalDialog from '../ui/ModalDialog.vue'

const STARTS = [...READY_STARTS, ...BLANK_STARTS]
const library = useLibrary()
</script>

<template>
  <ModalDialog heading="What are you selling or buying?" @close="library.isStarting = false">
    <template #default="{ closeAnd }">
      <p class="muted">Take the nearest, and put in your own names and amounts. Everything can be changed.</p>
      <div class="starts">
        <div v-for="(start, at) in STARTS" :key="start.title" class="card start">
          <button :aria-describedby="`start-${at}`" @click="closeAnd(() => library.begin(start))">
            {{ start.title }}
          </button>
          <p :id="`start-${at}`" class="muted small">{{ start.summary }}</p>
        </div>
      </div>
    </template>
    <template #buttons="{ close }"><button @click="close">Cancel</button></template>
  </ModalDialog>
</template>

<style scoped>
dialog.card {
  width: min(46rem, 94vw);
}
.starts {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 0.6rem;
}
.start {
  position: relative;
}
.start:hover {
  background: var(--raised);
}
.start button {
  min-height: 0;
  padding: 0 0 0.2rem;
  border: 0;
  outline: 0;
  background: none;
  font-weight: 700;
}
/* The whole card is the button's target, and has its focus ring. */
.start button::after {
  content: '';
  position: absolute;
  inset: 0;
  border-radius: 0.6rem;
}
.start button:focus-visible::after {
  outline: 2px solid var(--accent);
}
</style>
