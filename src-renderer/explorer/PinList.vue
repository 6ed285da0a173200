<script setup lang="ts">
import { LIMITS } from '@shared/limits'
import { useMarket } from '../library/market'
import { typedIn } from '../ui/events'
import { useSelection } from './selection'

const [market, selection] = [useMarket(), useSelection()]
</script>

<template>
  <section v-if="market.pins.length > 0" class="card stack" aria-label="Pinned auctions">
    <h2>Pinned</h2>
    <ul class="stack pins">
      <li v-for="pin in market.pins" :key="pin.id">
        <div class="row">
          <button
            :aria-label="`Select ${pin.name}`"
            :aria-pressed="selection.selected?.pinId === pin.id"
            :disabled="pin.support !== market.support"
            @click="selection.choose({ kind: 'pin', id: pin.id })"
          >
            <span class="diamond">◆</span>
          </button>
          <input
            class="grow"
            type="text"
            aria-label="Name of the pin"
            data-own-undo
            :maxlength="LIMITS.nameLength"
            :value="pin.name"
            @change="market.savePin({ ...pin, name: typedIn($event) })"
          />
          <button class="quiet" :aria-label="`Unpin ${pin.name}`" @click="market.removePin(pin)">✕</button>
        </div>
        <p v-if="pin.support !== market.support" class="muted small">
          Made for other values. It comes back if they do.
        </p>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.pins {
  gap: 0.3rem;
}
.diamond {
  color: var(--highlight);
}
</style>
