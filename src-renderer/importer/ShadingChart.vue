<script setup lang="ts">
import { computed } from 'vue'
import { vocabularyOf } from '@shared/auction/vocabulary'
import type { ImportPreview } from '@shared/formats/table-import'
import { NumberStyle } from '@shared/numbers/display'
import BidCurves from '../ui/BidCurves.vue'
import { locale } from '../ui/appearance'

const props = defineProps<{ preview: ImportPreview }>()
const curves = computed(() =>
  props.preview.shading!.map(({ name, bids, values }) => ({
    name,
    points: values.map((value, at) => [value, bids[at]]),
  })),
)
</script>

<template>
  <BidCurves
    class="shading"
    :curves="curves"
    :value-name="`Recovered ${vocabularyOf(preview.options.side).value}`"
    :numbers="new NumberStyle(locale, preview.instance?.unit)"
  />
</template>

<style scoped>
.shading {
  height: 13rem;
  max-width: 40rem;
}
</style>
