<script setup lang="ts">
import { computed } from 'vue'
import { LAYERS } from '@shared/explain/layers'
import { marketName } from '@shared/formats/instance-file'
import { useLayers } from '../state/layers'
import { useLibrary } from '../state/library'
import { useMarket } from '../state/market'
import { layerWords } from '../state/scene'
import DropDown from '../ui/DropDown.vue'

const MOST_OFFERED = 50
const layers = useLayers()
const library = useLibrary()
const market = useMarket()
const words = computed(() => layerWords(market.instance))
const others = computed(() => library.stored.filter(({ id }) => id !== market.id).slice(0, MOST_OFFERED))
const hasTooMany = computed(
  () => layers.on.includes('feasible') && layers.landmarks && !layers.landmarks.feasible,
)
</script>

<template>
  <DropDown v-slot="{ parts }" label="Layers">
    <!-- Preventing the selection keeps the menu open for the next layer. -->
    <component
      :is="parts.CheckboxItem"
      v-for="layer in LAYERS"
      :key="layer"
      :model-value="layers.on.includes(layer)"
      @update:model-value="layers.toggle(layer)"
      @select.prevent
    >
      <span>
        {{ words[layer].name }}
        <span class="muted small about">{{
          layer === 'feasible' && hasTooMany ? 'This market has too many to draw.' : words[layer].about
        }}</span>
      </span>
    </component>
    <component :is="parts.Group" v-if="others.length > 0">
      <component :is="parts.Label" class="caption">Frontiers of other markets</component>
      <component
        :is="parts.CheckboxItem"
        v-for="other in others"
        :key="other.id"
        :model-value="layers.overlays.has(other.id)"
        @update:model-value="layers.toggleOverlay(other.id)"
        @select.prevent
      >
        <span class="clip">{{ marketName(other) }}</span>
      </component>
    </component>
  </DropDown>
</template>

<style scoped>
.about {
  display: block;
}
</style>
