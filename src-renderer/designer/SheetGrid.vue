<script setup lang="ts">
// A grid whose first columns are edited as in a spreadsheet. Each such cell is a text field even while it is
// only selected, with all its text selected unseen, so that typing replaces it with any keyboard or input method.
import { nextTick, useTemplateRef } from 'vue'
import { pastedBlock, typedIn } from '../ui/events'
import { spotlight } from '../ui/spotlight'
import { isLeft, useFinisher } from '../ui/unfinished-entry'
import VirtualGrid from '../ui/VirtualGrid.vue'
import { useSheet, type Area, type Cell } from './use-sheet'

type CellText<Text> = (row: number, column: number) => Text

const props = defineProps<{
  label: string
  rows: number
  columns: number
  cellWidth: number
  rowHeight: number
  editableColumns: number
  textAt: CellText<string>
  labelAt: CellText<string>
  problemAt: CellText<string | undefined>
  hintAt?: CellText<string>
}>()
const emit = defineEmits<{
  write: [row: number, column: number, block: string[][]]
  /** More than one cell was pasted, which may not fit. */
  pasteBlock: [row: number, column: number, block: string[][]]
  addRow: []
  removeRows: [area: Area]
}>()
const active = defineModel<Cell>('active', { required: true })
const grid = useTemplateRef<InstanceType<typeof VirtualGrid>>('grid')
const { cursor, area, entry, isSelected, select, finish, selectAll, mapArea } = useSheet(active, {
  size: () => [props.rows, props.editableColumns],
  textAt: (row, column) => props.textAt(row, column),
  write: (row, column, block) => emit('write', row, column, block),
})
useFinisher(finish)
/** Where a run of Tabs began, which is where Enter starts the next row. */
let firstTabbed: number | undefined
/** After Escape, Tab leaves the table, however long it is. */
let isReleased = false
let isDragging = false

const isEntry = (row: number, column: number): boolean =>
  entry.value?.cell[0] === row && entry.value.cell[1] === column
const fieldOf = ({ target }: Event): HTMLInputElement => target as HTMLInputElement
const fill = (text: string): void =>
  emit(
    'write',
    area.value.row,
    area.value.column,
    mapArea(() => text),
  )

async function moveTo(cell: Cell, isExtending = false): Promise<void> {
  firstTabbed = undefined
  select(cell, isExtending)
  await nextTick()
  await grid.value?.moveTo(...cursor.value)
}

function open(field: HTMLInputElement, cell: Cell): void {
  if (!entry.value) field.setSelectionRange(field.value.length, field.value.length)
  entry.value = { cell, text: field.value, hasCaret: true }
}

function onInput(event: Event, cell: Cell): void {
  // The browser's text undo can reach back into a cell that is finished.
  if (!isEntry(...cell) && (event as InputEvent).inputType?.startsWith('history')) {
    fieldOf(event).value = props.textAt(...cell)
    return
  }
  if (!isEntry(...cell)) select(cell)
  entry.value = { cell, text: typedIn(event), hasCaret: entry.value?.hasCaret ?? false }
}

function onFocus(event: FocusEvent, cell: Cell): void {
  if (isEntry(...cell)) return
  if (cell.join() !== cursor.value.join()) select(cell)
  isReleased = false
  fieldOf(event).select()
}

function onPress(event: MouseEvent, cell: Cell): void {
  if (isEntry(...cell)) return
  event.preventDefault()
  const isWithinSelection = event.button !== 0 && isSelected(...cell)
  void moveTo(isWithinSelection ? cursor.value : cell, isWithinSelection || event.shiftKey)
  const stop = (): void => void (isDragging = false)
  isDragging = event.button === 0
  addEventListener('mouseup', stop, { once: true })
}
const onHover = (cell: Cell): void => void (isDragging && moveTo(cell, true))

/** False where Tab leaves the table. */
function tab(step: number): boolean {
  const [row, column] = cursor.value
  const count = props.editableColumns
  const next = row * count + column + step
  const first = firstTabbed ?? column
  if (isReleased || next < 0 || next >= props.rows * count) return false
  void moveTo([Math.floor(next / count), next % count])
  if (step > 0 && next % count > 0) firstTabbed = first
  return true
}

/** False for a key that is left to the text field. */
function obey(event: KeyboardEvent): boolean {
  const { key, shiftKey } = event
  const [row, column] = cursor.value
  const hasModifier = event.ctrlKey || event.metaKey
  const step = grid.value!.stepOf(event)
  if (key === 'Tab') return tab(shiftKey ? -1 : 1)
  if (key === 'F2') open(fieldOf(event), [row, column])
  else if (key === 'Enter' && hasModifier) {
    finish()
    emit('addRow')
  } else if (key === 'Enter') {
    const isLast = !shiftKey && row === props.rows - 1
    void moveTo([row + (shiftKey ? -1 : 1), isLast ? column : (firstTabbed ?? column)])
  } else if (step) {
    if (entry.value && step[1] !== 0 && (entry.value.hasCaret || shiftKey)) return false
    void moveTo([row + step[0], column + step[1]], shiftKey)
  } else if (entry.value) {
    if (key !== 'Escape') return false
    entry.value = undefined
  } else if (hasModifier && (key === 'Delete' || key === 'Backspace')) emit('removeRows', area.value)
  else if (key === 'Delete' || (key === 'Backspace' && area.value.rows * area.value.columns > 1)) fill('')
  else if (hasModifier && key.toLowerCase() === 'a') selectAll()
  else return false
  return true
}

function onKey(event: KeyboardEvent): void {
  if (event.isComposing || event.key === 'Shift') return
  if (!entry.value) fieldOf(event).select()
  const isReleasing = event.key === 'Escape' && !entry.value
  if (obey(event)) event.preventDefault()
  isReleased = isReleasing
}

function onCopy(event: ClipboardEvent): void {
  if (entry.value) return
  event.preventDefault()
  const lines = mapArea(props.textAt).map((cells) => cells.join('\t'))
  event.clipboardData?.setData('text/plain', lines.join('\n'))
  if (event.type === 'cut') fill('')
}

function onPaste(event: ClipboardEvent, cell: Cell): void {
  const block = pastedBlock(event)
  const count = block.flat().length
  if (entry.value && count <= 1) return
  event.preventDefault()
  entry.value = undefined
  const { row, column } = area.value
  const corner: Cell = isSelected(...cell) ? [row, column] : cell
  if (count > 1) emit('pasteBlock', ...corner, block)
  else if (count === 1 && isSelected(...cell)) fill(block[0][0])
  else if (count === 1) emit('write', ...cell, block)
}

/** Selects a cell, and takes the focus there only if the grid has it. */
async function show(cell: Cell): Promise<void> {
  if (grid.value?.$el.contains(document.activeElement)) return moveTo(cell)
  select(cell)
  await nextTick()
  spotlight(grid.value?.$el.querySelector('[data-active] input'))
}

defineExpose({ moveTo, show, area })
</script>

<template>
  <VirtualGrid
    ref="grid"
    v-model:active="active"
    v-bind="{ label, rows, columns, cellWidth, rowHeight }"
    :has-fields="editableColumns > 0"
    :is-selected="editableColumns > 0 ? isSelected : undefined"
  >
    <template #corner><slot name="corner" /></template>
    <template #head="{ column }"><slot name="head" :column="column" /></template>
    <template #edge="{ row }"><slot name="edge" :row="row" /></template>
    <template #default="{ row, column, isActive }">
      <slot :row="row" :column="column" />
      <input
        v-if="column < editableColumns"
        type="text"
        :class="{ editing: isEntry(row, column), selected: isSelected(row, column) }"
        :tabindex="isActive ? 0 : -1"
        :value="isEntry(row, column) ? entry!.text : textAt(row, column)"
        :data-own-undo="isEntry(row, column) ? '' : undefined"
        :aria-label="labelAt(row, column)"
        :aria-invalid="!isEntry(row, column) && Boolean(problemAt(row, column))"
        :title="problemAt(row, column) ?? hintAt?.(row, column)"
        @mousedown="onPress($event, [row, column])"
        @mouseenter="onHover([row, column])"
        @dblclick="open(fieldOf($event), [row, column])"
        @focus="onFocus($event, [row, column])"
        @blur="isLeft($event) && isEntry(row, column) && finish()"
        @keydown="onKey"
        @beforeinput="entry || fieldOf($event).select()"
        @input="onInput($event, [row, column])"
        @copy="onCopy"
        @cut="onCopy"
        @paste="onPaste($event, [row, column])"
      />
    </template>
  </VirtualGrid>
</template>

<style scoped>
input[type='text'] {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  min-height: 0;
  padding: 0 0.6rem 0 0.1rem;
  border: 0;
  border-radius: 0;
  background: none;
  text-align: right;
  text-overflow: ellipsis;
  outline-offset: -2px;
}
input:not(.editing) {
  caret-color: transparent;
  cursor: cell;
}
input:not(.editing)::selection {
  color: inherit;
  background: transparent;
}
input.selected:not(.editing) {
  background: color-mix(in srgb, var(--accent) 14%, transparent);
}
input.editing {
  background: var(--surface);
  text-align: left;
  padding: 0 0.1rem 0 0.4rem;
}
</style>
