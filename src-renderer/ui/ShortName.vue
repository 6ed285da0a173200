<script setup lang="ts">
// A name on one line. Where it does not fit, the words that tell it from the others stay.
import { computed } from 'vue'
import { nameParts } from './name-parts'

const props = defineProps<{ name: string; among: readonly string[] }>()
const parts = computed(() => nameParts(props.name, props.among))
</script>

<template>
  <bdi class="name" :class="{ parted: parts.length > 1 }" :title="name">
    <template v-if="parts.length === 1">{{ name }}</template>
    <span v-for="({ text, isKept }, at) in parts" v-else :key="at" :class="{ kept: isKept }">{{ text }}</span>
  </bdi>
</template>

<style scoped>
.name,
span {
  min-width: 0;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: var(--name-wrapping, pre);
}
.name {
  display: block;
}
.parted {
  display: flex;
}
span {
  /* Room for a space and an ellipsis. */
  min-inline-size: 1.25em;
}
/* The middle goes first, then the end, then the first word. What tells the name apart stays. */
span:not(.kept) {
  flex-shrink: 100000000;
}
span:not(.kept):last-child {
  flex-shrink: 10000;
}
.kept:not(:first-child) {
  flex: none;
  min-inline-size: 0;
}
/* On paper a name wraps, whole. */
@container style(--name-wrapping: normal) {
  .parted {
    display: block;
  }
}
</style>
