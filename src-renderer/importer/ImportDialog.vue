<script setup lang="ts">
import { onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { GivenFile } from '@shared/api'
import { draftOf } from '@shared/design/draft'
import { readingInWords } from '@shared/explain/import-words'
import type { ImportOptions as Options, ImportPreview } from '@shared/formats/table-import'
import { counted, userMessageOf } from '@shared/input-error'
import { decimalMark, useLibrary } from '../state/library'
import { request } from '../ui/bridge'
import ImportOptions from './ImportOptions.vue'

const MOST_NAMED = 5
/** A change to one of these makes the columns chosen so far meaningless. */
const LAYOUT_OPTIONS: (keyof Options)[] = [
  'encoding',
  'sheet',
  'delimiter',
  'headerLine',
  'shape',
  'decimalMark',
]
const props = defineProps<{ file: GivenFile }>()
const library = useLibrary()
const dialog = useTemplateRef<HTMLDialogElement>('dialog')
const given = shallowRef<Options>({})
const preview = shallowRef<ImportPreview>()
const [isReading, failure] = [ref(true), ref('')]

async function read(options: Options): Promise<void> {
  isReading.value = true
  try {
    const result = await request('previewTable', { file: props.file, options })
    if (!result) return
    preview.value = result
    failure.value = ''
  } catch (error) {
    failure.value = userMessageOf(error)
  }
  isReading.value = options !== given.value
}
watch(given, read, { immediate: true })

function change(changed: Options): void {
  const startsOver = LAYOUT_OPTIONS.some((name) => name in changed && name !== 'decimalMark')
  const kept = startsOver
    ? Object.fromEntries(
        LAYOUT_OPTIONS.map((name) => [name, given.value[name]]).filter(
          ([, value]) => value !== undefined && value !== '',
        ),
      )
    : given.value
  given.value = { ...kept, ...changed }
}

async function accept(): Promise<void> {
  const { instance } = preview.value!
  try {
    await library.add(draftOf(instance!, decimalMark), { screen: 'explore' })
    dialog.value?.close()
  } catch (error) {
    failure.value = userMessageOf(error)
  }
}

onMounted(() => dialog.value?.showModal())
</script>

<template>
  <dialog
    ref="dialog"
    class="card"
    aria-labelledby="import-title"
    :aria-busy="isReading"
    data-own-undo
    @close="library.importing = undefined"
  >
    <div class="stack body">
      <h2 id="import-title">Import {{ file.name }}</h2>
      <div v-if="preview" class="stack scroll grow">
        <div v-if="preview.problem?.answers?.length" class="row wrap" role="group" aria-label="Answers">
          <button v-for="{ label, options } in preview.problem.answers" :key="label" @click="change(options)">
            {{ label }}
          </button>
        </div>
        <ImportOptions :preview="preview" :given="given" @change="change" />
        <div
          v-if="preview.sample.length > 0"
          class="sample"
          tabindex="0"
          role="region"
          aria-label="First rows"
        >
          <table class="figures small">
            <thead v-if="preview.headings.length > 0">
              <tr>
                <th>Line</th>
                <th v-for="heading in preview.headings.slice(0, 30)" :key="heading">{{ heading }}</th>
              </tr>
            </thead>
            <tbody>
              <tr v-for="{ line, cells } in preview.sample" :key="line">
                <td class="muted">{{ line }}</td>
                <td v-for="(cell, at) in cells" :key="at">{{ cell }}</td>
              </tr>
            </tbody>
          </table>
        </div>
        <ul class="small">
          <li v-if="preview.instance">{{ readingInWords(preview) }}</li>
          <li v-for="warning in preview.warnings" :key="warning">
            <b>{{ warning }}</b>
          </li>
          <li v-for="note in preview.notes" :key="note">{{ note }}</li>
          <li v-for="{ reason, count, firstLine } in preview.leftOut" :key="reason">
            <b>{{ count }} left out</b> ({{ reason }}), first on line {{ firstLine }}.
          </li>
          <li v-if="preview.instance && preview.leftOut.length === 0">
            {{ counted(preview.rows, 'row') }} read, none left out.
          </li>
        </ul>
      </div>
      <div class="row footer">
        <p v-if="isReading" class="grow muted" role="status">Reading…</p>
        <p v-else-if="failure || preview?.problem" class="grow error" role="alert">
          Not ready: {{ failure || preview?.problem?.message }}
        </p>
        <p v-else-if="preview?.instance" class="grow" role="status">
          <b
            >{{
              counted(
                preview.instance.bidders.length,
                preview.instance.joint ? 'correlated bidder' : 'bidder',
              )
            }}:</b
          >
          {{
            preview.instance.bidders
              .slice(0, MOST_NAMED)
              .map(({ name, values }) => `${name} (${counted(values.length, 'value')})`)
              .join(', ')
          }}{{ preview.instance.bidders.length > MOST_NAMED ? ', …' : '' }}
        </p>
        <button @click="dialog?.close()">Cancel</button>
        <button class="primary" :disabled="isReading || !preview?.instance" @click="accept">Import</button>
      </div>
    </div>
  </dialog>
</template>

<style scoped>
dialog {
  width: min(62rem, 94vw);
  padding: 1.1rem 1.2rem;
  color: inherit;
}
dialog::backdrop {
  background: #0007;
}
.body {
  max-height: 84vh;
}
.sample {
  outline-offset: -2px;
  overflow-x: auto;
  white-space: nowrap;
}
.sample :is(td, th):first-child {
  overflow-wrap: normal;
}
.footer {
  padding-top: 0.7rem;
  border-top: 1px solid var(--line);
}
</style>
