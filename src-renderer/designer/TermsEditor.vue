<script setup lang="ts">
// What is sold or bought, and what it is worth to whoever holds the auction.
import { computed } from 'vue'
import { capitalised } from '@shared/auction/vocabulary'
import type { Draft, Side } from '@shared/design/draft'
import { withSide } from '@shared/design/edits'
import { addSlot, lotKindOf, withLotKind, withMustBuy, type LotKind } from '@shared/design/terms'
import { LIMITS } from '@shared/limits'
import { useMarket } from '../state/market'
import SelectField from '../ui/SelectField.vue'
import TermField from './TermField.vue'

const SIDES = Object.entries({ sell: 'selling', buy: 'buying' })
const KINDS = Object.entries({ item: 'one item', units: 'identical units', slots: 'slots of unequal size' })
const market = useMarket()
const draft = computed(() => market.draft)
const kind = computed(() => lotKindOf(draft.value))
const isBuying = computed(() => draft.value.side === 'buy')
const change = (terms: Partial<Draft>): void => market.edit({ ...draft.value, ...terms })

function setSlot(slot: number, size: string): void {
  change({ slots: draft.value.slots?.map((old, at) => (at === slot ? size : old)) })
}

const note = computed(() => {
  const { bidder, value, whatCounts } = market.words
  const lots = {
    item: '',
    units: `A ${bidder} takes one unit at most. Every amount is for one unit.`,
    slots: `A ${bidder} takes one slot at most, whole. The ${value}s and the worth to us are for a size of 1.`,
  }[kind.value]
  return `${lots} ${whatCounts}`
})
</script>

<template>
  <div class="stack terms">
    <div class="row wrap fields">
      <SelectField
        data-field="side"
        label="We are"
        :choices="SIDES"
        :model-value="draft.side ?? 'sell'"
        @update:model-value="market.edit(withSide(draft, $event as Side))"
      />
      <SelectField
        label="What"
        :choices="KINDS"
        :model-value="kind"
        @update:model-value="market.edit(withLotKind(draft, $event as LotKind))"
      />
      <label v-if="kind === 'units'" class="field" data-field="units">
        Number of units
        <TermField
          label="Number of units"
          :cell="draft.units"
          :problem="market.problemAt('units')"
          @finished="change({ units: $event })"
        />
      </label>
      <label class="field" data-field="ownValue">
        {{ capitalised(market.words.ownValue) }}
        <TermField
          :label="capitalised(market.words.ownValue)"
          :placeholder="isBuying ? 'needed' : '0'"
          :cell="draft.ownValue"
          :problem="market.problemAt('ownValue')"
          @finished="change({ ownValue: $event || undefined })"
        />
      </label>
      <button
        v-if="isBuying"
        title="Sets the worth so high that buying is always worth it: at least a hundred times the highest cost"
        @click="market.edit(withMustBuy(draft))"
      >
        We must buy
      </button>
    </div>
    <div v-if="draft.slots" class="field" data-field="slots" role="group" aria-label="Sizes of the slots">
      Sizes of the slots
      <div class="row wrap">
        <TermField
          v-for="(size, slot) in draft.slots"
          :key="slot"
          :label="`Size of slot ${slot + 1}`"
          :cell="size"
          :problem="market.problemAt('slots', slot)"
          @finished="setSlot(slot, $event)"
        />
        <button :disabled="draft.slots.length >= LIMITS.slots" @click="market.edit(addSlot(draft))">
          Add a slot
        </button>
        <button :disabled="draft.slots.length <= 1" @click="change({ slots: draft.slots.slice(0, -1) })">
          Remove the last
        </button>
      </div>
    </div>
    <p class="muted small">{{ note }}</p>
  </div>
</template>

<style scoped>
.terms {
  padding-bottom: 0.6rem;
  border-bottom: 1px solid var(--line);
}
.fields {
  align-items: end;
  gap: 0.4rem 0.8rem;
}
</style>
