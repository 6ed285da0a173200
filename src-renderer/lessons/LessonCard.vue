<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { Draft } from '@shared/design/draft'
import { lessonDraft, LESSONS } from '@shared/lessons/lessons'
import { useMarket } from '../state/market'
import { useSettings } from '../state/settings'

const market = useMarket()
const settings = useSettings()
const isFolded = ref(false)
// The other screens need the room.
watch(
  [() => settings.current.screen, () => market.id],
  ([screen]) => (isFolded.value = screen !== 'explore'),
  { immediate: true },
)
const lesson = computed(() => LESSONS.find(({ id }) => id === market.lesson))
const original = computed(() => lesson.value && lessonDraft(lesson.value, market.draft.decimalMark))
const numbersOf = ({ bidders, correlation, joint, side, ownValue, units, slots }: Draft): string =>
  String([
    bidders.map(({ values, weights }) => `${values}:${weights}`),
    correlation,
    Boolean(joint),
    side ?? 'sell',
    ownValue || 0,
    units,
    slots,
  ])
const isChanged = computed(() => original.value && numbersOf(original.value) !== numbersOf(market.draft))
</script>

<template>
  <section v-if="lesson" class="card row lesson" aria-label="Lesson">
    <p class="grow" :class="{ clip: isFolded }">
      <b v-if="isChanged">You have changed this market; the lesson describes the original. </b>
      <template v-if="!isFolded">{{ lesson.text }}{{ ' ' }}</template>
      <span class="try"><b>Try:</b> {{ lesson.tryThis }}</span>
    </p>
    <button v-if="isChanged" @click="market.edit(original!)">Reset</button>
    <button class="quiet" :aria-expanded="!isFolded" @click="isFolded = !isFolded">
      {{ isFolded ? 'More' : 'Less' }}
    </button>
  </section>
</template>

<style scoped>
.lesson {
  flex: none;
  padding: 0.15rem 0.3rem 0.15rem 0.9rem;
  border-left: 4px solid var(--accent);
  font-size: 0.95rem;
}
p {
  padding: 0.25rem 0;
}
.try {
  color: var(--accent);
}
</style>
