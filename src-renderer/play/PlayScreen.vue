<script setup lang="ts">
import { computed } from 'vue'
import { valuesAt } from '@shared/auction/bids'
import { runDealt } from '@shared/auction/draw'
import { isOneItem } from '@shared/auction/lots'
import { chanceOf } from '@shared/auction/rule'
import { auctioneerFor } from '@shared/auction/run'
import { hasSizes, sizeText } from '@shared/explain/lot-words'
import { profileDrawer } from '@shared/explain/play'
import { noSaleInWords, roundingInWords, unforeseenBidInWords } from '@shared/explain/play-words'
import { chargeText } from '@shared/explain/thresholds'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { isSameTotal } from '@shared/numbers/closeness'
import { useDeal } from '../state/deal'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import BidderBadge from '../ui/BidderBadge.vue'
import NumberField from '../ui/NumberField.vue'
import GainChart from './GainChart.vue'
import SimulationPanel from './SimulationPanel.vue'

const market = useMarket()
const solved = useFrontier()
const selection = useSelection()
const deal = useDeal()
const bidders = computed(() => solved.instance.bidders)
const lots = computed(() => solved.instance.lots)
const words = computed(() => vocabularyOf(solved.instance.organiser.side))
/** Until bids are typed or drawn, the first bidder bids keenly and the others less so. */
const bids = computed(() =>
  market.view.bids?.length === bidders.value.length
    ? market.view.bids
    : bidders.value.map(({ values }, at) => values[Math.floor((at === 0 ? 0.85 : 0.4) * values.length)]),
)

function setBid(bidder: number, amount: number): void {
  market.setView({ bids: bids.value.map((bid, at) => (at === bidder ? amount : bid)) })
}

function draw(): void {
  const profile = profileDrawer(solved.instance, Math.random)()
  market.setView({ bids: valuesAt(solved.instance, profile) })
}

const results = computed(() => {
  const selected = selection.selected!
  // A pin of an end keeps the end's name.
  const distinct = [selected, ...selection.pinned, ...selection.ends].filter(
    ({ name, welfare }, at, all) =>
      at === all.findIndex((other) => other.name === name && isSameTotal(other.welfare, welfare)),
  )
  return distinct.flatMap(({ name, mechanism }) =>
    mechanism.map(({ probability, rule }, at) => ({
      name:
        mechanism.length > 1
          ? `${name}, draw ${at + 1} (${market.style.percent(chanceOf(probability))})`
          : name,
      rule,
      round: runDealt(solved.instance, auctioneerFor(solved.instance, rule), bids.value, deal.holders),
    })),
  )
})
const rules = computed(() => results.value.map(({ rule }) => rule))
const oddBid = computed(() => unforeseenBidInWords(solved.instance, rules.value, bids.value, market.style))
</script>

<template>
  <div class="play">
    <section class="card stack" aria-label="Bids">
      <div class="row">
        <h2 class="grow">The room's bids</h2>
        <button @click="draw">Draw at random</button>
      </div>
      <div class="stack scroll bids">
        <div v-for="({ name }, bidder) in bidders" :key="bidder" class="row">
          <BidderBadge class="grow" :bidders="bidders" :bidder="bidder" named />
          <span
            v-if="deal.drawn.some((places) => places.includes(bidder))"
            class="muted small place"
            data-testid="place"
          >
            place {{ deal.holders.indexOf(bidder) + 1 }}
          </span>
          <NumberField
            :model-value="bids[bidder]"
            class="bid"
            :label="`Bid of ${name}`"
            @update:model-value="setBid(bidder, $event)"
          />
        </div>
      </div>
      <div v-if="deal.drawn.length > 0" class="row" role="group" aria-label="Deal of places">
        <span class="grow small">
          Like {{ words.bidder }}s’ places: <b>{{ deal.isDealt ? 'dealt at random' : 'as listed' }}</b>
        </span>
        <button v-if="deal.isDealt" @click="deal.restore">As listed</button>
        <button @click="deal.dealAgain">Deal places</button>
      </div>
      <p class="muted small">
        Any amounts will do. {{ roundingInWords(solved.instance.organiser.side, rules) }}
      </p>
    </section>
    <section class="card stack scroll results" aria-label="Results" tabindex="0">
      <h2>Who wins, at what price</h2>
      <table class="figures">
        <thead>
          <tr>
            <th>Auction</th>
            <th>Winner</th>
            <th v-if="hasSizes(lots)">Size</th>
            <th>{{ capitalised(words.pays) }}</th>
          </tr>
        </thead>
        <tbody v-for="({ name, round }, at) in results" :key="at">
          <tr v-if="round.awards.length === 0">
            <th scope="row">{{ name }}</th>
            <td class="small reason" :colspan="hasSizes(lots) ? 3 : 2">
              <b>{{ capitalised(words.noSale) }}.</b>
              {{ noSaleInWords(solved.instance, bids, round, market.style) }}
            </td>
          </tr>
          <tr v-for="({ bidder, step, charge }, rank) in round.awards" :key="bidder">
            <th
              v-if="rank === 0"
              scope="row"
              :rowspan="round.awards.length"
              :class="{ several: !isOneItem(lots) }"
            >
              {{ name }}
            </th>
            <td class="winner"><BidderBadge :bidders="bidders" :bidder="bidder" named /></td>
            <td v-if="hasSizes(lots)">{{ sizeText(lots, lots.steps[step].size, market.style) }}</td>
            <td>
              <b>{{ chargeText(charge, market.style) }}</b>
            </td>
          </tr>
        </tbody>
      </table>
      <p v-if="oddBid" class="small">{{ oddBid }}</p>
      <p v-if="selection.pinned.length === 0" class="muted small">
        Pin auctions in Explore to see them here too.
      </p>
    </section>
    <GainChart
      :instance="solved.instance"
      :mechanism="selection.selected!.mechanism"
      :bids="bids"
      :deal="deal.holders"
    />
    <SimulationPanel :instance="solved.instance" :auction="selection.selected!" />
  </div>
</template>

<style scoped>
.play {
  display: grid;
  grid-template: fit-content(58%) minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
  gap: 0.7rem;
  height: 100%;
}
/* The bids set the height of the row. */
.results {
  contain: size;
}
.play > :first-child {
  min-height: 15rem;
  gap: 0.3rem;
}
.bids {
  gap: 0.2rem;
  padding: 3px;
}
.bids .bid {
  min-height: 1.8rem;
  padding-block: 0;
  width: 9rem;
  text-align: right;
}
.place {
  white-space: nowrap;
}
.winner {
  max-width: 11rem;
}
table.figures tbody tr .winner {
  padding-left: 0.5rem;
  text-align: right;
}
.several {
  min-width: 6rem;
  vertical-align: top;
}
table.figures .reason {
  width: 60%;
  text-align: left;
}
</style>
