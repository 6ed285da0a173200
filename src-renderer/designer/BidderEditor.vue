<script setup lang="ts">
import { computed } from 'vue'
import { capitalised } from '@shared/auction/vocabulary'
import { probabilitiesOf } from '@shared/design/compile'
import { FIRST_LEVELS, type Family } from '@shared/design/draft'
import { addAlike, rangeAround, removeBidder, setFamily, withBidder } from '@shared/design/edits'
import { FAMILIES, familyOf } from '@shared/design/families'
import { groupOf, setApart } from '@shared/design/groups'
import { LIMITS } from '@shared/limits'
import { useMarket } from '../state/market'
import DropDown from '../ui/DropDown.vue'
import { typedIn } from '../ui/events'
import BarEditor from './BarEditor.vue'
import FamilyEditor from './FamilyEditor.vue'
import { useMarginals } from './use-marginals'
import ValueTable from './ValueTable.vue'

const MORE_ALIKE = [1, 2, 3, 4, 5, 10, 20]
const props = defineProps<{ bidder: number }>()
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
  const range = {
    ...rangeAround(instance.bidders.slice(props.bidder, props.bidder + 1), draft.side, 1.2),
    levels: FIRST_LEVELS,
    automatic: true,
  }
  market.edit(setFamily(draft, props.bidder, familyOf(kind as Family['kind'], own.value.family ?? range)))
}

/** A buyer has no use for equal revenue, unless it was chosen when selling. */
const kinds = computed(() =>
  (Object.keys(FAMILIES) as Family['kind'][]).filter(
    (kind) => kind !== 'equal-revenue' || market.draft.side !== 'buy' || kind === own.value.family?.kind,
  ),
)
const group = computed(() => groupOf(market.draft, props.bidder))
const addMore = (count: number): void =>
  market.edit(addAlike(market.draft, market.instance, props.bidder, count))
</script>

<template>
  <div class="stack">
    <div class="row wrap">
      <input
        class="grow name"
        data-field="name"
        type="text"
        :aria-label="`${capitalised(market.words.bidder)}'s name`"
        :maxlength="LIMITS.nameLength"
        :value="own.name"
        @input="market.edit(withBidder(market.draft, bidder, { name: typedIn($event) }), `name ${bidder}`)"
      />
      <select
        aria-label="Described as"
        data-field="kind"
        :disabled="Boolean(market.draft.joint)"
        :value="own.family?.kind ?? 'table'"
        @change="describeAs(typedIn($event))"
      >
        <option value="table">Own table</option>
        <optgroup label="A family, with sliders">
          <option v-for="kind in kinds" :key="kind" :value="kind">{{ FAMILIES[kind].name }}</option>
        </optgroup>
      </select>
      <DropDown v-slot="{ parts }" label="More like this">
        <component
          :is="parts.Item"
          v-for="count in MORE_ALIKE"
          :key="count"
          :disabled="isStuck"
          @select="addMore(count)"
        >
          {{ count }} more like this one
        </component>
      </DropDown>
      <button
        :aria-label="`Remove ${market.words.bidder}`"
        :disabled="isStuck || market.draft.bidders.length === 1"
        data-once
        @click="market.edit(removeBidder(market.draft, bidder))"
      >
        Remove
      </button>
    </div>
    <div v-if="group.length > 1" class="row small alike">
      <p class="grow">
        <b>One of {{ group.length }} alike.</b> They are edited together.
      </p>
      <button class="quiet" @click="market.edit(setApart(market.draft, [bidder]))">Set apart</button>
      <button v-if="group.length > 2" class="quiet" @click="market.edit(setApart(market.draft, group))">
        Set all apart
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
.name {
  flex-basis: 5rem;
}
.alike {
  padding-left: 0.65rem;
  border-radius: 0.4rem;
  background: var(--raised);
}
.pair {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(min-content, 1fr) minmax(0, 1.1fr);
  gap: 1.2rem;
}
</style>
