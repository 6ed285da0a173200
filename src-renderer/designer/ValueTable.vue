<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import { capitalised } from '@shared/auction/vocabulary'
import { addValue, removeValue, setCells } from '@shared/design/edits'
import { counted } from '@shared/input-error'
import { typedNumeral, typedText } from '@shared/numbers/typed'
import { useMarket } from '../state/market'
import { onTravel } from '../state/on-travel'
import GlossaryTerm from '../ui/GlossaryTerm.vue'
import { amountWidth } from '../ui/text-width'
import { findChangedCell } from './changed-part'
import PasteNote from './PasteNote.vue'
import SheetGrid from './SheetGrid.vue'
import type { Cell } from './use-sheet'

/** In rem. A table wider than this scrolls, so that the bars keep some room. */
const WIDEST = 30
const PROBABILITY_WIDTH = 6.6
const MODIFIER = navigator.platform.startsWith('Mac') ? '⌘' : 'Ctrl'
const props = defineProps<{ bidder: number; probabilities?: Float64Array }>()
const market = useMarket()
const sheet = useTemplateRef<InstanceType<typeof SheetGrid>>('sheet')
const active = ref<Cell>([0, 0])
const own = computed(() => market.draft.bidders[props.bidder])
const count = computed(() => own.value.values.length)
/** A joint table settles the probabilities, so there are no weights to edit. */
const lists = computed(() => (market.draft.joint ? (['values'] as const) : (['values', 'weights'] as const)))
watch(lists, ({ length }) => (active.value = [active.value[0], Math.min(active.value[1], length - 1)]))
const widths = computed(() => [
  ...lists.value.map((list) => Math.max(4.4, 0.9 + amountWidth(own.value[list].map(String)))),
  PROBABILITY_WIDTH,
])
const wholeWidth = computed(() => widths.value.reduce((sum, width) => sum + width))
const cellWidth = computed(() => wholeWidth.value / widths.value.length)
const note = useTemplateRef('note')

onTravel(({ from, to }) => {
  const changed = findChangedCell(from.draft, to.draft, props.bidder)
  if (changed) void sheet.value?.show(changed)
})

const textAt = (row: number, column: number): string =>
  typedText(own.value[lists.value[column]][row], market.draft.decimalMark)
const problemAt = (row: number, column: number): string | undefined =>
  market.problemAt('bidders', props.bidder, lists.value[column], row)
const write = (row: number, column: number, block: string[][]): void =>
  market.edit(setCells(market.draft, props.bidder, row, column, block))

function paste(row: number, column: number, pasted: string[][]): void {
  const hasHeadings =
    pasted.length > 1 &&
    pasted[0].every((cell) => !/^\d/.test(cell) && typedNumeral(cell, market.draft.decimalMark) === undefined)
  const block = pasted.slice(Number(hasHeadings))
  const room = lists.value.length - column
  const width = block.reduce((most, { length }) => Math.max(most, length), 0)
  const end = row + block.length
  const kept = count.value - end
  write(
    row,
    column,
    block.map((cells) => cells.slice(0, room)),
  )
  const isShort = kept > 0 && (block.length > 1 || row === 0)
  const remarks = [
    isShort && `Kept the ${counted(kept, 'row')} below.`,
    hasHeadings && 'Left out the headings.',
    width > room && `Left out ${counted(width - room, 'column')} on the right.`,
    kept < 0 && market.draft.joint && `New ${market.words.value}s have weight 0 in the joint table.`,
    kept < 0 && !market.draft.joint && column + width < 2 && 'New rows have weight 1.',
  ].filter(Boolean)
  if (remarks.length === 0) return
  const action = { label: 'Remove the rest', run: () => remove({ row: end, rows: kept }) }
  note.value!.show(
    `Pasted ${counted(block.length, 'row')}. ${remarks.join(' ')}`,
    isShort ? action : undefined,
  )
}

async function add(): Promise<void> {
  market.edit(addValue(market.draft, props.bidder))
  await nextTick()
  await sheet.value?.moveTo([count.value - 1, 0])
}

/** The last row of a table stays. */
async function remove({ row, rows }: { row: number; rows: number }): Promise<void> {
  const spared = Number(rows === count.value)
  if (rows > spared) market.edit(removeValue(market.draft, props.bidder, row + spared, rows - spared))
  await nextTick()
  await sheet.value?.moveTo([row, active.value[1]])
}
</script>

<template>
  <div class="stack" :style="{ minWidth: `${Math.min(WIDEST, wholeWidth + 1)}rem` }">
    <SheetGrid
      ref="sheet"
      v-model:active="active"
      class="grow"
      :label="`${capitalised(market.words.value)}s of ${own.name}`"
      :rows="count"
      :columns="lists.length + 1"
      :editable-columns="lists.length"
      :cell-width="cellWidth"
      :shares="widths.map((width) => width / cellWidth)"
      :row-height="2"
      :text-at="textAt"
      :problem-at="problemAt"
      :label-at="(row, column) => `${column === 0 ? capitalised(market.words.value) : 'Weight'} ${row + 1}`"
      @write="write"
      @paste-block="paste"
      @add-row="add"
      @remove-rows="remove"
    >
      <template #head="{ column }">
        <GlossaryTerm
          v-if="lists[column] === 'weights'"
          class="heading"
          term="weight"
          :side="market.draft.side"
          >Weight</GlossaryTerm
        >
        <span v-else class="heading">{{
          column === 0 ? capitalised(market.words.value) : 'Probability'
        }}</span>
      </template>
      <template #default="{ row, column }">
        <span v-if="column === lists.length" class="row chance">
          <span class="muted small">{{
            probabilities ? market.style.percent(probabilities[row]) : '–'
          }}</span>
          <button
            class="quiet"
            tabindex="-1"
            :aria-label="`Remove ${market.words.value} ${row + 1}`"
            :disabled="count === 1"
            data-once
            @click="remove({ row, rows: 1 })"
          >
            ✕
          </button>
        </span>
      </template>
    </SheetGrid>
    <PasteNote ref="note" :subject="() => [own.values, own.weights]" />
    <div class="row">
      <button class="grow" :title="`${MODIFIER}+Enter`" @click="add">Add a {{ market.words.value }}</button>
      <button class="grow" :title="`${MODIFIER}+Delete`" :disabled="count === 1" @click="remove(sheet!.area)">
        Remove {{ (sheet?.area.rows ?? 1) > 1 ? 'rows' : 'row' }}
      </button>
    </div>
  </div>
</template>

<style scoped>
.heading {
  justify-self: end;
  padding-right: 0.6rem;
}
.chance {
  justify-self: end;
  gap: 0;
}
.chance button {
  flex: none;
  min-height: 1.7rem;
  padding: 0 0.35rem;
  color: var(--muted);
}
</style>
