<script setup lang="ts">
import { ref, watch } from 'vue'
import { readTypedAmount } from './typed-amount'
import { locale } from './appearance'
import { decimalMarkOf, typedText } from '@shared/numbers/typed'

defineProps<{ label: string }>()
const value = defineModel<number>({ required: true })
const text = ref('')
const read = (): number | undefined => readTypedAmount(text.value)

// What was typed stays as typed while it still means the value.
watch(value, () => read() !== value.value && (text.value = typedText(value.value, decimalMarkOf(locale))), {
  immediate: true,
})
watch(text, () => (value.value = read() ?? value.value))
</script>

<template>
  <input
    v-model="text"
    type="text"
    inputmode="decimal"
    size="6"
    :aria-label="label"
    :aria-invalid="read() === undefined"
    :title="read() === undefined ? 'Type a number, zero or more.' : undefined"
  />
</template>
