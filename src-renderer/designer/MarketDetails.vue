<script setup lang="ts">
import { LIMITS } from '@shared/limits'
import { useLibrary } from '../state/library'
import { useMarket } from '../state/market'
import { locale } from '../ui/appearance'
import { typedIn } from '../ui/events'
import SelectField from '../ui/SelectField.vue'
import TermsEditor from './TermsEditor.vue'

const market = useMarket()
const library = useLibrary()
const names = new Intl.DisplayNames(locale, { type: 'currency' })
const own = market.draft.currency.replace('%', '') || 'USD'
const codes = new Set(['USD', 'EUR', 'GBP', own, ...Intl.supportedValuesOf('currency')])
const currencies: [string, string][] = [
  ['', 'None'],
  ['%', '% · Shares, so that 0.95 is 95%'],
  ...[...codes].map((code): [string, string] => [code, `${code} · ${names.of(code)}`]),
]
</script>

<template>
  <div class="stack scroll ringed">
    <TermsEditor :key="market.id" />
    <SelectField
      class="currency"
      data-field="currency"
      label="Currency"
      :choices="currencies"
      :model-value="market.draft.currency"
      @update:model-value="market.edit({ ...market.draft, currency: $event! })"
    />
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
.currency {
  justify-items: start;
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
