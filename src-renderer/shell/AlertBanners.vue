<script setup lang="ts">
import { computed } from 'vue'
import type { Recovery } from '@shared/api'
import { problemText } from '@shared/design/wording'
import { useLibrary } from '../state/library'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import { useSettings } from '../state/settings'
import { locale } from '../ui/appearance'
import { request } from '../ui/bridge'
import { saveCopy } from './workshop-export'

const recovery = defineModel<Recovery | undefined>('recovery')
const market = useMarket()
const library = useLibrary()
const selection = useSelection()
const settings = useSettings()

const problem = computed(() => {
  const [first, ...others] = market.problems
  return (
    first && `${problemText(market.draft, first)}${others.length > 0 ? ` (and ${others.length} more)` : ''}.`
  )
})

async function resolve(restore: boolean): Promise<void> {
  await request('resolveRecovery', { restore })
  recovery.value = undefined
  await library.refresh()
  if (restore) await library.openAny()
}
</script>

<template>
  <div v-if="recovery" class="card row banner" role="alert">
    <p class="grow">
      <b>The library was damaged.</b> It has been set aside, unchanged, in {{ recovery.setAsideAs }}.
      {{
        recovery.backupTime
          ? `There is a backup from ${new Date(recovery.backupTime).toLocaleString(locale)}.`
          : 'There is no backup.'
      }}
    </p>
    <button v-if="recovery.backupTime" class="primary" @click="resolve(true)">Restore the backup</button>
    <button @click="resolve(false)">Start afresh</button>
  </div>
  <div v-if="market.saveFailure" class="card row banner" role="alert">
    <p class="grow">
      <b>Your last edits are not saved.</b> {{ market.saveFailure }} Saving is being retried. A copy on
      another disk will hold them.
    </p>
    <button @click="saveCopy">Save a copy…</button>
  </div>
  <p
    v-if="selection.problem && ['inspect', 'play'].includes(settings.current.screen)"
    class="card banner"
    role="alert"
  >
    <b>{{ selection.problem }}</b> {{ selection.selected?.name }} is shown instead.
  </p>
  <p v-if="problem" class="card banner" role="alert">
    <b>{{ problem }}</b> The frontier is that of the last valid market.
  </p>
</template>

<style scoped>
.banner {
  flex: none;
  padding-block: 0.45rem;
  border-left: 4px solid var(--danger);
  font-size: 0.95rem;
}
</style>
