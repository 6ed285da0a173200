<script setup lang="ts">
// A grid that draws only the cells in view, and moves like a spreadsheet. Sizes are in rem.
import { useScroll } from '@vueuse/core'
import { range } from 'd3-array'
import { computed, nextTick, useTemplateRef, watch } from 'vue'
import { rem } from './appearance'
import { ARROWS, clamp } from './events'
import { useSize } from './use-size'

const props = withDefaults(
  defineProps<{
    label: string
    rows: number
    columns: number
    cellWidth: number
    rowHeight: number
    /** Cells grow up to these to fill the room. */
    maxCellWidth?: number
    maxRowHeight?: number
    /** For a few unequal columns: each one's width, as a multiple of their average. */
    shares?: number[]
    edgeWidth?: number
    headHeight?: number
    /** The cells hold fields, which take the focus and the keys in their place. */
    hasFields?: boolean
    /** Which cells are selected, where that can be more than the active one. */
    isSelected?: (row: number, column: number) => boolean
  }>(),
  {
    maxCellWidth: 100,
    maxRowHeight: 0,
    edgeWidth: 0,
    headHeight: 2,
    shares: undefined,
    isSelected: undefined,
  },
)
const active = defineModel<[row: number, column: number]>('active', { default: () => [0, 0] })
const viewport = useTemplateRef<HTMLElement>('viewport')
const size = useSize(viewport)
const { x: scrolledLeft, y: scrolledTop } = useScroll(viewport)

const edge = computed(() => props.edgeWidth * rem.value)
const head = computed(() => props.headHeight * rem.value)
const fit = (room: number, count: number, least: number, most: number): number =>
  Math.floor(Math.max(least * rem.value, Math.min(most * rem.value, room / count)))
const width = computed(() => fit(size.width - edge.value, props.columns, props.cellWidth, props.maxCellWidth))
const height = computed(() => fit(size.height - head.value, props.rows, props.rowHeight, props.maxRowHeight))

/** The active one stays drawn, so that scrolling does not drop the focus. */
function inView(offset: number, room: number, step: number, count: number, kept: number): number[] {
  const first = Math.max(0, Math.floor(offset / step) - 2)
  const end = Math.min(count, Math.ceil((offset + room) / step) + 1)
  const shown = range(first, end)
  return kept < first ? [kept, ...shown] : kept >= end ? [...shown, kept] : shown
}
const current = computed(() => [
  Math.min(active.value[0], props.rows - 1),
  Math.min(active.value[1], props.columns - 1),
])
const shownRows = computed(() =>
  inView(scrolledTop.value, size.height, height.value, props.rows, current.value[0]),
)
const shownColumns = computed(() =>
  inView(scrolledLeft.value, size.width, width.value, props.columns, current.value[1]),
)
const isActive = (row: number, column: number): boolean =>
  row === current.value[0] && column === current.value[1]
/** Where a column starts, from the first one's start. */
const startOf = (column: number): number =>
  width.value * (props.shares?.slice(0, column).reduce((sum, share) => sum + share, 0) ?? column)
const placeOf = (column: number): Record<string, string> => ({
  left: `${edge.value + startOf(column)}px`,
  width: `${startOf(column + 1) - startOf(column)}px`,
})

function reveal(): void {
  const element = viewport.value
  const [row, column] = current.value
  if (!element || size.height === 0) return
  element.scrollTop = clamp(
    element.scrollTop,
    head.value + (row + 1) * height.value - size.height,
    row * height.value,
  )
  element.scrollLeft = clamp(
    element.scrollLeft,
    edge.value + startOf(column + 1) - size.width,
    startOf(column),
  )
}
watch([() => current.value.join(), () => size.height > 0], reveal, { flush: 'post' })

async function moveTo(row: number, column: number): Promise<void> {
  active.value = [clamp(row, 0, props.rows - 1), clamp(column, 0, props.columns - 1)]
  await nextTick()
  reveal()
  const cell = viewport.value?.querySelector<HTMLElement>('[data-active]')
  ;(cell?.querySelector('input') ?? cell)?.focus({ preventScroll: true })
}

/** The rows and columns by which a key moves, if it does. */
function stepOf({ key, ctrlKey, metaKey }: KeyboardEvent): [rows: number, columns: number] | undefined {
  const page = Math.max(1, Math.floor((size.height - head.value) / height.value) - 1)
  const isFar = ctrlKey || metaKey
  const arrow = ARROWS[key]
  if (arrow) return isFar ? [arrow[0] * props.rows, arrow[1] * props.columns] : arrow
  const steps: typeof ARROWS = {
    PageUp: [-page, 0],
    PageDown: [page, 0],
    Home: [isFar ? -props.rows : 0, -props.columns],
    End: [isFar ? props.rows : 0, props.columns],
  }
  return steps[key]
}

function onKey(event: KeyboardEvent): void {
  const step = stepOf(event)
  if (!step || props.hasFields || (event.target as HTMLElement).closest('.head')) return
  event.preventDefault()
  void moveTo(current.value[0] + step[0], current.value[1] + step[1])
}

defineExpose({ moveTo, stepOf })
</script>

<template>
  <div
    ref="viewport"
    class="grid"
    role="grid"
    :aria-label="label"
    :aria-multiselectable="isSelected && true"
    :aria-rowcount="rows + 1"
    :aria-colcount="columns + (edge ? 1 : 0)"
    @keydown="onKey"
  >
    <div
      class="sheet"
      role="rowgroup"
      :style="{ width: `${edge + columns * width}px`, height: `${head + rows * height}px` }"
    >
      <div class="head" role="row" aria-rowindex="1" :style="{ height: `${head}px` }">
        <div v-if="edge" class="edge" role="columnheader" :style="{ width: `${edge}px` }">
          <slot name="corner" />
        </div>
        <div
          v-for="column in shownColumns"
          :key="column"
          class="cell"
          role="columnheader"
          :style="placeOf(column)"
        >
          <slot name="head" :column="column" />
        </div>
      </div>
      <div
        v-for="row in shownRows"
        :key="row"
        class="line"
        role="row"
        :aria-rowindex="row + 2"
        :style="{ top: `${head + row * height}px`, height: `${height}px` }"
      >
        <div v-if="edge" class="edge" role="rowheader" :style="{ width: `${edge}px` }">
          <slot name="edge" :row="row" />
        </div>
        <div
          v-for="column in shownColumns"
          :key="column"
          class="cell"
          role="gridcell"
          :aria-colindex="column + (edge ? 2 : 1)"
          :aria-selected="(isSelected ?? isActive)(row, column)"
          :data-active="isActive(row, column) || undefined"
          :tabindex="hasFields ? undefined : isActive(row, column) ? 0 : -1"
          :style="placeOf(column)"
          @focusin="hasFields || isActive(row, column) || (active = [row, column])"
        >
          <slot :row="row" :column="column" :is-active="isActive(row, column)" />
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.grid {
  min-height: 0;
  overflow: auto;
  contain: strict;
}
.sheet {
  position: relative;
}
.head {
  position: sticky;
  top: 0;
  z-index: 3;
  font-size: 0.9rem;
  font-weight: 600;
  background: var(--surface);
}
.line {
  position: absolute;
  width: 100%;
}
.cell,
.edge {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  place-items: center;
  height: 100%;
  overflow: hidden;
  border-bottom: 1px solid var(--line);
}
.cell {
  position: absolute;
  top: 0;
  outline-offset: -2px;
}
.edge {
  position: sticky;
  left: 0;
  z-index: 2;
  font-weight: 600;
  background: var(--surface);
}
</style>
