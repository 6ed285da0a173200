<script setup lang="ts">
import { computed, onMounted, ref, useTemplateRef, watch } from 'vue'
import { meantBid } from '@shared/game/game'
import { LIMITS } from '@shared/limits'
import { useGame } from '../state/game'
import { readTypedAmount } from '../ui/typed-amount'

const props = defineProps<{ bidder: number; isNext: boolean }>()
const play = useGame()
const field = useTemplateRef<HTMLInputElement>('field')
const typed = ref('')
const isRefused = ref(false)
const name = computed(() => play.room!.instance.bidders[props.bidder].name)
const isShare = computed(() => play.style.currency === '%')

function seal(): void {
  const text = typed.value.trim()
  const amount = text ? readTypedAmount(text, isShare.value) : undefined
  if (amount === undefined || amount > LIMITS.largestValue) isRefused.value = true
  else play.bid(props.bidder, meantBid(play.room!, props.bidder, amount))
}

const focus = (): void => void (props.isNext && field.value?.focus())
onMounted(focus)
watch(() => props.isNext, focus)
</script>

<template>
  <form class="row wrap" @submit.prevent="seal">
    <input
      ref="field"
      v-model="typed"
      type="text"
      inputmode="decimal"
      autocomplete="off"
      size="10"
      placeholder="Bid"
      :aria-label="`Bid of ${name}`"
      :aria-invalid="isRefused"
      @input="isRefused = false"
    />
    <span v-if="isShare">%</span>
    <button class="primary">Seal the bid</button>
    <button type="button" @click="play.bid(bidder, null)">Stay out</button>
    <span v-if="isRefused" class="error small" role="alert">Type a number from zero up.</span>
  </form>
</template>
