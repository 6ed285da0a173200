<script setup lang="ts">
import { computed } from 'vue'
import type { Instance } from '@shared/auction/instance'
import type { Mechanism } from '@shared/auction/rule'
import { statisticsOf } from '@shared/explain/statistics'
import type { NumberStyle } from '@shared/numbers/display'
import GlossaryTerm from '../ui/GlossaryTerm.vue'
import BidderTable from './BidderTable.vue'

const props = defineProps<{ instance: Instance; mechanism: Mechanism; numbers: NumberStyle }>()
const statistics = computed(() => statisticsOf(props.instance, props.mechanism))
const figures = computed(() =>
  statistics.value.bidders.map(({ winChance, payment, surplus }) => [
    props.numbers.percent(winChance),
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
      <th>Pays</th>
      <th><GlossaryTerm term="surplus">Surplus</GlossaryTerm></th>
    </template>
    <tr>
      <th scope="row">No sale</th>
      <td>{{ numbers.percent(statistics.noSale) }}</td>
      <td />
      <td />
    </tr>
  </BidderTable>
  <p class="small">Chance of a sale to a lower value: {{ numbers.percent(statistics.soldToLower) }}</p>
</template>
