<script setup lang="ts">
import { computed } from 'vue'
import type { Instance } from '@shared/auction/instance'
import type { Mechanism } from '@shared/auction/rule'
import { statisticsOf } from '@shared/explain/statistics'
import type { NumberStyle } from '@shared/numbers/display'
import BidderBadge from '../ui/BidderBadge.vue'
import GlossaryTerm from '../ui/GlossaryTerm.vue'

const props = defineProps<{ instance: Instance; mechanism: Mechanism; numbers: NumberStyle }>()
const statistics = computed(() => statisticsOf(props.instance, props.mechanism))
</script>

<template>
  <table class="figures">
    <thead>
      <tr>
        <th>On average</th>
        <th>Wins</th>
        <th>Pays</th>
        <th><GlossaryTerm term="surplus">Surplus</GlossaryTerm></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ winChance, payment, surplus }, bidder) in statistics.bidders" :key="bidder">
        <th scope="row" class="who"><BidderBadge :bidders="instance.bidders" :bidder="bidder" named /></th>
        <td>{{ numbers.percent(winChance) }}</td>
        <td>{{ numbers.money(payment, 3) }}</td>
        <td>{{ numbers.money(surplus, 3) }}</td>
      </tr>
      <tr>
        <th scope="row">No sale</th>
        <td>{{ numbers.percent(statistics.noSale) }}</td>
        <td colspan="2" />
      </tr>
    </tbody>
  </table>
  <p class="small">Chance of a sale to a lower value: {{ numbers.percent(statistics.soldToLower) }}</p>
</template>

<style scoped>
.who {
  max-width: 7rem;
}
</style>
