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
import { runCommand } from './commands'
import { auctionToExport, exportFile, paperSize, printsMatrix } from './exporting'

const TRAVELS = [
  { direction: 'undo', label: 'Undo', icon: '↶' },
  { direction: 'redo', label: 'Redo', icon: '↷' },
] as const
const market = useMarket()
const settings = useSettings()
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
        v-for="{ direction, label, icon } in TRAVELS"
        :key="direction"
        class="quiet icon"
        :aria-label="label"
        :title="label"
        :disabled="!market.canTravel(direction)"
        @click="runCommand(direction)"
      >
        {{ icon }}
      </button>
    </template>
    <button @click="runCommand('present')">{{ isPresenting ? 'Leave' : 'Present' }}</button>
    <DropDown v-if="!isPresenting" v-slot="{ parts }" label="Export" primary>
      <component :is="parts.Group">
        <component :is="parts.Label" class="caption subject">{{ exported }}</component>
        <component
          :is="parts.Item"
          v-for="({ label }, kind) in EXPORT_LABELS"
          :key="kind"
          @select="exportFile(kind as Export['kind'])"
        >
          {{ label }}
        </component>
      </component>
      <component :is="parts.CheckboxItem" v-model="printsMatrix" @select.prevent>
        Put the matrix in the report
      </component>
      <component
        :is="parts.RadioGroup"
        class="paper"
        :model-value="paperSize()"
        @update:model-value="settings.set({ paper: $event as Settings['paper'] })"
      >
        <component :is="parts.Label" class="caption">Paper</component>
        <component
          :is="parts.RadioItem"
          v-for="paper in ['A4', 'Letter']"
          :key="paper"
          :value="paper"
          @select.prevent
        >
          {{ paper }}
        </component>
      </component>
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
.bar .drop-down :deep(.panel) {
  max-height: var(--reka-dropdown-menu-content-available-height);
}
.bar :deep(.subject) {
  max-width: 14rem;
}
.bar :deep(.paper) {
  margin-top: 0.3rem;
  border-top: 1px solid var(--line);
}
</style>
