<script setup lang="ts">
import { computed } from 'vue'
import { badgesOf } from '../ui/palette'
import type { Region } from './regions'

const props = defineProps<{ regions: Region[]; bidders: readonly { name: string }[] }>()
const badges = computed(() => badgesOf(props.bidders))
</script>

<template>
  <ul class="legend small" aria-label="Legend">
    <li v-for="region in regions" :key="region.colour">
      <span class="swatch" :style="{ background: region.colour }" />{{ region.label(badges) }}
    </li>
  </ul>
</template>

<style scoped>
.legend {
  display: flex;
  flex-wrap: wrap;
  align-content: start;
  gap: 0.1rem 0.9rem;
  margin-top: 0.3rem;
}
.swatch {
  display: inline-block;
  width: 0.9em;
  height: 0.9em;
  margin-right: 0.35em;
  border: 1px solid var(--line);
  vertical-align: -0.1em;
}
</style>
