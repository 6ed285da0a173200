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
        <button
          v-for="(start, at) in STARTS"
          :key="start.title"
          :aria-label="start.title"
          :aria-describedby="`start-${at}`"
          @click="begin(start)"
        >
          <b>{{ start.title }}</b>
          <span :id="`start-${at}`" class="muted small">{{ start.summary }}</span>
        </button>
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
.starts button {
  display: grid;
  align-content: start;
  gap: 0.2rem;
  padding: 0.7rem 0.9rem;
  font-weight: 400;
  text-align: left;
  white-space: normal;
}
.cancel {
  align-self: end;
}
</style>
