// The two states of a spreadsheet: cells are selected, or one is being typed into.
import { computed, shallowRef, watch, type ComputedRef, type Ref, type ShallowRef } from 'vue'
import { clamp } from '../ui/events'

export type Cell = [row: number, column: number]

interface Entry {
  cell: Cell
  text: string
  /** Opened by F2 or a double click, so that Left and Right move the caret and not the selection. */
  hasCaret: boolean
}

export interface Area {
  row: number
  column: number
  rows: number
  columns: number
}

export interface Sheet {
  cursor: ComputedRef<Cell>
  area: ComputedRef<Area>
  entry: ShallowRef<Entry | undefined>
  isSelected(row: number, column: number): boolean
  /** Finishes any entry, and selects a cell, or every cell from where the selection began. */
  select(cell: Cell, isExtending?: boolean): void
  /** Selects every cell and leaves the cursor where it is, so that typing still goes into that cell. */
  selectAll(): void
  finish(): void
  /** One text for each selected cell, by rows. */
  mapArea(text: (row: number, column: number) => string): string[][]
}

export function useSheet(
  active: Ref<Cell>,
  table: {
    size(): [rows: number, columns: number]
    textAt(row: number, column: number): string
    write(row: number, column: number, block: string[][]): void
  },
): Sheet {
  const anchor = shallowRef<Cell>()
  const isAll = shallowRef(false)
  const entry = shallowRef<Entry>()
  const inside = (cell: Cell): Cell => cell.map((at, axis) => clamp(at, 0, table.size()[axis] - 1)) as Cell
  const cursor = computed(() => inside(active.value))
  const area = computed(() => {
    if (isAll.value) return { row: 0, column: 0, rows: table.size()[0], columns: table.size()[1] }
    const from = inside(anchor.value ?? cursor.value)
    const to = cursor.value
    const [row, column] = from.map((at, axis) => Math.min(at, to[axis]))
    const [rows, columns] = from.map((at, axis) => Math.abs(at - to[axis]) + 1)
    return { row, column, rows, columns }
  })

  watch(
    () => table.size().join(),
    () => (isAll.value = false),
  )

  function finish(): void {
    if (!entry.value) return
    const { cell, text } = entry.value
    entry.value = undefined
    if (text.trim() !== table.textAt(...cell)) table.write(...cell, [[text.trim()]])
  }

  return {
    cursor,
    area,
    entry,
    finish,
    select(cell, isExtending) {
      finish()
      isAll.value = false
      anchor.value = isExtending ? (anchor.value ?? cursor.value) : undefined
      active.value = inside(cell)
    },
    selectAll: () => (isAll.value = true),
    isSelected(down, right) {
      const { row, column, rows, columns } = area.value
      return down >= row && down < row + rows && right >= column && right < column + columns
    },
    mapArea(text) {
      const { row, column, rows, columns } = area.value
      return Array.from({ length: rows }, (_, down) =>
        Array.from({ length: columns }, (_, right) => text(row + down, column + right)),
      )
    },
  }
}
