<script setup lang="ts">
import { ref, watch } from 'vue'

/** Keeps what is being typed when a reading arrives and the dialog is drawn again. */
const props = defineProps<{ text?: string }>()
const draft = ref(props.text)
watch(
  () => props.text,
  (text) => (draft.value = text),
)
</script>

<template>
  <input v-model="draft" type="text" />
</template>
