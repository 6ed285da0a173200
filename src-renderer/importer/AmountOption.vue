<script setup lang="ts">
import { computed } from 'vue'
import { readFraction, toNumeral } from '@shared/numbers/exact'
import { typedNumeral, typedText } from '@shared/numbers/typed'
import { decimalMark } from '../state/library'
import { typedIn } from '../ui/events'
import DraftInput from './DraftInput.vue'

/** The importer reads an amount with a decimal point, whatever the user's locale, and 95% as 0.95. */
const props = defineProps<{
  label: string
  modelValue?: string
  isPercent?: boolean
  isAsked?: boolean
  placeholder?: string
}>()
const emit = defineEmits<{ 'update:modelValue': [amount: string | undefined] }>()

const shown = computed(() => {
  const numeral = typedNumeral(props.modelValue ?? '', '.')
  if (numeral === undefined) return props.modelValue ?? ''
  if (!props.isPercent) return typedText(numeral, decimalMark)
  try {
    return `${typedText(toNumeral(readFraction(numeral).mul(100)), decimalMark)}%`
  } catch {
    // The importer says what is wrong with an amount such as 1/0.
    return props.modelValue
  }
})

function enter(event: Event): void {
  const typed = typedIn(event).trim()
  const numeral = typedNumeral(props.isPercent && !typed.includes('%') ? `${typed}%` : typed, decimalMark)
  emit('update:modelValue', typed ? String(numeral ?? typed) : undefined)
}
</script>

<template>
  <label class="field">
    {{ label }}
    <DraftInput :text="shown" :placeholder="placeholder" :aria-invalid="isAsked" @change="enter" />
  </label>
</template>
