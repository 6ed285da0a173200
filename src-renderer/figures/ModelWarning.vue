<script setup lang="ts">
import { useAdvice } from '../state/advice'
import { useSettings } from '../state/settings'

const [advice, settings] = [useAdvice(), useSettings()]
</script>

<template>
  <section v-if="advice.check?.causes.length" class="row caution small" aria-label="Warning">
    <p class="grow">
      <b>This market does not behave like its past auctions.</b> {{ advice.words.earnings(advice.check) }}
    </p>
    <button @click="settings.set({ screen: 'check' })">Why, and what to do</button>
  </section>
</template>

<style scoped>
section {
  flex: none;
}
</style>
