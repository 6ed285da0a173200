<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { marketName } from '@shared/formats/instance-file'
import { LESSONS } from '@shared/lessons/lessons'
import { useLibrary } from './library'
import { useMarket } from './market'

const PAGE = 40
const [library, market] = [useLibrary(), useMarket()]
const search = ref('')
const shownCount = ref(PAGE)
watch(search, () => (shownCount.value = PAGE))

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
const matches = (...texts: string[]): boolean =>
  !search.value || plain(texts.join(' ')).includes(plain(search.value.trim()))
const own = computed(() => library.all.filter(({ lesson, name, notes }) => !lesson && matches(name, notes)))
const lessons = computed(() => LESSONS.filter(({ title, text }) => matches(title, text)))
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
    <div class="stack scroll grow">
      <h2>My markets</h2>
      <p v-if="own.length === 0" class="muted small hint">
        {{ search ? 'None match.' : 'Make a new one, or drop a spreadsheet here.' }}
      </p>
      <ul v-else>
        <li v-for="each in own.slice(0, shownCount)" :key="each.id">
          <button
            class="quiet clip"
            :aria-current="each.id === market.id"
            :title="each.name"
            @click="library.open(each.id)"
          >
            {{ marketName(each) }}
          </button>
        </li>
        <li v-if="own.length > shownCount">
          <button class="quiet muted" @click="shownCount += 5 * PAGE">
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
            @click="library.openLesson(lesson)"
          >
            {{ lesson.title }}
          </button>
        </li>
      </ul>
    </div>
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
