<script setup lang="ts">
import { LIMITS } from '@shared/limits'
import { useLibrary } from '../state/library'
import { useMarket } from '../state/market'
import { locale } from '../ui/appearance'
import { typedIn } from '../ui/events'
import TermsEditor from './TermsEditor.vue'

const market = useMarket()
const library = useLibrary()
const names = new Intl.DisplayNames(locale, { type: 'currency' })
const currencies = [
  ...new Set([
    'USD',
    'EUR',
    'GBP',
    market.draft.currency.replace('%', '') || 'USD',
    ...Intl.supportedValuesOf('currency'),
  ]),
]
</script>

<template>
  <div class="stack scroll details">
    <TermsEditor :key="market.id" />
    <label class="field" data-field="currency">
      Currency
      <select
        :value="market.draft.currency"
        @change="market.edit({ ...market.draft, currency: typedIn($event) })"
      >
        <option value="">None</option>
        <option value="%">% · Shares, so that 0.95 is 95%</option>
        <option v-for="code in currencies" :key="code" :value="code">
          {{ code }} · {{ names.of(code) }}
        </option>
      </select>
    </label>
    <label class="field grow notes" data-field="notes">
      Notes, printed in the report
      <textarea
        :maxlength="LIMITS.notesLength"
        :value="market.draft.notes"
        @input="market.edit({ ...market.draft, notes: typedIn($event) }, 'notes')"
      />
    </label>
    <div class="row">
      <button data-once @click="library.duplicate">Duplicate market</button>
      <button data-once @click="library.remove">Delete market</button>
    </div>
  </div>
</template>

<style scoped>
.details {
  /* Room for the ring around a focused field, which scrolling would cut off. */
  margin: -3px;
  padding: 3px;
}
select {
  justify-self: start;
}
.notes {
  min-height: 5rem;
  grid-template-rows: auto 1fr;
}
textarea {
  resize: none;
  font-size: 1rem;
}
</style>
