<script setup lang="ts">
import { computed } from 'vue'
import { probabilitiesOf } from '@shared/design/compile'
import type { Family } from '@shared/design/draft'
import { addBidder, removeBidder, setFamily, withBidder } from '@shared/design/edits'
import { FAMILIES, familyOf } from '@shared/design/families'
import { LIMITS } from '@shared/limits'
import { useMarket } from '../state/market'
import { typedIn } from '../ui/events'
import BarEditor from './BarEditor.vue'
import FamilyEditor from './FamilyEditor.vue'
import { useMarginals } from './use-marginals'
import ValueTable from './ValueTable.vue'

const props = defineProps<{ bidder: number }>()
const emit = defineEmits<{ added: [] }>()
const market = useMarket()
const own = computed(() => market.draft.bidders[props.bidder])
const marginals = useMarginals()
const probabilities = computed(() =>
  market.draft.joint
    ? marginals.value?.[props.bidder]
    : probabilitiesOf(own.value.weights, market.draft.decimalMark),
)
/** A joint table must be readable before it can be summed or multiplied. */
const isStuck = computed(() => Boolean(market.draft.joint) && market.problems.length > 0)

function describeAs(kind: string): void {
  const { draft, instance } = market
  if (kind === 'table') return market.edit(withBidder(draft, props.bidder, { family: undefined }))
  const values = instance.bidders[props.bidder]?.values ?? [0, 100]
  const range = { low: 0, high: Number((values[values.length - 1] * 1.2).toPrecision(2)) || 100, levels: 20 }
  market.edit(setFamily(draft, props.bidder, familyOf(kind as Family['kind'], own.value.family ?? range)))
}

function copy(): void {
  market.edit(addBidder(market.draft, market.instance, props.bidder))
  emit('added')
}
</script>

<template>
  <div class="stack">
    <div class="row">
      <input
        class="grow"
        type="text"
        aria-label="Bidder's name"
        :maxlength="LIMITS.nameLength"
        :value="own.name"
        @input="market.edit(withBidder(market.draft, bidder, { name: typedIn($event) }), `name ${bidder}`)"
      />
      <select
        aria-label="Described as"
        :disabled="Boolean(market.draft.joint)"
        :value="own.family?.kind ?? 'table'"
        @change="describeAs(typedIn($event))"
      >
        <option value="table">Own table</option>
        <optgroup label="A family, with sliders">
          <option v-for="({ name }, kind) in FAMILIES" :key="kind" :value="kind">{{ name }}</option>
        </optgroup>
      </select>
      <button aria-label="Copy bidder" :disabled="isStuck" @click="copy">Copy</button>
      <button
        aria-label="Remove bidder"
        :disabled="isStuck || market.draft.bidders.length === 1"
        @click="market.edit(removeBidder(market.draft, bidder))"
      >
        Remove
      </button>
    </div>
    <FamilyEditor v-if="own.family" :bidder="bidder" :family="own.family" />
    <div class="pair grow">
      <ValueTable :bidder="bidder" :probabilities="probabilities" />
      <BarEditor :bidder="bidder" :probabilities="probabilities" />
    </div>
  </div>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(min-content, 1fr) minmax(0, 1.1fr);
  gap: 1.2rem;
}
</style>
