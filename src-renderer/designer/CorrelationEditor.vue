<script setup lang="ts">
import { computed } from 'vue'
import { capitalised } from '@shared/auction/vocabulary'
import { correlationIn, MAX_CORRELATION } from '@shared/design/draft'
import { toIndependent, toJointTable } from '@shared/design/edits'
import { groupsOf } from '@shared/design/groups'
import { useMarket } from '../state/market'
import RangeField from '../ui/RangeField.vue'
import JointTable from './JointTable.vue'
import { useSlide } from './use-slide'

const market = useMarket()
const slide = useSlide()
const isInvalid = computed(() => market.problems.length > 0)
const hasGroups = computed(() => groupsOf(market.draft).length < market.draft.bidders.length)
const least = computed(() => (market.draft.bidders.length > 2 ? 0 : -MAX_CORRELATION))
const correlation = computed(() => correlationIn(market.draft))
const shown = computed(() =>
  correlation.value === 0 ? 'independent' : market.style.number(correlation.value, 2),
)
</script>

<template>
  <div class="stack">
    <div v-if="market.draft.joint" class="row">
      <p class="grow muted small">
        A weight for each combination of {{ market.words.value }}s. The edges show each
        {{ market.words.bidder }}'s own probabilities.
      </p>
      <button :disabled="isInvalid" @click="market.edit(toIndependent(market.draft, market.instance))">
        Make independent
      </button>
    </div>
    <template v-else>
      <div class="row controls" data-field="correlation">
        <RangeField
          class="grow"
          :label="`${capitalised(market.words.value)}s move together (correlation)`"
          :shown="shown"
          :min="least"
          :max="MAX_CORRELATION"
          :step="0.05"
          :model-value="correlation"
          @update:model-value="slide({ ...market.draft, correlation: $event }, 'correlation')"
        />
        <button :disabled="isInvalid" @click="market.edit(toJointTable(market.draft, market.instance))">
          Edit the joint table
        </button>
      </div>
      <p class="muted small">
        Each {{ market.words.bidder }} keeps their own distribution; only the way the
        {{ market.words.value }}s pair up changes (a Gaussian copula).
        <template v-if="hasGroups"
          >Editing the joint table sets alike {{ market.words.bidder }}s apart.</template
        >
      </p>
    </template>
    <JointTable class="grow" />
  </div>
</template>

<style scoped>
.controls {
  gap: 1.5rem;
}
</style>
