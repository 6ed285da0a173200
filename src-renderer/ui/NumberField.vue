<script setup lang="ts">
// An amount that takes effect when it is finished, by Enter or by leaving the field, and never while it is typed.
import { computed, nextTick, ref, watch } from 'vue'
import { decimalMarkOf, typedText } from '@shared/numbers/typed'
import { locale } from './appearance'
import { typedIn } from './events'
import { useNotices } from './notices'
import { amountWidth } from './text-width'
import { readTypedAmount } from './typed-amount'
import { isLeft, useFinisher } from './unfinished-entry'

const props = defineProps<{
  label: string
  isShare?: boolean
  /** The amount that stands for none, and is shown and typed as an empty field. */
  none?: number
}>()
const value = defineModel<number>({ required: true })
const notices = useNotices()
/** What stands in the field in place of the value. */
const typed = ref<string>()
const refusal = ref<string>()
const inForce = computed(() =>
  value.value === props.none
    ? ''
    : typedText(
        props.isShare ? Number((100 * value.value).toPrecision(14)) : value.value,
        decimalMarkOf(locale),
      ),
)
const text = computed(() => typed.value ?? inForce.value)

function show(entry?: string): void {
  typed.value = entry
  refusal.value = undefined
}
watch(value, () => show())

function finish(): void {
  if (typed.value === undefined || refusal.value) return
  const amount =
    typed.value.trim() === '' && props.none !== undefined
      ? props.none
      : readTypedAmount(typed.value, props.isShare)
  if (amount === undefined) {
    refusal.value = `${props.label} stays ${inForce.value || 'empty'}: “${typed.value}” is not a number from zero up.`
    return notices.show({ text: refusal.value })
  }
  show()
  if (amount !== value.value) value.value = amount
}
useFinisher(finish)

const selectAll = ({ target }: Event): void => (target as HTMLInputElement).select()

function onKey(event: KeyboardEvent): void {
  if (event.isComposing) return
  if (event.key === 'Enter') finish()
  else if (event.key === 'Escape' && typed.value !== undefined) show()
  else return
  event.preventDefault()
  void nextTick(() => selectAll(event))
}

/** The click that brings the focus would otherwise put a caret in place of the selection. */
function onPress(event: MouseEvent): void {
  if (document.activeElement === event.target) return
  event.preventDefault()
  ;(event.target as HTMLElement).focus()
}
</script>

<template>
  <input
    class="digits"
    type="text"
    inputmode="decimal"
    size="3"
    :value="text"
    :placeholder="none === undefined ? undefined : 'none'"
    :style="{ minWidth: `calc(${amountWidth([text || 'none'])}em + 1.5rem)` }"
    :data-own-undo="typed === undefined ? undefined : ''"
    :aria-label="label"
    :aria-invalid="Boolean(refusal)"
    :title="refusal"
    @input="show(typedIn($event))"
    @keydown="onKey"
    @mousedown="onPress"
    @focus="(typed === undefined || refusal) && selectAll($event)"
    @blur="isLeft($event) && finish()"
  />
</template>
