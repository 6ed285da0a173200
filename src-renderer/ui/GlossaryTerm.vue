<script setup lang="ts">
import { ref, useId } from 'vue'
import { rem } from './appearance'
import { clamp } from './events'
import { GLOSSARY } from './glossary'

defineProps<{ term: keyof typeof GLOSSARY }>()
const WIDTH = 18
const id = useId()
const place = ref<Record<string, string>>()

function show(event: Event): void {
  const { left, top, bottom } = (event.currentTarget as HTMLElement).getBoundingClientRect()
  const vertical: Record<string, string> =
    top > innerHeight / 2 ? { bottom: `${innerHeight - top + 4}px` } : { top: `${bottom + 4}px` }
  place.value = {
    ...vertical,
    left: `${clamp(left, 0, innerWidth - (WIDTH + 1) * rem.value)}px`,
    width: `${WIDTH}rem`,
  }
}
</script>

<template>
  <span
    class="term"
    tabindex="0"
    :aria-describedby="id"
    @mouseenter="show"
    @focus="show"
    @mouseleave="place = undefined"
    @blur="place = undefined"
    @keydown.esc="place = undefined"
  >
    <slot />
    <Teleport to="body"
      ><span v-show="place" :id="id" role="tooltip" class="tip" :style="place">{{
        GLOSSARY[term]
      }}</span></Teleport
    >
  </span>
</template>

<style scoped>
.term {
  cursor: help;
  text-decoration: underline dotted var(--muted);
  text-underline-offset: 0.2em;
}
.tip {
  position: fixed;
  z-index: 30;
  padding: 0.5rem 0.7rem;
  border-radius: 0.4rem;
  color: var(--page);
  background: var(--ink);
  font-size: 0.9rem;
  pointer-events: none;
}
</style>
