<script setup lang="ts">
// What a paste kept or left out. It is shown for as long as the things in `subject` stay as they were.
import { computed, shallowRef } from 'vue'
import type { Notice } from '../ui/notices'

const props = defineProps<{ subject: () => unknown[] }>()
const last = shallowRef<Notice & { subject: unknown[] }>()
const note = computed(
  () => props.subject().every((part, at) => part === last.value?.subject[at]) && last.value,
)

function show(text: string, action?: Notice['action']): void {
  last.value = { text, action, subject: props.subject() }
}
defineExpose({ show })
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
