<script setup lang="ts">
import { computed } from 'vue'
import { readFraction, toNumeral } from '@shared/numbers/exact'
import { typedNumeral, typedText } from '@shared/numbers/typed'
import { decimalMark } from '../state/library'

/** The importer reads an amount with a decimal point, whatever the user's locale, and 95% as 0.95. */
const props = defineProps<{ label: string; isPercent?: boolean; isAsked?: boolean; placeholder?: string }>()
const amount = defineModel<string | undefined>()
const text = computed({ get: show, set: enter })

function show(): string {
  const given = amount.value ?? ''
  const numeral = typedNumeral(given, '.')
  if (numeral === undefined) return given
  if (!props.isPercent) return typedText(numeral, decimalMark)
  try {
    return `${typedText(toNumeral(readFraction(numeral).mul(100)), decimalMark)}%`
  } catch {
    // The importer says what is wrong with an amount such as 1/0.
    return given
  }
}

function enter(entry: string): void {
  const typed = entry.trim()
  const numeral = typedNumeral(props.isPercent && !typed.includes('%') ? `${typed}%` : typed, decimalMark)
  amount.value = typed ? String(numeral ?? typed) : undefined
}
</script>

<template>
  <label class="field">
    {{ label }}
    <input v-model.lazy="text" type="text" :placeholder="placeholder" :aria-invalid="isAsked" />
  </label>
</template>
