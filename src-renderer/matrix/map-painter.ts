import { cross, group, mean, pairs, range } from 'd3-array'
import { isOneItem } from '@shared/auction/lots'
import { Slice } from '@shared/explain/slice'
import { FONT } from '../ui/appearance'
import type { Look } from '../ui/echarts'
import { badgesOf } from '../ui/palette'
import type { MapScale } from './map-scale'
import type { Plane, Region, Regions } from './regions'

/** With more sizes than this their curves would hide the colours, and only the smallest lot's is drawn. */
export const MOST_CURVES = 4

/** The part of the plane in view, in cells. */
export interface Viewport {
  row: number
  column: number
  rows: number
  columns: number
}

/** A pixel for each cell. Zooming only stretches it, so a million cells cost no more than a hundred. */
export function bitmapOf(
  { rows, columns }: Pick<Plane, 'rows' | 'columns'>,
  colours: string[],
  colourAt: (row: number, column: number) => number,
): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: columns, height: rows })
  const image = new ImageData(columns, rows)
  const pixels = new Uint32Array(image.data.buffer)
  const packed = colours.map(
    (hex) =>
      new Uint32Array(
        Uint8Array.from([1, 3, 5, 7], (at) => parseInt(hex.slice(at, at + 2) || 'ff', 16)).buffer,
      )[0],
  )
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) pixels[at++] = packed[colourAt(row, column)]
  }
  canvas.getContext('2d')!.putImageData(image, 0, 0)
  return canvas
}

export class MapPainter {
  private readonly cellWidth: number
  private readonly cellHeight: number

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly size: { width: number; height: number },
    private readonly view: Viewport,
    private readonly look: Look,
    private readonly scales: MapScale[],
  ) {
    this.cellWidth = size.width / view.columns
    this.cellHeight = size.height / view.rows
  }

  /** The `layers` are bitmaps, from the lowest up. */
  paint(
    plane: Plane,
    regions: Regions,
    layers: HTMLCanvasElement[],
    active?: [row: number, column: number],
  ): void {
    const { context, look } = this
    context.imageSmoothingEnabled = false
    for (const layer of layers) this.paintBitmap(layer)
    if (Math.min(this.cellWidth, this.cellHeight) > 1.15 * look.rem) this.paintCells(plane, regions)
    else this.paintRegionNames(plane, regions)
    if (plane instanceof Slice) this.paintCurves(plane)
    if (active) this.paintActive(...active)
  }

  private x(column: number): number {
    return this.scales[1].shareOf(column, this.view.column, this.view.columns) * this.size.width
  }

  private y(row: number): number {
    return this.scales[0].shareOf(row, this.view.row, this.view.rows) * this.size.height
  }

  /** A piece for each pair of runs of equal cells, on whole pixels so that no seam shows. */
  private paintBitmap(layer: HTMLCanvasElement): void {
    const [rows, columns] = this.scales.map(({ breaks }) => breaks)
    const snap = (length: number): number => Math.round(length * devicePixelRatio) / devicePixelRatio
    for (const [[top, bottom], [left, right]] of cross(pairs(rows), pairs(columns))) {
      const x = snap(this.x(left))
      const y = snap(this.y(top))
      const width = snap(this.x(right)) - x
      const height = snap(this.y(bottom)) - y
      this.context.drawImage(layer, left, top, right - left, bottom - top, x, y, width, height)
    }
  }

  private write(text: string, { ink }: Region, x: number, y: number, size: number): void {
    const { context } = this
    Object.assign(context, { font: `600 ${size}px ${FONT}`, textAlign: 'center', textBaseline: 'middle' })
    context.fillStyle = ink
    context.fillText(text, x, y)
  }

  private paintCells(plane: Plane, regions: Regions): void {
    const { context, view, look, cellWidth, cellHeight } = this
    const size = Math.min(look.rem, 0.7 * cellHeight, 0.7 * cellWidth)
    Object.assign(context, { strokeStyle: look.palette.surface, lineWidth: 1 })
    const rows = range(Math.floor(view.row), Math.min(plane.rows, view.row + view.rows))
    const columns = range(Math.floor(view.column), Math.min(plane.columns, view.column + view.columns))
    for (const [row, column] of cross(rows, columns)) {
      const width = this.x(column + 1) - this.x(column)
      const height = this.y(row + 1) - this.y(row)
      context.strokeRect(this.x(column), this.y(row), width, height)
      if (height < size) continue
      const text = regions.texts(row, column).find(({ length }) => length * 0.6 * size < width) ?? ''
      this.write(text, regions.list[regions.at(row, column)], this.x(column + 0.5), this.y(row + 0.5), size)
    }
  }

  /** Names each region as near its centre as the name fits inside it. */
  private paintRegionNames(plane: Plane, regions: Regions): void {
    const { view } = this
    const SAMPLES = 24
    const shares = range(SAMPLES).map((at) => (at + 0.5) / SAMPLES)
    const rows = shares.map((share) => this.scales[0].cellAt(share, view.row, view.rows))
    const columns = shares.map((share) => this.scales[1].cellAt(share, view.column, view.columns))
    const samples = group(cross(rows, columns), ([y, x]) => regions.at(Math.floor(y), Math.floor(x)))
    const { bidders, lots } = plane.instance
    const haveRoom =
      isOneItem(lots) &&
      bidders.every(({ name }) => 3 * name.length * this.look.rem < view.columns * this.cellWidth)
    const names = haveRoom ? bidders.map(({ name }) => name) : badgesOf(bidders)
    for (const [region, cells] of samples) {
      const [row, column] = [0, 1].map((axis) => mean(cells, (cell) => cell[axis])!)
      const text = regions.list[region].label(names)
      const halfWidth = 0.3 * text.length * this.look.rem
      const down = (0.6 * this.look.rem) / this.cellHeight
      const holds = (y: number, x: number): boolean =>
        y >= view.row &&
        y < view.row + view.rows &&
        x >= view.column &&
        x < view.column + view.columns &&
        regions.at(Math.floor(y), Math.floor(x)) === region
      // Cells differ in width, so the name's ends are found on the canvas.
      const holdsName = (y: number, x: number): boolean =>
        [-halfWidth, 0, halfWidth].every((offset) => {
          const share = (this.x(x) + offset) / this.size.width
          const at = this.scales[1].cellAt(share, view.column, view.columns)
          return share >= 0 && share <= 1 && holds(y - down, at) && holds(y + down, at)
        })
      const distance = ([y, x]: number[]): number =>
        Math.hypot((y - row) / view.rows, (x - column) / view.columns)
      const place = [[row, column], ...cells.sort((a, b) => distance(a) - distance(b))].find(([y, x]) =>
        holdsName(y, x),
      )
      if (cells.length >= 40 && place)
        this.write(text, regions.list[region], this.x(place[1]), this.y(place[0]), this.look.rem)
    }
  }

  private paintCurves({ instance, rows, columns, rowBidderLines, columnBidderLines }: Slice): void {
    const { length } = instance.lots.steps
    for (let step = 0; step < (length > MOST_CURVES ? 1 : length); step++) {
      const [inColumns, inRows] = [rowBidderLines, columnBidderLines].map(({ thresholds }) =>
        thresholds.map((line) => line[step]),
      )
      this.paintCurve(inColumns, rows, [], (line, threshold) => [this.x(line), this.y(threshold)])
      this.paintCurve(inRows, columns, [5, 4], (line, threshold) => [this.x(threshold), this.y(line)])
    }
  }

  private paintCurve(
    thresholds: number[],
    never: number,
    dashes: number[],
    place: (line: number, threshold: number) => [number, number],
  ): void {
    const { context } = this
    Object.assign(context, { strokeStyle: this.look.palette.ink, lineWidth: 2 })
    context.setLineDash(dashes)
    context.beginPath()
    thresholds.forEach((threshold, line) => {
      if (threshold === never) return
      if (line === 0 || thresholds[line - 1] === never) context.moveTo(...place(line, threshold))
      else context.lineTo(...place(line, threshold))
      context.lineTo(...place(line + 1, threshold))
    })
    context.stroke()
    context.setLineDash([])
  }

  private paintActive(row: number, column: number): void {
    const { context, look } = this
    const width = Math.max(this.cellWidth - 4, 10)
    const height = Math.max(this.cellHeight - 4, 10)
    for (const [strokeStyle, lineWidth] of [
      [look.palette.surface, 6],
      [look.palette.highlight, 3],
    ]) {
      Object.assign(context, { strokeStyle, lineWidth })
      context.strokeRect(this.x(column + 0.5) - width / 2, this.y(row + 0.5) - height / 2, width, height)
    }
  }
}
