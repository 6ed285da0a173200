<script setup lang="ts">
import { typedIn } from './events'

/** `choices` pairs each value with its label. With no value, the user is yet to choose. */
defineProps<{ label: string; choices: (readonly [value: string, label: string])[]; isAsked?: boolean }>()
const value = defineModel<string | undefined>()
</script>

<template>
  <label class="field">
    {{ label }}
    <select
      :aria-label="label"
      :value="value ?? '?'"
      :aria-invalid="isAsked"
      @change="value = typedIn($event)"
    >
      <option v-if="value === undefined" value="?" disabled>Choose…</option>
      <option v-for="[choice, text] in choices" :key="choice" :value="choice">{{ text }}</option>
    </select>
  </label>
</template>
