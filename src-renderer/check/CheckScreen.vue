<script setup lang="ts">
import { useMarket } from '../state/market'
import OtherMarket from './OtherMarket.vue'
import PastCard from './PastCard.vue'
import WhatIfTable from './WhatIfTable.vue'

const market = useMarket()
</script>

<template>
  <div class="screen check" :class="{ 'past-first': market.past }">
    <div class="stack scroll" tabindex="0" role="region" aria-label="The data">
      <PastCard />
      <OtherMarket />
    </div>
    <WhatIfTable />
  </div>
</template>

<style scoped>
.check {
  grid-template-columns: minmax(0, 2fr) minmax(0, 5fr);
}
.past-first {
  grid-template-columns: minmax(0, 5fr) minmax(0, 6fr);
}
</style>
