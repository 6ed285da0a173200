<script setup lang="ts">
import { shallowRef } from 'vue'
import { LIMITS } from '@shared/limits'
import type { Pin } from '@shared/workshop/workshop-file'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import { typedIn } from '../ui/events'
import { isLeft, useFinisher } from '../ui/unfinished-entry'

const market = useMarket()
const selection = useSelection()
const applies = ({ id }: Pin): boolean => selection.pinned.some(({ pinId }) => pinId === id)

/** The name that is being typed. */
const entry = shallowRef<{ pinId: string; name: string }>()

function finish(): void {
  if (entry.value) market.renamePin(entry.value.pinId, entry.value.name)
  entry.value = undefined
}
useFinisher(finish)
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
            :disabled="!applies(pin)"
            @click="selection.choose({ kind: 'pin', id: pin.id })"
          >
            <span class="diamond">◆</span>
          </button>
          <input
            class="grow"
            type="text"
            aria-label="Name of the pin"
            :data-own-undo="entry?.pinId === pin.id ? '' : undefined"
            :maxlength="LIMITS.nameLength"
            :value="entry?.pinId === pin.id ? entry.name : pin.name"
            @input="entry = { pinId: pin.id, name: typedIn($event) }"
            @keydown.enter="$event.isComposing || finish()"
            @blur="isLeft($event) && finish()"
          />
          <button class="quiet" :aria-label="`Unpin ${pin.name}`" @click="market.removePin(pin)">✕</button>
        </div>
        <p v-if="pin.support !== market.support" class="muted small">
          {{ applies(pin) ? 'Made for other values, and adapted to these.' : 'Made for other bidders.' }}
          Change them back to get the original.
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
