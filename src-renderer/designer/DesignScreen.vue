<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { addBidder } from '@shared/design/edits'
import { bidderName } from '@shared/formats/instance-file'
import SmallFrontier from '../chart/SmallFrontier.vue'
import { useMarket } from '../state/market'
import BidderBadge from '../ui/BidderBadge.vue'
import BidderEditor from './BidderEditor.vue'
import CorrelationEditor from './CorrelationEditor.vue'
import InsightPanel from './InsightPanel.vue'
import JointOverview from './JointOverview.vue'
import MarketDetails from './MarketDetails.vue'

const market = useMarket()
const [section, faulty] = market.problems[0]?.path ?? []
const chosen = ref<number | 'correlation' | 'details'>(
  section === 'bidders' && typeof faulty === 'number' ? faulty : 0,
)
const bidders = computed(() => market.draft.bidders.map((bidder, at) => ({ name: bidderName(bidder, at) })))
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

// An undo must not act out of sight.
watch([() => market.id, () => market.draft.bidders], ([id, now], [oldId, before]) => {
  const changed = now.flatMap((bidder, at) => (bidder === before[at] ? [] : [at]))
  if (id === oldId && now.length === before.length && changed.length === 1) chosen.value = changed[0]
})

const hasProblem = (...start: (string | number)[]): boolean =>
  market.problems.some(({ path }) => start.every((key, at) => path[at] === key))
const showLast = (): void => void (chosen.value = market.draft.bidders.length - 1)

function add(): void {
  market.edit(addBidder(market.draft, market.instance))
  showLast()
}
</script>

<template>
  <div class="screen">
    <section class="card stack" aria-label="Market">
      <div class="row wrap tabs" role="group" aria-label="Part of the market">
        <div class="row wrap scroll bidders">
          <button
            v-for="(_, bidder) in bidders"
            :key="bidder"
            :aria-pressed="tab === bidder"
            :class="{ faulty: hasProblem('bidders', bidder) }"
            @click="chosen = bidder"
          >
            <BidderBadge :bidders="bidders" :bidder="bidder" :named="bidders.length <= 6" />
          </button>
        </div>
        <button
          class="quiet add"
          :disabled="Boolean(market.draft.joint) && market.problems.length > 0"
          @click="add"
        >
          + Add bidder
        </button>
        <button
          v-if="bidders.length > 1 || market.draft.joint"
          :aria-pressed="tab === 'correlation'"
          :class="{ faulty: hasProblem('joint') }"
          @click="chosen = 'correlation'"
        >
          Correlation
        </button>
        <button :aria-pressed="tab === 'details'" @click="chosen = 'details'">Details</button>
      </div>
      <BidderEditor
        v-if="typeof tab === 'number'"
        :key="`${market.id} ${tab}`"
        class="grow"
        :bidder="tab"
        @added="showLast"
      />
      <CorrelationEditor v-else-if="tab === 'correlation'" :key="market.id" class="grow" />
      <MarketDetails v-else class="grow" />
    </section>
    <div class="stack scroll">
      <SmallFrontier class="card" />
      <JointOverview v-if="tab === 'correlation' && market.instance.bidders.length > 1" />
      <InsightPanel
        v-if="typeof tab === 'number' && market.instance.bidders.length === bidders.length"
        :bidder="tab"
      />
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
.add {
  margin-right: auto;
}
.faulty {
  box-shadow: inset 0 -3px var(--danger);
}
</style>
