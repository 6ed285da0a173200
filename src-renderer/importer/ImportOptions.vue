<script setup lang="ts">
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import type { ImportOptions } from '@shared/formats/table-import'
import { LIMITS } from '@shared/limits'
import { clamp, typedIn } from '../ui/events'
import AmountOption from './AmountOption.vue'
import { optionBinder, type OptionsProps } from './option-binding'
import OptionSelect from './OptionSelect.vue'
import { SHAPE_LABELS } from './reading-words'

const FORMATS = Object.entries({ 'second-price': 'The next best bid', 'first-price': 'The winner’s own bid' })
const SIDES = Object.entries({ sell: 'Selling', buy: 'Buying' })

const props = defineProps<OptionsProps>()
const emit = defineEmits<{ change: [options: ImportOptions] }>()

const bound = optionBinder(props, emit)
const countIn = (event: Event): number => clamp(Math.round(Number(typedIn(event))) || 1, 1, LIMITS.bidders)
</script>

<template>
  <OptionSelect
    v-if="preview.sheets.length > 1"
    label="Sheet"
    :choices="preview.sheets.map((name) => [name, name] as const)"
    v-bind="bound('sheet')"
  />
  <OptionSelect label="The table holds" :choices="Object.entries(SHAPE_LABELS)" v-bind="bound('shape')" />
  <OptionSelect label="We are" :choices="SIDES" v-bind="bound('side', 'sell')" />
  <AmountOption
    v-if="options.side === 'buy'"
    label="Worth to us"
    v-bind="bound('ownValue')"
    :is-percent="Boolean(options.per)"
    :placeholder="options.per ? '100%' : ''"
  />
  <OptionSelect
    v-if="options.shape === 'bids' || options.shape === 'observations'"
    label="What set the price?"
    :choices="FORMATS"
    v-bind="bound('auctionFormat', 'second-price')"
  />
  <template v-if="options.shape === 'bids'">
    <AmountOption v-if="options.splitBy" label="Cut-off, if any" v-bind="bound('cutOff')" />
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
