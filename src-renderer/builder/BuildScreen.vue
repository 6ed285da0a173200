<script setup lang="ts">
import { isOneItem } from '@shared/auction/lots'
import { entryCount } from '@shared/grids/profiles'
import { LIMITS } from '@shared/limits'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import CoarseCopy from './CoarseCopy.vue'
import PaintBoard from './PaintBoard.vue'

const market = useMarket()
const solved = useFrontier()
</script>

<template>
  <p v-if="!isOneItem(solved.instance.lots)" class="card">
    Painting gives one whole item to one winner, so it does not apply to a market of units or slots.
    <template v-if="market.view.painting"
      >Your painting comes back if the market has one item again.</template
    >
  </p>
  <p v-else-if="entryCount(solved.instance.shape) > LIMITS.paintedProfiles" class="card">
    This market has too many profiles to paint; the limit is {{ market.style.count(LIMITS.paintedProfiles) }}.
    <template v-if="market.view.painting"
      >Your painting comes back if its numbers of values do.{{ ' ' }}</template
    >
    <CoarseCopy>Try it with fewer bidders or values.</CoarseCopy>
  </p>
  <PaintBoard v-else />
</template>
