<script setup lang="ts">
import type { Instance } from '@shared/auction/instance'
import type { TruthfulRule } from '@shared/auction/rule'
import { ruleInWords } from '@shared/explain/words'
import type { NumberStyle } from '@shared/numbers/display'
import BidderBadge from '../ui/BidderBadge.vue'

defineProps<{ instance: Instance; rule: TruthfulRule; numbers: NumberStyle }>()
</script>

<template>
  <ul class="stack words">
    <li
      v-for="({ bidder, text }, at) in ruleInWords(instance, rule, numbers)"
      :key="at"
      :class="{ muted: bidder === undefined }"
    >
      <BidderBadge
        v-if="bidder !== undefined"
        :bidders="instance.bidders"
        :bidder="bidder"
        aria-hidden="true"
      />
      {{ text }}
    </li>
  </ul>
</template>

<style scoped>
.words {
  gap: 0.35rem;
}
</style>
