<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { marketName } from '@shared/formats/instance-file'
import { LESSONS } from '@shared/lessons/lessons'
import { useLibrary } from '../state/library'
import { useMarket } from '../state/market'
import { clamp, LIST_STEPS } from '../ui/events'
import ShortName from '../ui/ShortName.vue'

const PAGE = 40
const library = useLibrary()
const market = useMarket()
const search = ref('')
const shownCount = ref(PAGE)
watch(search, () => (shownCount.value = PAGE))

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
const matches = (...texts: string[]): boolean =>
  !search.value || plain(texts.join(' ')).includes(plain(search.value.trim()))
const own = computed(() => library.all.filter(({ lesson, name, notes }) => !lesson && matches(name, notes)))
const lessons = computed(() => LESSONS.filter(({ title, text }) => matches(title, text)))
const shown = computed(() => own.value.slice(0, shownCount.value))
const names = computed(() => shown.value.map(marketName))

/** The list is one stop for the Tab key: the open market, or else the first entry. Arrows move within it. */
const tabStop = computed(
  () =>
    (
      shown.value.find(({ id }) => id === market.id) ??
      lessons.value.find(({ id }) => id === market.lesson) ??
      shown.value.at(0) ??
      lessons.value.at(0)
    )?.id,
)

function onKey(event: KeyboardEvent): void {
  const entries = [...(event.currentTarget as HTMLElement).querySelectorAll('button')]
  // Tab goes on from the list's one stop, so that it leaves the list from any entry.
  if (event.key === 'Tab')
    return entries.find(({ tabIndex }) => tabIndex === 0)?.focus({ preventScroll: true })
  const steps = LIST_STEPS[event.key]
  if (!steps) return
  event.preventDefault()
  const at = entries.indexOf(event.target as HTMLButtonElement)
  entries[clamp(at + steps, 0, entries.length - 1)]?.focus()
}
</script>

<template>
  <nav class="library stack" aria-label="Library">
    <div class="row">
      <button class="grow" @click="library.create">New market</button>
      <button title="Open a file, or import a table" @click="library.chooseFile">Import…</button>
    </div>
    <input
      v-model="search"
      type="search"
      placeholder="Search"
      aria-label="Search the library"
      data-own-undo
    />
    <div class="stack scroll grow" @keydown="onKey">
      <h2>My markets</h2>
      <p v-if="own.length === 0" class="muted small hint">
        {{ search ? 'None match.' : 'Make a new one, or drop a spreadsheet here.' }}
      </p>
      <ul v-else>
        <li v-for="(each, at) in shown" :key="each.id">
          <button
            class="quiet clip"
            :aria-current="each.id === market.id"
            :aria-label="names[at]"
            :tabindex="each.id === tabStop ? 0 : -1"
            @click="library.open(each.id)"
          >
            <ShortName :name="names[at]" :among="names" />
          </button>
        </li>
        <li v-if="own.length > shownCount">
          <button class="quiet muted" tabindex="-1" @click="shownCount += 5 * PAGE">
            Show more ({{ own.length - shownCount }})
          </button>
        </li>
      </ul>
      <h2>Lessons</h2>
      <ul>
        <li v-for="lesson in lessons" :key="lesson.id">
          <button
            class="quiet clip"
            :aria-current="lesson.id === market.lesson"
            :title="lesson.title"
            :tabindex="lesson.id === tabStop ? 0 : -1"
            @click="library.openLesson(lesson)"
          >
            {{ lesson.title }}
          </button>
        </li>
      </ul>
    </div>
    <button v-if="library.deleted.length > 0" class="quiet muted small" @click="library.showsDeleted = true">
      Recently deleted ({{ library.deleted.length }})
    </button>
  </nav>
</template>

<style scoped>
.library {
  flex: none;
  width: 15rem;
  padding: 0.65rem 0.6rem 0.3rem;
  border-right: 1px solid var(--line);
}
h2 {
  padding: 0.4rem 0.6rem 0;
  font-size: 0.8rem;
  letter-spacing: 0.04em;
  text-transform: uppercase;
  color: var(--muted);
}
.scroll {
  gap: 0.3rem;
}
.hint {
  padding: 0 0.6rem;
}
li button {
  width: 100%;
  padding-inline: 0.55rem 0.2rem;
  font-size: 0.95rem;
  font-weight: 400;
  text-align: left;
  outline-offset: -2px;
}
li button[aria-current='true'],
li button[aria-current='true']:hover:enabled {
  color: var(--onAccent);
  background: var(--accent);
}
</style>
