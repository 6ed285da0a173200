<script setup lang="ts">
import { computed } from 'vue'
import { kindsOf } from '@shared/auction/kinds'
import type { SimpleTerms } from '@shared/auction/rule'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { Fraction, readFraction, toNumber } from '@shared/numbers/exact'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import { withRoundTerms } from '../state/simpler'
import NumberField from '../ui/NumberField.vue'

const props = defineProps<{ terms: SimpleTerms }>()
const market = useMarket()
const solved = useFrontier()
const selection = useSelection()
const reserve = computed(() => capitalised(vocabularyOf(solved.instance.organiser.side).reserve))
const isInShares = computed(() => market.draft.currency === '%')
const shown = (list: keyof SimpleTerms, bidder: number): number =>
  Number(toNumber(readFraction(props.terms[list][bidder])).toPrecision(10))
const rows = computed(() =>
  kindsOf(solved.instance).map((members) => ({
    members,
    name: solved.instance.bidders[members[0]].name,
    more: members.length > 1 ? ` +${members.length - 1}` : '',
  })),
)

function set(list: keyof SimpleTerms, members: number[], amount: number): void {
  const typed = readFraction(amount).toFraction()
  const next = {
    ...props.terms,
    [list]: props.terms[list].map((old, at) => (members.includes(at) ? typed : old)),
  }
  // Only the ratios of 1 + credit count, and the least credit is written as 0.
  const factors = next.credits.map((credit) => readFraction(credit).add(1))
  const least = factors.reduce((a: Fraction, b) => (b.lt(a) ? b : a))
  selection.chooseTerms({ ...next, credits: factors.map((factor) => factor.div(least).sub(1).toFraction()) })
}
</script>

<template>
  <div class="terms small" role="group" aria-label="Terms">
    <span class="muted">Terms</span>
    <span class="muted">{{ reserve }}{{ isInShares ? ', %' : '' }}</span>
    <span class="muted">{{ rows.length > 1 ? 'Credit, %' : '' }}</span>
    <template v-for="{ members, name, more } in rows" :key="members[0]">
      <span class="row name" :title="name"
        ><span class="clip">{{ name }}</span
        >{{ more }}</span
      >
      <NumberField
        :label="`${reserve} for ${name}`"
        :is-share="isInShares"
        :model-value="shown('reserves', members[0])"
        @update:model-value="set('reserves', members, $event)"
      />
      <NumberField
        v-if="rows.length > 1"
        :label="`Credit for ${name}`"
        is-share
        :model-value="shown('credits', members[0])"
        @update:model-value="set('credits', members, $event)"
      />
      <span v-else />
    </template>
  </div>
  <button
    @click="selection.chooseTerms(withRoundTerms({ ...selection.selected!, terms }, selection.floor).terms)"
  >
    Round the terms
  </button>
</template>

<style scoped>
.terms {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 6.2rem 4.4rem;
  gap: 0.2rem 0.4rem;
  align-items: center;
}
.name {
  gap: 0.2rem;
  white-space: nowrap;
}
.terms :deep(input) {
  width: 100% !important;
  min-width: 0 !important;
}
</style>
