<script setup lang="ts">
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import type { ImportOptions, ImportPreview, TableShape } from '@shared/formats/table-import'
import { LIMITS } from '@shared/limits'
import { clamp, typedIn } from '../ui/events'
import AmountOption from './AmountOption.vue'
import OptionSelect from './OptionSelect.vue'
import { SHAPE_LABELS } from './reading-words'

const FORMATS = Object.entries({ 'second-price': 'The next best bid', 'first-price': 'The winner’s own bid' })
const SIDES = Object.entries({ sell: 'Selling', buy: 'Buying' })

const props = defineProps<{ preview: ImportPreview; options: ImportOptions }>()
const emit = defineEmits<{ change: [options: ImportOptions] }>()

const isAsked = (name: keyof ImportOptions): boolean => props.preview.problem?.option === name
const countIn = (event: Event): number => clamp(Math.round(Number(typedIn(event))) || 1, 1, LIMITS.bidders)
</script>

<template>
  <OptionSelect
    v-if="preview.sheets.length > 1"
    label="Sheet"
    :choices="preview.sheets.map((name) => [name, name] as const)"
    :is-asked="isAsked('sheet')"
    :model-value="options.sheet"
    @update:model-value="emit('change', { sheet: $event })"
  />
  <OptionSelect
    label="The table holds"
    :choices="Object.entries(SHAPE_LABELS)"
    :is-asked="isAsked('shape')"
    :model-value="options.shape"
    @update:model-value="emit('change', { shape: $event as TableShape })"
  />
  <OptionSelect
    label="We are"
    :choices="SIDES"
    :is-asked="isAsked('side')"
    :model-value="options.side ?? 'sell'"
    @update:model-value="emit('change', { side: $event as 'sell' | 'buy' })"
  />
  <AmountOption
    v-if="options.side === 'buy'"
    label="Worth to us"
    :amount="options.ownValue"
    :is-percent="Boolean(options.per)"
    :is-asked="isAsked('ownValue')"
    :placeholder="options.per ? '100%' : ''"
    @enter="emit('change', { ownValue: $event })"
  />
  <OptionSelect
    v-if="options.shape === 'bids' || options.shape === 'observations'"
    label="What set the price?"
    :choices="FORMATS"
    :model-value="options.auctionFormat ?? 'second-price'"
    @update:model-value="emit('change', { auctionFormat: $event as ImportOptions['auctionFormat'] })"
  />
  <template v-if="options.shape === 'bids'">
    <AmountOption
      v-if="options.splitBy"
      label="Cut-off, if any"
      :amount="options.cutOff"
      :is-asked="isAsked('cutOff')"
      @enter="emit('change', { cutOff: $event })"
    />
    <label v-else-if="!options.asCame" class="field">
      {{ capitalised(vocabularyOf(options.side).bidder) }}s in the market
      <input
        type="number"
        min="1"
        :max="LIMITS.bidders"
        :value="options.copies"
        @change="emit('change', { copies: countIn($event) })"
      />
    </label>
    <label v-if="preview.counts.auctions" class="row small tick">
      <input
        type="checkbox"
        :checked="options.asCame"
        @change="emit('change', { asCame: !options.asCame || undefined })"
      />
      As many {{ vocabularyOf(options.side).bidder }}s as came
    </label>
  </template>
  <label v-if="options.shape === 'observations'" class="row small tick">
    <input
      type="checkbox"
      :checked="options.correlated"
      @change="emit('change', { correlated: !options.correlated })"
    />
    Keep each row together (correlated)
  </label>
</template>

<style scoped>
.tick {
  grid-column: span 2;
  min-height: 2.1rem;
}
</style>
