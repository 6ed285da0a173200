<script setup lang="ts">
import { cross, range } from 'd3-array'
import { computed, ref, useTemplateRef, watch, watchPostEffect } from 'vue'
import { isOneItem } from '@shared/auction/lots'
import type { NumberStyle } from '@shared/numbers/display'
import { look, palette, rem } from '../ui/appearance'
import { ARROWS, clamp } from '../ui/events'
import { amountWidth } from '../ui/text-width'
import { useDrag, type Follower } from '../ui/use-drag'
import { useSize } from '../ui/use-size'
import { bitmapOf, MapPainter, type Viewport } from './map-painter'
import { scalesOf } from './map-scale'
import MapAxis from './MapAxis.vue'
import MapLegend from './MapLegend.vue'
import { regionsIn, regionsOf, type Plane } from './regions'

type Cell = [row: number, column: number]

const FEWEST_CELLS = 4
/** Cells smaller than this are painted in blocks about this wide, so that a stroke can be seen. */
const BRUSH_PIXELS = 14
const props = defineProps<{
  slice: Plane
  styleOf: NumberStyle
  isThumbnail?: boolean
  /** A drag paints, where otherwise it pans. */
  isPaintable?: boolean
  differs?: (row: number, column: number) => boolean
}>()
const active = defineModel<Cell>('active')
const emit = defineEmits<{ paint: [cells: Cell[]] }>()
const canvas = useTemplateRef<HTMLCanvasElement>('canvas')
const size = useSize(canvas)

const whole = (): Viewport => ({ row: 0, column: 0, rows: props.slice.rows, columns: props.slice.columns })
const view = ref(whole())
watch(
  () => `${props.slice.rows} ${props.slice.columns}`,
  () => (view.value = whole()),
)
const isZoomed = computed(
  () => view.value.rows < props.slice.rows || view.value.columns < props.slice.columns,
)

const scales = computed(() => scalesOf(props.slice))
const regions = computed(() => regionsOf(props.slice, props.styleOf, palette.value))
const colours = computed(() => regions.value.list.map(({ colour }) => colour))
const bitmap = computed(() => bitmapOf(props.slice, colours.value, regions.value.at))
const legend = computed(() =>
  isOneItem(props.slice.instance.lots) ? undefined : regionsIn(props.slice, regions.value),
)
const layers = computed(() => {
  const { slice, differs } = props
  if (!differs) return [bitmap.value]
  const veil = [`${palette.value.surface}b8`, '#00000000']
  return [bitmap.value, bitmapOf(slice, veil, (row, column) => Number(differs(row, column)))]
})

watchPostEffect(() => {
  if (!canvas.value || size.width === 0) return
  canvas.value.width = size.width * devicePixelRatio
  canvas.value.height = size.height * devicePixelRatio
  const context = canvas.value.getContext('2d')!
  context.scale(devicePixelRatio, devicePixelRatio)
  const painter = new MapPainter(context, size, view.value, look.value, scales.value)
  painter.paint(props.slice, regions.value, layers.value, active.value)
})

function moveView(next: Viewport): void {
  const { rows, columns } = props.slice
  view.value = {
    ...next,
    row: clamp(next.row, 0, rows - next.rows),
    column: clamp(next.column, 0, columns - next.columns),
  }
}

/** Zooms so that the place (in cells) stays where it is on screen. */
function zoom(factor: number, [row, column]: number[]): void {
  const { value: old } = view
  const fit = (count: number, all: number): number => clamp(count / factor, Math.min(all, FEWEST_CELLS), all)
  const rows = fit(old.rows, props.slice.rows)
  const columns = fit(old.columns, props.slice.columns)
  moveView({
    rows,
    columns,
    row: row - ((row - old.row) * rows) / old.rows,
    column: column - ((column - old.column) * columns) / old.columns,
  })
}
const zoomOnActive = (factor: number): void =>
  zoom(
    factor,
    (active.value ?? [0, 0]).map((at) => at + 0.5),
  )

function placeOf({ clientX, clientY }: MouseEvent): number[] {
  const box = canvas.value!.getBoundingClientRect()
  const { value: now } = view
  return [
    scales.value[0].cellAt((clientY - box.top) / box.height, now.row, now.rows),
    scales.value[1].cellAt((clientX - box.left) / box.width, now.column, now.columns),
  ]
}
const cellOf = ([row, column]: number[]): Cell => [
  clamp(Math.floor(row), 0, props.slice.rows - 1),
  clamp(Math.floor(column), 0, props.slice.columns - 1),
]

function blockAround(cell: Cell): Cell[] {
  const counts = [view.value.rows / size.height, view.value.columns / size.width]
  const [rows, columns] = cell.map((at, axis) => {
    const count = Math.max(1, Math.floor(BRUSH_PIXELS * counts[axis]))
    const first = at - (at % count)
    const end = axis === 0 ? props.slice.rows : props.slice.columns
    return range(first, Math.min(first + count, end))
  })
  return cross(rows, columns)
}

function onPress(press: PointerEvent): Follower | undefined {
  if (props.isThumbnail) return undefined
  let from = placeOf(press)
  active.value = cellOf(from)
  return (event) => {
    const to = placeOf(event)
    if (!props.isPaintable)
      return moveView({
        ...view.value,
        row: view.value.row + from[0] - to[0],
        column: view.value.column + from[1] - to[1],
      })
    const steps = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) * 2) + 1
    emit(
      'paint',
      Array.from({ length: steps }, (_, step) =>
        cellOf(from.map((start, axis) => start + ((to[axis] - start) * (step + 1)) / steps)),
      ).flatMap(blockAround),
    )
    active.value = cellOf((from = to))
  }
}
useDrag(canvas, onPress)

function onKey(event: KeyboardEvent): void {
  const step = ARROWS[event.key]
  const here: Cell = active.value ?? [0, 0]
  if (event.key === '+' || event.key === '-') zoomOnActive(event.key === '+' ? 2 : 0.5)
  else if (props.isPaintable && (event.key === ' ' || event.key === 'Enter')) emit('paint', [here])
  else if (step) {
    const [row, column] = (active.value = cellOf(
      here.map((at, axis) => at + step[axis] * (event.shiftKey ? 10 : 1)),
    ))
    const { value: now } = view
    moveView({
      ...now,
      row: clamp(now.row, row + 1 - now.rows, row),
      column: clamp(now.column, column + 1 - now.columns, column),
    })
  } else return
  event.preventDefault()
}

const tickWidth = computed(() => {
  const { values } = props.slice.instance.bidders[props.slice.axes.columnBidder ?? 0]
  return Math.max(4.5, amountWidth([props.styleOf.money(Math.max(values[0], values.at(-1)!))]))
})
const axis = computed(() => ({
  plane: props.slice,
  scales: scales.value,
  view: view.value,
  numbers: props.styleOf,
}))
</script>

<template>
  <div class="map">
    <MapAxis
      v-if="slice.axes.columnBidder !== undefined"
      v-bind="axis"
      :most-ticks="size.width / (tickWidth * rem)"
    />
    <MapAxis v-bind="axis" is-vertical :most-ticks="size.height / (1.8 * rem)" />
    <canvas
      ref="canvas"
      :role="isThumbnail ? 'img' : 'application'"
      :tabindex="isThumbnail ? undefined : 0"
      :aria-label="
        isThumbnail ? 'Who wins, and at what price' : 'Map of who wins. Arrow keys move, plus and minus zoom.'
      "
      :class="{ live: !isThumbnail }"
      @keydown="onKey"
      @wheel="isThumbnail || zoom(2 ** (-$event.deltaY / 300), placeOf($event))"
    />
    <MapLegend v-if="legend" class="key" :regions="legend" :bidders="slice.instance.bidders" />
    <div v-if="!isThumbnail && Math.max(slice.rows, slice.columns) > 12" class="row zoom">
      <button v-if="isZoomed" @click="view = whole()">Show all</button>
      <button v-if="isZoomed" aria-label="Zoom out" @click="zoomOnActive(0.5)">−</button>
      <button aria-label="Zoom in" @click="zoomOnActive(2)">+</button>
    </div>
  </div>
</template>

<style scoped>
.map {
  position: relative;
  display: grid;
  grid-template: '. top' auto 'left map' minmax(0, 1fr) 'key key' auto / auto minmax(0, 1fr);
}
.key {
  grid-area: key;
}
canvas {
  grid-area: map;
  width: 100%;
  height: 100%;
}
.live {
  cursor: crosshair;
  touch-action: none;
}
.zoom {
  position: absolute;
  top: -0.3rem;
  right: 0;
  gap: 0.3rem;
}
.zoom button {
  min-height: 1.7rem;
  padding-block: 0;
}
</style>
