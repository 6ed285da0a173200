<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Frontier } from '@shared/auction/frontier'
import type { Point } from '@shared/auction/instance'
import { useFrontier } from '../state/frontier'
import { isInDent } from '../state/scene'
import { useSelection } from '../state/selection'
import VirtualGrid from '../ui/VirtualGrid.vue'

const props = defineProps<{ frontier: Frontier }>()
const AXES = ['welfare', 'revenue'] as const
const solved = useFrontier()
const selection = useSelection()
const order = ref({ column: 0, sign: 1 })
const activeColumn = ref(0)

const columns = computed(() => {
  const { points } = props.frontier
  const measures = solved.measures!
  const closest = points
    .slice(1)
    .reduce((least, { welfare }, at) => Math.min(least, welfare - points[at].welfare), Infinity)
  const amount = (
    name: string,
    key: (point: Point) => number,
    show: (point: Point) => string,
  ): { name: string; key: typeof key; show: typeof show } => ({ name, key, show })
  return [
    ...AXES.map((axis) =>
      amount(
        measures.name(axis),
        (point) => point[axis],
        (point) => measures.amountOf(point, axis, closest),
      ),
    ),
    ...AXES.map((axis) =>
      amount(
        measures.standingHeading(axis),
        (point) => point[axis],
        (point) => measures.shortStanding(point, axis, 0, false),
      ),
    ),
    amount(
      'Place',
      (point) => Number(isInDent(props.frontier, point)),
      (point) => (isInDent(props.frontier, point) ? 'In a dent' : 'On the hull'),
    ),
  ]
})
const rows = computed(() => {
  const { key } = columns.value[order.value.column]
  return [...props.frontier.points].sort((a, b) => order.value.sign * (key(a) - key(b)))
})
const selectedRow = computed(() =>
  rows.value.findIndex(
    ({ welfare, revenue }) =>
      welfare === selection.selected?.welfare && revenue === selection.selected.revenue,
  ),
)

function activate([row, column]: [number, number]): void {
  activeColumn.value = column
  selection.choosePoint(rows.value[row])
}

function sortBy(column: number): void {
  order.value = { column, sign: order.value.column === column ? -order.value.sign : 1 }
}
</script>

<template>
  <VirtualGrid
    label="Points of the frontier"
    :rows="rows.length"
    :columns="columns.length"
    :cell-width="7"
    :row-height="2.1"
    :head-height="2.3"
    :active="[Math.max(0, selectedRow), activeColumn]"
    @update:active="activate"
  >
    <template #head="{ column }">
      <button class="quiet" @click="sortBy(column)">
        {{ columns[column].name }} {{ order.column !== column ? '' : order.sign > 0 ? '↑' : '↓' }}
      </button>
    </template>
    <template #default="{ row, column }">
      <span class="entry" :class="{ chosen: row === selectedRow }" @click="activate([row, column])">{{
        columns[column].show(rows[row])
      }}</span>
    </template>
  </VirtualGrid>
</template>

<style scoped>
button {
  font-weight: 600;
}
.entry {
  display: grid;
  place-items: center;
  width: 100%;
  height: 100%;
  cursor: pointer;
}
.chosen {
  font-weight: 600;
  background: color-mix(in srgb, var(--highlight) 14%, transparent);
}
</style>
