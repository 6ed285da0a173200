<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import type { WorkshopEntry } from '@shared/api'
import { counted, userMessageOf } from '@shared/input-error'
import ModalDialog from '../ui/ModalDialog.vue'
import { everythingIn, workshopOffer, writeWorkshop, type WorkshopTicks } from './workshop-export'

const props = defineProps<{ entries: WorkshopEntry[]; ticks: WorkshopTicks }>()
const dialog = useTemplateRef('dialog')
const marketIds = ref([...props.ticks.marketIds])
const parts = ref({ ...props.ticks.parts })
const isWriting = ref(false)
const failure = ref('')

const groups = computed(() =>
  [
    { title: 'My markets', entries: props.entries.filter(({ isBuiltIn }) => !isBuiltIn) },
    { title: 'Lessons, as built in', entries: props.entries.filter(({ isBuiltIn }) => isBuiltIn).reverse() },
  ].filter(({ entries }) => entries.length > 0),
)

function contentsInWords({ pins, hasPast, game, hasEarlierState }: WorkshopEntry): string {
  return [
    pins > 0 && counted(pins, 'pin'),
    hasPast && 'past bids',
    game && `a game, ${game.played} of ${counted(game.rounds, 'round')} played`,
    hasEarlierState && 'a pin, painting or game that shows it as it was before an edit',
  ]
    .filter(Boolean)
    .join(' · ')
}

function tickEverything(): void {
  const everything = everythingIn(props.entries)
  marketIds.value = everything.marketIds
  parts.value = { ...everything.parts }
}

/** Unplayed rounds cannot go without the played ones before them. */
const hasRounds = computed({
  get: () => parts.value.rounds !== 'none',
  set: (isTicked) => (parts.value.rounds = isTicked ? 'played' : 'none'),
})

/** After a failure the ticks stay, for a try on another disk. */
async function write(): Promise<void> {
  isWriting.value = true
  failure.value = ''
  try {
    if (await writeWorkshop({ marketIds: [...marketIds.value], parts: { ...parts.value } }))
      dialog.value?.close()
  } catch (error) {
    if (!dialog.value) throw error
    failure.value = userMessageOf(error)
  }
  isWriting.value = false
}
</script>

<template>
  <ModalDialog ref="dialog" heading="What goes into the workshop file?" @close="workshopOffer = undefined">
    <p class="muted">
      Whoever opens it sees each ticked market’s names, values, notes, pins and finished game.
    </p>
    <div class="stack scroll markets">
      <div v-for="group in groups" :key="group.title" role="group" :aria-label="group.title">
        <h3>{{ group.title }}</h3>
        <label v-for="entry in group.entries" :key="entry.id" class="row tick">
          <input
            v-model="marketIds"
            type="checkbox"
            :value="entry.id"
            :aria-label="entry.name"
            :aria-describedby="`contents-${entry.id}`"
          />
          <p>
            <bdi>{{ entry.name }}</bdi>
            <span :id="`contents-${entry.id}`" class="muted small">{{ contentsInWords(entry) }}</span>
          </p>
        </label>
      </div>
    </div>
    <div role="group" aria-label="With them">
      <h3>With them</h3>
      <label class="row tick">
        <input v-model="parts.pastBids" type="checkbox" />
        <p>Past bids <span class="muted small">A market made from them shows their amounts anyway.</span></p>
      </label>
      <label class="row tick">
        <input v-model="hasRounds" type="checkbox" />
        <p>
          Played rounds of unfinished games
          <span class="muted small">A program could work out the rest.</span>
        </p>
      </label>
      <label class="row tick">
        <input v-model="parts.rounds" type="checkbox" true-value="all" false-value="played" />
        <p>Unplayed rounds <span class="muted small">They hold every player’s secret values.</span></p>
      </label>
      <label class="row tick">
        <input v-model="parts.largeResults" type="checkbox" />
        <p>
          Large frontiers <span class="muted small">Left out, each is solved again when it is opened.</span>
        </p>
      </label>
    </div>
    <p v-if="failure" class="error" role="alert">{{ failure }}</p>
    <template #buttons="{ close }">
      <button @click="tickEverything">Tick everything</button>
      <button @click="marketIds = []">No markets</button>
      <span class="grow" />
      <button @click="close">Cancel</button>
      <button class="primary" :disabled="marketIds.length === 0 || isWriting" @click="write">
        {{ marketIds.length === 0 ? 'Tick a market' : `Save ${counted(marketIds.length, 'market')}…` }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.markets {
  padding: 0.5rem 0.6rem;
  border: 1px solid var(--line);
  border-radius: 0.4rem;
}
.tick {
  align-items: start;
  padding-top: 0.3rem;
}
.tick input {
  margin-top: 0.12rem;
}
.markets .small {
  margin-left: 0.4rem;
}
</style>
