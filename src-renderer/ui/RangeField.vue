<script setup lang="ts">
import { typedIn } from './events'

withDefaults(defineProps<{ label: string; shown: string; min: number; max: number; step?: number }>(), {
  step: 0.01,
})
const value = defineModel<number>({ required: true })
</script>

<template>
  <label class="field">
    <span class="row"
      ><span class="grow clip">{{ label }}</span
      ><b aria-hidden="true">{{ shown }}</b></span
    >
    <input
      type="range"
      :min="min"
      :max="max"
      :step="step"
      :value="value"
      :aria-valuetext="shown"
      @input="value = Number(typedIn($event))"
    />
  </label>
</template>

<style scoped>
input {
  width: 100%;
  height: 1.4rem;
  margin: 0;
}
</style>
