<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { GivenFile } from '@shared/api'
import type { AnswerTo } from '@shared/api/queries'
import { draftOf } from '@shared/design/draft'
import type { PastAuctions } from '@shared/formats/past-auctions'
import { listOf, type Filter, type ImportOptions as Options } from '@shared/formats/table-import'
import { without } from '@shared/grids/profiles'
import { userMessageOf } from '@shared/input-error'
import { FIRST_VIEW } from '@shared/workshop/market-view'
import { useAnswer } from '../state/answers'
import { decimalMark, useLibrary } from '../state/library'
import ModalDialog from '../ui/ModalDialog.vue'
import { finished, withAdded, withChanged } from './given-options'
import ImportFindings from './ImportFindings.vue'
import ImportOptions from './ImportOptions.vue'
import { marketInWords } from './reading-words'
import RowFilter from './RowFilter.vue'
import SampleTable from './SampleTable.vue'
import ShadingChart from './ShadingChart.vue'

const TUCKED_AWAY: (keyof Options)[] = ['headerLine', 'encoding', 'delimiter', 'decimalMark', 'step']

const props = defineProps<{ file: GivenFile }>()
const library = useLibrary()
const dialog = useTemplateRef('dialog')
const given = shallowRef<Options>({})
const reading = useAnswer('previewTable', () => ({ file: props.file, options: finished(given.value) }))
/** The last one that was read. Its controls stay in view while the next is read, but it cannot be imported. */
const preview = shallowRef<AnswerTo<'previewTable'>>()
/** What the importer worked out, without the options that it was given and that may since have gone. */
const workedOut = shallowRef<Options>({})
const showsMore = ref(false)
const failure = ref('')
const options = computed((): Options => ({ ...workedOut.value, ...given.value }))
const filters = computed(() => listOf(given.value.filter))

watch([() => reading.answer, () => reading.failure, given], ([result, cause, asked]) => {
  failure.value = cause
  if (cause) preview.value &&= { ...preview.value, instance: undefined }
  if (!result) return
  preview.value = result
  workedOut.value = Object.fromEntries(Object.entries(result.options).filter(([name]) => !(name in asked)))
  // A question needs its own control in view.
  const option = result.problem?.option
  const isSellers = option === 'ownValue' && asked.side !== 'buy'
  if (option && (TUCKED_AWAY.includes(option) || isSellers)) showsMore.value = true
})

function add(added: Options): void {
  given.value = withAdded(given.value, added)
}

function change(changed: Options): void {
  given.value = withChanged(given.value, changed)
}

function setFilter(at: number, filter: Filter): void {
  add({ filter: filters.value.map((old, place) => (place === at ? filter : old)) })
}

async function accept(): Promise<void> {
  const { instance, pastText, rounding } = preview.value!
  const past: PastAuctions | undefined = pastText && JSON.parse(pastText)
  const view = preview.value!.shading && { ...FIRST_VIEW, today: { format: 'first-price' as const } }
  try {
    await library.add({ ...draftOf(instance!, decimalMark), rounding }, { screen: 'explore' }, { past, view })
    dialog.value?.close()
  } catch (error) {
    failure.value = userMessageOf(error)
  }
}
</script>

<template>
  <ModalDialog
    ref="dialog"
    :heading="`Import ${file.name}`"
    :aria-busy="reading.isPending"
    data-own-undo
    @close="library.importing = undefined"
  >
    <ImportFindings :preview="preview" :failure="failure" @answer="add" />
    <div v-if="preview" class="stack scroll ringed grow">
      <ImportOptions :preview="preview" :options="options" :shows-more="showsMore" @change="change">
        <SampleTable
          v-if="preview.sample.length > 0"
          :preview="preview"
          :options="options"
          :is-reading="reading.isPending"
          @change="add"
        />
        <ShadingChart v-if="preview.shading" :preview="preview" />
        <RowFilter
          v-for="(filter, at) in filters"
          :key="at"
          :filter="filter"
          :at="at"
          :preview="preview"
          @change="setFilter(at, $event)"
          @remove="add({ filter: without(filters, at) })"
        />
        <div class="row small">
          <button
            v-if="options.shape !== 'joint' && preview.headings.length > 0"
            @click="add({ filter: [...filters, { column: '', comparison: '=', value: '' }] })"
          >
            Add a filter
          </button>
          <button :aria-expanded="showsMore" @click="showsMore = !showsMore">
            {{ showsMore ? 'Fewer' : 'More' }} options
          </button>
        </div>
      </ImportOptions>
      <ul v-if="preview.notes.length > 0" class="small muted">
        <li v-for="note in preview.notes" :key="note">{{ note }}</li>
      </ul>
    </div>
    <template #buttons="{ close }">
      <p class="grow" :class="{ muted: reading.isPending }" role="status">
        {{ reading.isPending ? 'Reading…' : preview?.instance && marketInWords(preview.instance) }}
      </p>
      <button @click="close">Cancel</button>
      <button class="primary" :disabled="reading.isPending || !preview?.instance" @click="accept">
        Import
      </button>
    </template></ModalDialog
  >
</template>

<style scoped>
dialog.card {
  width: min(70rem, 94vw);
  /* Held by its top, so that it does not jump as it grows. */
  margin-top: 3vh;
  padding: 1rem 1.2rem;
}
dialog.card :deep(h2) {
  font-size: 1.05rem;
}
dialog :deep(.buttons) {
  padding-top: 0.7rem;
  border-top: 1px solid var(--line);
}
</style>
