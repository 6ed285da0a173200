<script setup lang="ts">
import { computed, ref } from 'vue'
import { isOneItem } from '@shared/auction/lots'
import { chanceOf } from '@shared/auction/rule'
import { Slice } from '@shared/explain/slice'
import { ruleInWords } from '@shared/explain/words'
import { vocabularyOf } from '@shared/auction/vocabulary'
import BidderFigures from '../figures/BidderFigures.vue'
import TotalsOrLoss from '../figures/TotalsOrLoss.vue'
import { lotsLayout } from '../matrix/lots-layout'
import MatrixMap from '../matrix/MatrixMap.vue'
import SlicePicker from '../matrix/SlicePicker.vue'
import type { Auction } from '../state/auction'
import { useFrontier } from '../state/frontier'
import { useInspector } from '../state/inspector'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import BidderBadge from '../ui/BidderBadge.vue'
import { typedIn } from '../ui/events'
import { mapCaption, placesCaption, tableCaption, tieCaption, totalsCaption } from './captions'
import EntryDetails from './EntryDetails.vue'
import MatrixTable from './MatrixTable.vue'

const LARGEST_COMPARED_TABLE = 3
const LARGEST_TABLE = 12
const market = useMarket()
const solved = useFrontier()
const selection = useSelection()
const inspector = useInspector()
/** Which auction of a lottery each side shows. */
const tickets = ref([0, 0])

const keyOf = (rival: Auction): string => rival.pinId ?? (rival === selection.ends[0] ? 'revenue' : 'welfare')
const rivals = computed(() => [...selection.ends, ...selection.pinned])
const compared = computed(() => [
  selection.selected!,
  ...rivals.value.filter((rival) => keyOf(rival) === market.view.rival),
])
const sides = computed(() =>
  compared.value.map((auction, side) => {
    const chances = auction.mechanism.map(({ probability }) => chanceOf(probability))
    const ticket = Math.min(tickets.value[side], chances.length - 1)
    return {
      auction,
      chances,
      ticket,
      slice: new Slice(solved.instance, auction.mechanism[ticket].rule, inspector.axes),
    }
  }),
)
const main = computed(() => sides.value[0])
const view = computed(
  () =>
    inspector.view ??
    (Math.max(main.value.slice.rows, main.value.slice.columns) >
    (sides.value.length > 1 ? LARGEST_COMPARED_TABLE : LARGEST_TABLE)
      ? 'map'
      : 'table'),
)
const layout = computed(() =>
  isOneItem(solved.instance.lots) ? undefined : lotsLayout(main.value.slice, market.style, 'screen'),
)
const differs = computed(() => {
  const [own, other] = sides.value
  const test = layout.value && view.value === 'map' ? 'pairDiffersFrom' : 'differsFrom'
  return other && ((row: number, column: number): boolean => own.slice[test](other.slice, row, column))
})
const caption = computed(() =>
  view.value === 'table'
    ? tableCaption(main.value.slice, layout.value, sides.value.length > 1)
    : mapCaption(solved.instance, sides.value.length > 1),
)
const ties = computed(() => tieCaption(sides.value.map(({ slice }) => slice)))
const places = computed(() => placesCaption(solved.instance))
const sentences = computed(() => ruleInWords(solved.instance, main.value.slice.rule, market.style))
const bidders = computed(() => solved.instance.bidders)
const marketSide = computed(() => solved.instance.organiser.side)
const totals = computed(() =>
  compared.value.map((auction) => totalsCaption(solved.instance, auction, market.style)),
)
const valueText = (bidder: number, position: number): string =>
  market.style.price(bidders.value[bidder].values[position])
</script>

<template>
  <div class="screen">
    <section class="card stack" aria-label="Matrix">
      <div class="row">
        <button
          class="quiet"
          :aria-label="`Towards more ${vocabularyOf(marketSide).revenue}`"
          @click="selection.step(-1)"
        >
          ←
        </button>
        <button class="quiet" aria-label="Towards more welfare" @click="selection.step(1)">→</button>
        <h2 class="grow clip">{{ main.auction.name }}</h2>
        <select
          class="rival"
          aria-label="Compare with"
          :value="sides[1] ? market.view.rival : ''"
          @change="market.setView({ rival: typedIn($event) || undefined })"
        >
          <option value="">{{ sides[1] ? 'No comparison' : 'Compare with…' }}</option>
          <option v-for="rival in rivals" :key="keyOf(rival)" :value="keyOf(rival)">{{ rival.name }}</option>
        </select>
        <button :aria-pressed="view === 'table'" @click="inspector.view = 'table'">Table</button>
        <button :aria-pressed="view === 'map'" @click="inspector.view = 'map'">Map</button>
      </div>
      <SlicePicker
        v-model="inspector.axes"
        :bidders="bidders"
        :shape="solved.instance.shape"
        :side="marketSide"
        :value-text="valueText"
      />
      <div class="sides grow">
        <div v-for="({ auction, chances, ticket, slice }, side) in sides" :key="side" class="stack grow">
          <div v-if="sides.length > 1">
            <h3 class="clip">{{ auction.name }}</h3>
            <p class="small">{{ totals[side] }}</p>
          </div>
          <div v-if="chances.length > 1" class="row wrap" role="group" aria-label="Auctions of the lottery">
            <button
              v-for="(chance, at) in chances"
              :key="at"
              :aria-pressed="at === ticket"
              @click="tickets[side] = at"
            >
              Draw {{ at + 1 }}: {{ market.style.percent(chance) }}
            </button>
          </div>
          <component
            :is="view === 'table' ? MatrixTable : MatrixMap"
            v-model:active="inspector.cell"
            class="grow"
            :slice="slice"
            :style-of="market.style"
            :differs="differs"
            v-bind="view === 'table' ? { layout } : {}"
          />
        </div>
      </div>
      <p class="muted small">{{ caption }} {{ ties }} {{ places }}</p>
    </section>
    <div class="stack scroll" tabindex="0" role="region" aria-label="Details">
      <EntryDetails
        :instance="solved.instance"
        :rule="main.slice.rule"
        :chance="main.chances[main.ticket]"
        :totals="main.auction"
        :profile="inspector.profile"
        :numbers="market.style"
      />
      <section class="card stack" aria-label="The auction in figures">
        <TotalsOrLoss :point="main.auction" />
        <BidderFigures
          :instance="solved.instance"
          :mechanism="main.auction.mechanism"
          :numbers="market.style"
        />
      </section>
      <section class="card stack" aria-label="The rule in words">
        <h2>The rule in words</h2>
        <ul class="stack small words">
          <li v-for="({ bidder, text }, at) in sentences" :key="at" :class="{ muted: bidder === undefined }">
            <BidderBadge v-if="bidder !== undefined" :bidders="bidders" :bidder="bidder" aria-hidden="true" />
            {{ text }}
          </li>
        </ul>
      </section>
    </div>
  </div>
</template>

<style scoped>
.sides {
  display: flex;
  gap: 1rem;
}
.words {
  gap: 0.35rem;
}
.rival {
  max-width: 13rem;
}
</style>
