<script setup lang="ts">
// What is sold or bought, and what it is worth to whoever holds the auction.
import { computed } from 'vue'
import type { Draft, Side } from '@shared/design/draft'
import { withSide } from '@shared/design/edits'
import { addSlot, lotKindOf, withLotKind, withMustBuy, type LotKind } from '@shared/design/terms'
import { LIMITS } from '@shared/limits'
import { useMarket } from '../state/market'
import { typedIn } from '../ui/events'
import TermField from './TermField.vue'
import { useWords } from './use-words'

const market = useMarket()
const words = useWords()
const draft = computed(() => market.draft)
const kind = computed(() => lotKindOf(draft.value))
const isBuying = computed(() => draft.value.side === 'buy')
const change = (terms: Partial<Draft>): void => market.edit({ ...draft.value, ...terms })

function setSlot(slot: number, size: string): void {
  change({ slots: draft.value.slots?.map((old, at) => (at === slot ? size : old)) })
}

const note = computed(() => {
  const { bidder, value } = words.value
  const lots = {
    item: '',
    units: `A ${bidder} takes one unit at most. Every amount is for one unit.`,
    slots: `A ${bidder} takes one slot at most, whole. The ${value}s and the worth to us are for a size of 1.`,
  }[kind.value]
  const worth = isBuying.value
    ? 'Savings are what it is worth to us, less what we pay.'
    : 'Welfare and revenue count only what is gained over keeping it.'
  return `${lots} ${worth}`
})
</script>

<template>
  <div class="stack terms">
    <div class="row wrap fields">
      <label class="field" data-field="side">
        We are
        <select
          aria-label="We are"
          :value="draft.side ?? 'sell'"
          @change="market.edit(withSide(draft, typedIn($event) as Side))"
        >
          <option value="sell">selling</option>
          <option value="buy">buying</option>
        </select>
      </label>
      <label class="field">
        What
        <select
          aria-label="What"
          :value="kind"
          @change="market.edit(withLotKind(draft, typedIn($event) as LotKind))"
        >
          <option value="item">one item</option>
          <option value="units">identical units</option>
          <option value="slots">slots of unequal size</option>
        </select>
      </label>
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
        {{ words.OwnValue }}
        <TermField
          :label="words.OwnValue"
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
