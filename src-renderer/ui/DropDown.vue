<script setup lang="ts">
import { ref, useTemplateRef } from 'vue'

defineProps<{ label: string; primary?: boolean }>()
const isOpen = ref(false)
const root = useTemplateRef<HTMLElement>('root')

function close(): void {
  isOpen.value = false
  root.value?.querySelector('button')?.focus()
}

function closeIfLeft(event: FocusEvent): void {
  if (!root.value?.contains(event.relatedTarget as Node | null)) isOpen.value = false
}
</script>

<template>
  <div ref="root" class="drop-down" @focusout="closeIfLeft" @keydown.esc.stop="close">
    <button :class="{ primary }" :aria-expanded="isOpen" @click="isOpen = !isOpen">
      {{ label }} <span aria-hidden="true">▾</span>
    </button>
    <div v-if="isOpen" class="card stack scroll panel" tabindex="-1" role="group" :aria-label="label">
      <slot :close="close" />
    </div>
  </div>
</template>

<style scoped>
.drop-down {
  position: relative;
}
.panel {
  position: absolute;
  top: calc(100% + 0.25rem);
  right: 0;
  z-index: 20;
  width: max-content;
  max-width: 24rem;
  max-height: 62vh;
  gap: 0.3rem;
  outline: none;
  box-shadow: 0 0.4rem 1.4rem #0003;
}
</style>
