<script setup lang="ts">
import { computed } from 'vue'
import { drawnIn, placesDiffer } from '@shared/auction/draw'
import type { Instance } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import type { Mechanism } from '@shared/auction/rule'
import { hasSizes, lotNoun } from '@shared/explain/lot-words'
import { statisticsOf } from '@shared/explain/statistics'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import type { NumberStyle } from '@shared/numbers/display'
import GlossaryTerm from '../ui/GlossaryTerm.vue'
import BidderTable from './BidderTable.vue'

const props = defineProps<{ instance: Instance; mechanism: Mechanism; numbers: NumberStyle }>()
const drawn = computed(() => drawnIn(props.instance))
const statistics = computed(() => statisticsOf(props.instance, props.mechanism, drawn.value))
const hasUnlikePlaces = computed(() =>
  props.mechanism.some(({ rule }) =>
    drawn.value.some((places) => placesDiffer(props.instance, rule, places)),
  ),
)
const words = computed(() => vocabularyOf(props.instance.organiser.side))
const figures = computed(() =>
  statistics.value.bidders.map(({ winChance, size, payment, surplus }) => [
    props.numbers.percent(winChance),
    ...(hasSizes(props.instance.lots) ? [props.numbers.number(size, 3)] : []),
    props.numbers.money(payment, 3),
    props.numbers.money(surplus, 3),
  ]),
)
</script>

<template>
  <BidderTable :bidders="instance.bidders" :figures="figures">
    <template #head>
      <th>On average</th>
      <th>Wins</th>
      <th v-if="hasSizes(instance.lots)">Size</th>
      <th>{{ capitalised(words.pays) }}</th>
      <th><GlossaryTerm term="surplus" :instance="instance">Surplus</GlossaryTerm></th>
    </template>
    <tr v-if="isOneItem(instance.lots)">
      <th scope="row">{{ capitalised(words.noSale) }}</th>
      <td>{{ numbers.percent(statistics.noSale) }}</td>
      <td />
      <td />
    </tr>
  </BidderTable>
  <p v-if="drawn.length > 0" class="small" data-testid="draw-note">
    Like {{ words.bidder }}s’ places are dealt at random before the bids are opened, and their figures average
    over that draw.
    <template v-if="hasUnlikePlaces">
      The places have different terms; the simpler rules in Explore give each kind one set.
    </template>
  </p>
  <p v-if="!isOneItem(instance.lots)" class="small">
    {{ capitalised(lotNoun(instance.lots)) }}s left {{ words.untraded }}, on average:
    {{ numbers.number(Number(statistics.noSale.toFixed(3)), 3) }} of {{ numbers.count(instance.lots.count) }}
  </p>
  <p v-if="statistics.soldToLower !== undefined" class="small">
    Chance of {{ words.aSale }} to a {{ words.worse }} {{ words.value }}:
    {{ numbers.percent(statistics.soldToLower) }}
  </p>
</template>
