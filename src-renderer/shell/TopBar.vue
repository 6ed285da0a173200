<script setup lang="ts">
import { computed } from 'vue'
import type { Export, Settings } from '@shared/api'
import { COMMANDS, EXPORT_LABELS } from '@shared/api/commands'
import { LIMITS } from '@shared/limits'
import { useMarket } from '../state/market'
import { useSettings } from '../state/settings'
import { isPresenting } from '../ui/appearance'
import DropDown from '../ui/DropDown.vue'
import { typedIn } from '../ui/events'
import { runCommand, undoTarget } from './commands'
import { auctionToExport, exportFile, paperSize } from './exporting'

const [market, settings] = [useMarket(), useSettings()]
const history = computed(() => undoTarget().history)
const exported = computed(() => {
  const shown = auctionToExport()
  return 'problem' in shown ? shown.problem : `The auction: ${shown.auction.name}`
})
</script>

<template>
  <header class="row bar">
    <h1 class="grow clip" :class="{ unseen: !isPresenting }">{{ market.instance.name }}</h1>
    <input
      v-if="!isPresenting"
      class="grow name"
      type="text"
      aria-label="Market's name"
      title="Rename"
      :maxlength="LIMITS.nameLength"
      :value="market.draft.name"
      @input="market.edit({ ...market.draft, name: typedIn($event) }, 'name')"
    />
    <nav class="row screens" aria-label="Screens">
      <button
        v-for="{ command, label } in COMMANDS.screens"
        :key="command"
        class="quiet"
        :aria-current="command === `screen:${settings.current.screen}` && 'page'"
        @click="runCommand(command)"
      >
        {{ label }}
      </button>
    </nav>
    <template v-if="!isPresenting">
      <button
        class="quiet icon"
        aria-label="Undo"
        title="Undo"
        :disabled="!history?.past.length"
        @click="runCommand('undo')"
      >
        ↶
      </button>
      <button
        class="quiet icon"
        aria-label="Redo"
        title="Redo"
        :disabled="!history?.future.length"
        @click="runCommand('redo')"
      >
        ↷
      </button>
    </template>
    <button @click="runCommand('present')">{{ isPresenting ? 'Leave' : 'Present' }}</button>
    <DropDown v-if="!isPresenting" v-slot="{ close }" label="Export" primary>
      <p class="muted small subject">{{ exported }}</p>
      <button
        v-for="({ label }, kind) in EXPORT_LABELS"
        :key="kind"
        class="quiet item"
        @click="(close(), exportFile(kind as Export['kind']))"
      >
        {{ label }}
      </button>
      <label class="row small paper">
        Paper
        <select :value="paperSize()" @change="settings.set({ paper: typedIn($event) as Settings['paper'] })">
          <option>A4</option>
          <option>Letter</option>
        </select>
      </label>
    </DropDown>
  </header>
</template>

<style scoped>
.bar {
  gap: 0.35rem;
}
h1,
.bar .name {
  font-size: 1.2rem;
  font-weight: 650;
}
.bar .name {
  padding-inline: 0.3rem;
  border-color: transparent;
  background: none;
  text-overflow: ellipsis;
}
.bar .name:hover {
  border-color: var(--line);
}
.screens {
  flex: none;
  gap: 0;
  padding: 0.12rem;
  border-radius: 0.5rem;
  background: var(--raised);
}
.screens button[aria-current='page'],
.screens button[aria-current='page']:hover:enabled {
  border-color: var(--accent);
  background: var(--surface);
  color: var(--accent);
}
.icon {
  padding: 0 0.4rem;
  font-size: 1.25rem;
}
.subject {
  max-width: 14rem;
  padding: 0 0.65rem;
}
.item {
  text-align: left;
}
.paper {
  padding: 0.4rem 0.65rem 0;
  border-top: 1px solid var(--line);
}
</style>
