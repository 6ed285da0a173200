<script setup lang="ts">
import { computed, nextTick, ref, watch } from 'vue'
import { addBidder } from '@shared/design/edits'
import { groupsOf } from '@shared/design/groups'
import { nameOrDefault } from '@shared/design/names'
import { termsText } from '@shared/design/wording'
import { mustBuyWorth } from '@shared/auction/must-buy'
import { TRADE_FIELDS } from '@shared/formats/read-terms'
import SmallFrontier from '../chart/SmallFrontier.vue'
import { useMarket } from '../state/market'
import { onTravel } from '../state/on-travel'
import BidderBadge from '../ui/BidderBadge.vue'
import { spotlight } from '../ui/spotlight'
import BidderEditor from './BidderEditor.vue'
import { findChangedFields, findChangedTabs, type Tab } from './changed-part'
import CorrelationEditor from './CorrelationEditor.vue'
import InsightPanel from './InsightPanel.vue'
import JointOverview from './JointOverview.vue'
import MarketDetails from './MarketDetails.vue'

const market = useMarket()
const [section, faulty] = market.problems[0]?.path ?? []
const hasFaultyTerms = computed(() => TRADE_FIELDS.some((term) => hasProblem(term)))
const chosen = ref<Tab>(
  section === 'bidders' && typeof faulty === 'number'
    ? faulty
    : TRADE_FIELDS.some((term) => term === section)
      ? 'details'
      : 0,
)
const bidders = computed(() =>
  market.draft.bidders.map((bidder, at) => ({ name: nameOrDefault(bidder, at, market.draft.side) })),
)
const groups = computed(() => groupsOf(market.draft))
/** With more groups than this, their names would not fit. */
const MOST_NAMED = 6
const isNamed = (bidder: number, [first]: number[]): boolean =>
  bidder === first && groups.value.length <= MOST_NAMED
const tab = computed(() => {
  if (typeof chosen.value === 'number') return Math.min(chosen.value, bidders.value.length - 1)
  return chosen.value === 'correlation' && bidders.value.length === 1 && !market.draft.joint
    ? 0
    : chosen.value
})
watch(
  () => market.id,
  () => (chosen.value = 0),
)

onTravel(async ({ from, to }) => {
  const changed = findChangedTabs(from.draft, to.draft)
  if (changed.length === 0) return
  if (!changed.includes(tab.value)) chosen.value = changed[0]
  await nextTick()
  spotlight(document.querySelector('.tabs [aria-pressed=true]'))
  for (const field of findChangedFields(from.draft, to.draft, tab.value))
    document
      .querySelectorAll(
        `[data-field=${field}]:is(input, select), [data-field=${field}] :is(input, select, textarea)`,
      )
      .forEach(spotlight)
})

const hasProblem = (...start: (string | number)[]): boolean =>
  market.problems.some(({ path }) => start.every((key, at) => path[at] === key))
const isInstanceInStep = computed(
  () =>
    market.instance.organiser.side === (market.draft.side ?? 'sell') &&
    market.instance.bidders.length === bidders.value.length,
)

function add(): void {
  market.edit(addBidder(market.draft, market.instance))
  chosen.value = market.draft.bidders.length - 1
}
</script>

<template>
  <div class="screen">
    <section class="card stack" aria-label="Market">
      <p class="muted small clip" data-testid="terms">
        {{
          hasFaultyTerms
            ? 'What is sold or bought needs mending, under Details.'
            : termsText(market.draft, market.style, mustBuyWorth(market.instance) !== undefined)
        }}
      </p>
      <div class="row wrap tabs" role="group" aria-label="Part of the market">
        <div class="row wrap scroll bidders">
          <span
            v-for="group in groups"
            :key="group[0]"
            class="row wrap"
            :class="{ alike: group.length > 1 }"
            :role="group.length > 1 ? 'group' : undefined"
            :aria-label="group.length > 1 ? `${group.length} alike` : undefined"
          >
            <button
              v-for="bidder in group"
              :key="bidder"
              :aria-pressed="tab === bidder"
              :aria-label="group.length > 1 && !isNamed(bidder, group) ? bidders[bidder].name : undefined"
              :title="group.length > 1 ? bidders[bidder].name : undefined"
              :class="{ faulty: hasProblem('bidders', bidder), quiet: group.length > 1 }"
              @click="chosen = bidder"
            >
              <BidderBadge :bidders="bidders" :bidder="bidder" :named="isNamed(bidder, group)" />
            </button>
          </span>
        </div>
        <button
          class="quiet"
          :disabled="Boolean(market.draft.joint) && market.problems.length > 0"
          @click="add"
        >
          + Add {{ market.words.bidder }}
        </button>
        <div class="row whole">
          <button
            v-if="bidders.length > 1 || market.draft.joint"
            :aria-pressed="tab === 'correlation'"
            :class="{ faulty: hasProblem('joint') }"
            @click="chosen = 'correlation'"
          >
            Correlation
          </button>
          <button
            :aria-pressed="tab === 'details'"
            :class="{ faulty: hasFaultyTerms }"
            @click="chosen = 'details'"
          >
            Details
          </button>
        </div>
      </div>
      <BidderEditor v-if="typeof tab === 'number'" :key="`${market.id} ${tab}`" class="grow" :bidder="tab" />
      <CorrelationEditor v-else-if="tab === 'correlation'" :key="market.id" class="grow" />
      <MarketDetails v-else class="grow" />
    </section>
    <div class="stack scroll">
      <SmallFrontier class="card" />
      <JointOverview v-if="tab === 'correlation' && market.instance.bidders.length > 1" />
      <InsightPanel v-if="typeof tab === 'number' && isInstanceInStep" :bidder="tab" />
    </div>
  </div>
</template>

<style scoped>
.tabs {
  align-items: start;
  gap: 0.3rem;
  padding-bottom: 0.6rem;
  border-bottom: 1px solid var(--line);
}
.bidders {
  max-height: 4.8rem;
  gap: 0.3rem;
}
.bidders button {
  max-width: 12.5rem;
}
.alike {
  gap: 0;
  border-radius: 0.4rem;
  background: var(--raised);
  box-shadow: inset 0 0 0 1px var(--line);
}
.alike button {
  padding-inline: 0.3rem;
}
.whole {
  gap: 0.3rem;
  margin-left: auto;
}
.faulty {
  box-shadow: inset 0 -3px var(--danger);
}
</style>
