<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { chanceOf, NO_WINNER } from '@shared/auction/rule'
import { profileDrawer, runAuction } from '@shared/explain/play'
import { useFrontier } from '../explorer/frontier'
import { useSelection } from '../explorer/selection'
import { useMarket } from '../library/market'
import BidderBadge from '../ui/BidderBadge.vue'
import NumberField from '../ui/NumberField.vue'
import GainChart from './GainChart.vue'
import SimulationPanel from './SimulationPanel.vue'

const [market, solved, selection] = [useMarket(), useFrontier(), useSelection()]
const bidders = computed(() => solved.instance.bidders)
const bids = ref<number[]>([])
watch(
  () => `${market.id} ${bidders.value.length}`,
  () =>
    (bids.value = bidders.value.map(
      ({ values }, at) => values[Math.floor((at === 0 ? 0.85 : 0.4) * values.length)],
    )),
  { immediate: true, flush: 'sync' },
)

function draw(): void {
  bids.value = profileDrawer(solved.instance, Math.random)().map(
    (position, bidder) => bidders.value[bidder].values[position],
  )
}

const results = computed(() => {
  const selected = selection.selected!
  const others = [...selection.pinned, ...selection.ends].filter(
    ({ name, pinId }) => name !== selected.name || pinId !== selected.pinId,
  )
  return [selected, ...others].flatMap(({ name, mechanism }) =>
    mechanism.map(({ probability, rule }, at) => ({
      name:
        mechanism.length > 1
          ? `${name}, draw ${at + 1} (${market.style.percent(chanceOf(probability))})`
          : name,
      ...runAuction(solved.instance, rule, bids.value),
    })),
  )
})
</script>

<template>
  <div class="play">
    <section class="card stack" aria-label="Bids">
      <div class="row">
        <h2 class="grow">The room's bids</h2>
        <button @click="draw">Draw at random</button>
      </div>
      <div class="stack scroll bids" data-own-undo>
        <div v-for="({ name }, bidder) in bidders" :key="bidder" class="row">
          <BidderBadge class="grow" :bidders="bidders" :bidder="bidder" named />
          <NumberField v-model="bids[bidder]" class="bid" :label="`Bid of ${name}`" />
        </div>
      </div>
      <p class="muted small">Any amounts will do: a bid counts as the listed value at or under it.</p>
    </section>
    <section class="card stack scroll" aria-label="Results" tabindex="0">
      <h2>Who wins, at what price</h2>
      <table class="figures">
        <thead>
          <tr>
            <th>Auction</th>
            <th>Winner</th>
            <th>Pays</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ name, winner, price }, at) in results" :key="at">
            <th scope="row">{{ name }}</th>
            <td class="winner">
              <span v-if="winner === NO_WINNER" class="muted">No sale</span
              ><BidderBadge v-else :bidders="bidders" :bidder="winner" named />
            </td>
            <td>
              <b>{{ winner === NO_WINNER ? '–' : market.style.price(price) }}</b>
            </td>
          </tr>
        </tbody>
      </table>
      <p v-if="selection.pinned.length === 0" class="muted small">
        Pin auctions in Explore to see them here too.
      </p>
    </section>
    <GainChart :instance="solved.instance" :mechanism="selection.selected!.mechanism" :bids="bids" />
    <SimulationPanel :instance="solved.instance" :auction="selection.selected!" />
  </div>
</template>

<style scoped>
.play {
  display: grid;
  grid-template: minmax(0, 1fr) minmax(0, 1.4fr) / repeat(2, minmax(0, 1fr));
  gap: 0.7rem;
  height: 100%;
}
.bids {
  gap: 0.35rem;
  padding: 3px;
  font-size: 1.15rem;
}
.bid {
  width: 9rem;
  text-align: right;
}
.winner {
  max-width: 9rem;
}
</style>
