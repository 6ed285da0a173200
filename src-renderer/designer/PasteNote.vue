<script setup lang="ts">
import type { PasteNote } from './use-paste-note'

defineProps<{ note?: PasteNote }>()
</script>

<template>
  <div v-if="note" class="row wrap small note" role="status">
    <p>{{ note.text }}</p>
    <button v-if="note.action" @click="note.action.run()">{{ note.action.label }}</button>
  </div>
</template>

<style scoped>
.note {
  flex: none;
  gap: 0.3rem 0.6rem;
  padding: 0.35rem 0.6rem;
  border-left: 4px solid var(--accent);
  background: var(--raised);
}
</style>
