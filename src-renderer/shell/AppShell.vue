<script setup lang="ts">
import { computed, ref, shallowRef, watchEffect } from 'vue'
import type { Recovery } from '@shared/api'
import { messageOf } from '@shared/input-error'
import BuildScreen from '../builder/BuildScreen.vue'
import SolvedView from '../chart/SolvedView.vue'
import CheckScreen from '../check/CheckScreen.vue'
import DesignScreen from '../designer/DesignScreen.vue'
import ExploreScreen from '../explorer/ExploreScreen.vue'
import ModelWarning from '../figures/ModelWarning.vue'
import GameScreen from '../game/GameScreen.vue'
import ImportDialog from '../importer/ImportDialog.vue'
import InspectScreen from '../inspector/InspectScreen.vue'
import LessonCard from '../lessons/LessonCard.vue'
import LessonTool from '../lessons/LessonTool.vue'
import DeletedDialog from '../library/DeletedDialog.vue'
import LibraryPanel from '../library/LibraryPanel.vue'
import StartDialog from '../library/StartDialog.vue'
import PlayScreen from '../play/PlayScreen.vue'
import { useFrontier } from '../state/frontier'
import { useLibrary } from '../state/library'
import { useMarket } from '../state/market'
import { onTravel } from '../state/on-travel'
import { useSettings } from '../state/settings'
import { FONT, isPresenting } from '../ui/appearance'
import { listen, request } from '../ui/bridge'
import { spotlight } from '../ui/spotlight'
import { finishEntry } from '../ui/unfinished-entry'
import AlertBanners from './AlertBanners.vue'
import { findChangedPlace } from './changed-place'
import { isAskingToClose, saveAndClose } from './closing'
import { listenForCommands } from './commands'
import { paperSize } from './exporting'
import NoticeList from './NoticeList.vue'
import StatusBar from './StatusBar.vue'
import TopBar from './TopBar.vue'
import UnsavedDialog from './UnsavedDialog.vue'
import { workshopOffer } from './workshop-export'
import WorkshopDialog from './WorkshopDialog.vue'

const SOLVED_SCREENS = {
  inspect: InspectScreen,
  build: BuildScreen,
  play: PlayScreen,
  check: CheckScreen,
}
const settings = useSettings()
const library = useLibrary()
const market = useMarket()
// It solves whichever market is opened, and so must be there before the first.
useFrontier()
const screen = computed(() => settings.current.screen)
const recovery = shallowRef<Recovery>()
const failure = ref('')

async function start(): Promise<void> {
  // Charts measure their text, so the font must be there first.
  const [stored] = await Promise.all([request('start', undefined), document.fonts.load(`1rem ${FONT}`)])
  settings.current = stored.settings
  library.stored = stored.markets
  library.deleted = stored.deleted
  recovery.value = stored.recovery
  const last = stored.markets.find(({ id }) => id === stored.settings.marketId)
  // A library that was just set aside is no first launch, and its markets may come back.
  if (stored.markets.length === 0 && !stored.recovery) await library.beginLibrary()
  else await (last ? library.open(last.id, {}) : library.openAny())
  listenForCommands()
  listen('closing', saveAndClose)
  await request('listening', undefined)
}

// An entry belongs to the market in which it was typed, and before any later step of its history.
market.$onAction(({ name }) => ['flush', 'load', 'travel', 'setPrecision'].includes(name) && finishEntry())
onTravel((travel) => spotlight(findChangedPlace(travel)))

/** Past the top bar and the lesson, to the first field of the screen or else its first control. */
function skipToScreen(): void {
  const first = (selector: string): HTMLElement | null => document.querySelector(`[data-screen] ${selector}`)
  ;(first('input[type="text"]') ?? first(':is(button, select):enabled'))?.focus()
}

start().catch((error) => (failure.value = messageOf(error)))
watchEffect(
  () => (document.title = market.id ? `${market.instance.name} – Auction Frontier` : 'Auction Frontier'),
)
</script>

<template>
  <main v-if="failure" class="card stack failure">
    <h1>The library cannot be opened</h1>
    <p role="alert">{{ failure }}</p>
  </main>
  <div v-else-if="market.id" class="shell">
    <button class="primary skip" @click="skipToScreen">Skip to the screen</button>
    <div class="stack grow work">
      <TopBar />
      <main class="stack grow">
        <LessonCard v-if="!isPresenting" />
        <ModelWarning v-if="screen === 'explore'" />
        <DesignScreen v-if="screen === 'design'" class="grow" data-screen />
        <GameScreen v-else-if="screen === 'game'" class="grow" :paper="paperSize()" data-screen />
        <SolvedView v-else class="grow" data-screen>
          <ExploreScreen v-if="screen === 'explore'"><LessonTool /></ExploreScreen>
          <component :is="SOLVED_SCREENS[screen]" v-else />
        </SolvedView>
        <AlertBanners v-model:recovery="recovery" />
      </main>
      <StatusBar />
    </div>
    <!-- After the screen for the Tab key, though left of it for the eye. -->
    <LibraryPanel v-if="!isPresenting" class="side" />
    <ImportDialog v-if="library.importing" :key="library.importing.name" :file="library.importing" />
    <StartDialog v-if="library.isStarting" />
    <DeletedDialog v-if="library.showsDeleted" />
    <WorkshopDialog v-if="workshopOffer" v-bind="workshopOffer" />
    <UnsavedDialog v-if="isAskingToClose" />
    <NoticeList />
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  height: 100vh;
  overflow: hidden;
}
.skip {
  position: fixed;
  top: 0.55rem;
  left: 0.6rem;
  z-index: 30;
}
.skip:not(:focus) {
  translate: 0 -5rem;
}
.side {
  order: -1;
}
.work {
  padding: 0.55rem 0.7rem 0.35rem;
}
.failure {
  max-width: 40rem;
  margin: 20vh auto;
}
</style>
