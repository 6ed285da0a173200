<script setup lang="ts">
// A lone cell of the draft: it takes what was typed once that is finished, valid or not, and shows its problem.
import { computed, ref, watch } from 'vue'
import type { Numeral } from '@shared/numbers/exact'
import { typedText } from '@shared/numbers/typed'
import { useMarket } from '../state/market'
import { typedIn } from '../ui/events'
import { amountWidth } from '../ui/text-width'
import { isLeft, useFinisher } from '../ui/unfinished-entry'

const props = defineProps<{ label: string; cell?: Numeral; problem?: string }>()
const emit = defineEmits<{ finished: [text: string] }>()
const market = useMarket()
const typed = ref<string>()
const inForce = computed(() => typedText(props.cell ?? '', market.draft.decimalMark))
const text = computed(() => typed.value ?? inForce.value)
watch(inForce, () => (typed.value = undefined))

function finish(): void {
  const entry = text.value.trim()
  typed.value = undefined
  if (entry !== inForce.value) emit('finished', entry)
}
useFinisher(finish)

function onKey(event: KeyboardEvent): void {
  if (event.isComposing) return
  if (event.key === 'Enter') finish()
  else if (event.key === 'Escape' && typed.value !== undefined) typed.value = undefined
  else return
  event.preventDefault()
}
</script>

<template>
  <input
    class="digits"
    type="text"
    inputmode="decimal"
    size="3"
    :value="text"
    :style="{ minWidth: `min(16rem, ${amountWidth([text])}em + 1.5rem)` }"
    :data-own-undo="typed === undefined ? undefined : ''"
    :aria-label="label"
    :aria-invalid="Boolean(problem)"
    :title="problem"
    @input="typed = typedIn($event)"
    @keydown="onKey"
    @blur="isLeft($event) && finish()"
  />
</template>
