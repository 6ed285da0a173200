<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue'
import { BLANK_STARTS, READY_STARTS, type Start } from '@shared/design/starts'
import { useLibrary } from '../state/library'

const STARTS = [...READY_STARTS, ...BLANK_STARTS]
const library = useLibrary()
const dialog = useTemplateRef<HTMLDialogElement>('dialog')
onMounted(() => dialog.value?.showModal())

function begin(start: Start): Promise<void> {
  dialog.value?.close()
  return library.begin(start)
}
</script>

<template>
  <dialog ref="dialog" class="card" aria-labelledby="start-title" @close="library.isStarting = false">
    <div class="stack">
      <h2 id="start-title">What are you selling or buying?</h2>
      <p class="muted">Take the nearest, and put in your own names and amounts. Everything can be changed.</p>
      <div class="starts">
        <div v-for="(start, at) in STARTS" :key="start.title" class="card start">
          <button :aria-describedby="`start-${at}`" @click="begin(start)">{{ start.title }}</button>
          <p :id="`start-${at}`" class="muted small">{{ start.summary }}</p>
        </div>
      </div>
      <button class="cancel" @click="dialog?.close()">Cancel</button>
    </div>
  </dialog>
</template>

<style scoped>
dialog {
  width: min(46rem, 94vw);
  padding: 1.1rem 1.2rem;
  color: inherit;
}
dialog::backdrop {
  background: #0007;
}
h2 {
  font-size: 1.3rem;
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
.cancel {
  align-self: end;
}
</style>
