<script setup lang="ts">
import { computed } from 'vue'
import { LAYERS } from '@shared/explain/layers'
import { marketName } from '@shared/formats/instance-file'
import { useLayers } from '../state/layers'
import { useLibrary } from '../state/library'
import { useMarket } from '../state/market'
import { LAYER_NAMES } from '../state/scene'
import DropDown from '../ui/DropDown.vue'

const MOST_OFFERED = 50
const [layers, library, market] = [useLayers(), useLibrary(), useMarket()]
const others = computed(() => library.stored.filter(({ id }) => id !== market.id).slice(0, MOST_OFFERED))
const hasTooMany = computed(
  () => layers.on.includes('feasible') && layers.landmarks && !layers.landmarks.feasible,
)
</script>

<template>
  <DropDown label="Layers">
    <label v-for="layer in LAYERS" :key="layer" class="row">
      <input type="checkbox" :checked="layers.on.includes(layer)" @change="layers.toggle(layer)" />
      <span>
        {{ LAYER_NAMES[layer].name }}
        <span class="muted small about">{{
          layer === 'feasible' && hasTooMany ? 'This market has too many to draw.' : LAYER_NAMES[layer].about
        }}</span>
      </span>
    </label>
    <h3 v-if="others.length > 0">Frontiers of other markets</h3>
    <label v-for="other in others" :key="other.id" class="row">
      <input
        type="checkbox"
        :checked="layers.overlays.has(other.id)"
        @change="layers.toggleOverlay(other.id)"
      />
      <span class="clip">{{ marketName(other) }}</span>
    </label>
  </DropDown>
</template>

<style scoped>
.about {
  display: block;
}
h3 {
  margin-top: 0.5rem;
}
</style>
