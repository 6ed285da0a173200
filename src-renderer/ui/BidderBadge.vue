<script setup lang="ts">
import { computed } from 'vue'
import { badgesOf, bidderColour, inkOnBidder } from './palette'
import ShortName from './ShortName.vue'

const props = defineProps<{ bidders: readonly { name: string }[]; bidder: number; named?: boolean }>()
const badge = computed(() => badgesOf(props.bidders)[props.bidder])
const names = computed(() => props.bidders.map(({ name }) => name))
</script>

<template>
  <span class="bidder">
    <span
      class="badge"
      :aria-hidden="named"
      :style="{ background: bidderColour(bidder), color: inkOnBidder(bidder) }"
      >{{ badge }}</span
    >
    <ShortName v-if="named" :name="names[bidder]" :among="names" />
  </span>
</template>

<style scoped>
.bidder {
  display: inline-flex;
  align-items: center;
  gap: 0.35em;
  max-width: 100%;
  min-width: 0;
  vertical-align: bottom;
}
.badge {
  flex: none;
  min-width: 1.5em;
  padding: 0 0.25em;
  border-radius: 0.75em;
  font-size: 0.85em;
  font-weight: 700;
  line-height: 1.5;
  text-align: center;
}
</style>
