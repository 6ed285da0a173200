import { NO_WINNER } from '@shared/auction/rule'
import type { Slice } from '@shared/explain/slice'
import type { NumberStyle } from '@shared/numbers/display'
import { FONT } from '../ui/appearance'
import type { Look } from '../ui/echarts'
import { badgesOf, bidderColour, inkOnBidder } from '../ui/palette'

/** Who wins each cell of a plane. A rule's plane is a `Slice`, which also has prices and thresholds. */
export type Plane = Pick<Slice, 'instance' | 'axes' | 'rows' | 'columns' | 'winner'> &
  Partial<Pick<Slice, 'price' | 'rowBidderThresholds' | 'columnBidderThresholds'>>

/** The part of the plane in view, in cells. */
export interface Viewport {
  row: number
  column: number
  rows: number
  columns: number
}

export interface Decorations {
  active?: [row: number, column: number]
  differences?: HTMLCanvasElement
}

/** A pixel for each cell. Zooming only stretches it, so a million cells cost no more than a hundred. */
export function bitmapOf(
  rows: number,
  columns: number,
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

export function winnersBitmap(plane: Plane, { palette }: Look): HTMLCanvasElement {
  const colours = [palette.raised, ...plane.instance.bidders.map((_, bidder) => bidderColour(bidder))]
  return bitmapOf(plane.rows, plane.columns, colours, (row, column) => plane.winner(row, column) + 1)
}

export class MapPainter {
  private readonly cellWidth: number
  private readonly cellHeight: number

  constructor(
    private readonly context: CanvasRenderingContext2D,
    size: { width: number; height: number },
    private readonly view: Viewport,
    private readonly look: Look,
  ) {
    this.cellWidth = size.width / view.columns
    this.cellHeight = size.height / view.rows
  }

  paint(
    plane: Plane,
    winners: HTMLCanvasElement,
    style: NumberStyle,
    { active, differences }: Decorations,
  ): void {
    const { context, look } = this
    context.imageSmoothingEnabled = false
    for (const layer of differences ? [winners, differences] : [winners]) {
      context.drawImage(
        layer,
        this.x(0),
        this.y(0),
        plane.columns * this.cellWidth,
        plane.rows * this.cellHeight,
      )
    }
    if (Math.min(this.cellWidth, this.cellHeight) > 1.15 * look.rem) this.paintCells(plane, style)
    else this.paintRegionNames(plane)
    this.paintCurve(plane.rowBidderThresholds, plane.rows, [], (line, threshold) => [
      this.x(line),
      this.y(threshold),
    ])
    this.paintCurve(plane.columnBidderThresholds, plane.columns, [5, 4], (line, threshold) => [
      this.x(threshold),
      this.y(line),
    ])
    if (active) this.paintActive(...active)
  }

  private x(column: number): number {
    return (column - this.view.column) * this.cellWidth
  }

  private y(row: number): number {
    return (row - this.view.row) * this.cellHeight
  }

  private write(text: string, winner: number, x: number, y: number, size: number): void {
    const { context } = this
    Object.assign(context, { font: `600 ${size}px ${FONT}`, textAlign: 'center', textBaseline: 'middle' })
    context.fillStyle = winner === NO_WINNER ? this.look.palette.muted : inkOnBidder(winner)
    context.fillText(text, x, y)
  }

  private paintCells(plane: Plane, style: NumberStyle): void {
    const { context, view, look, cellWidth, cellHeight } = this
    const badges = badgesOf(plane.instance.bidders)
    const size = Math.min(look.rem, 0.7 * cellHeight, 0.7 * cellWidth)
    Object.assign(context, { strokeStyle: look.palette.surface, lineWidth: 1 })
    for (let row = Math.floor(view.row); row < Math.min(plane.rows, view.row + view.rows); row++) {
      for (
        let column = Math.floor(view.column);
        column < Math.min(plane.columns, view.column + view.columns);
        column++
      ) {
        context.strokeRect(this.x(column), this.y(row), cellWidth, cellHeight)
        const winner = plane.winner(row, column)
        const price =
          winner !== NO_WINNER && plane.price && cellWidth > 3 * size
            ? style.price(plane.price(row, column))
            : undefined
        const texts =
          winner === NO_WINNER
            ? ['no sale', '–']
            : [
                ...(price ? [`${badges[winner]} pays ${price}`, `${badges[winner]} ${price}`] : []),
                badges[winner],
              ]
        const text = texts.find(({ length }) => length * 0.6 * size < cellWidth) ?? ''
        this.write(text, winner, this.x(column + 0.5), this.y(row + 0.5), size)
      }
    }
  }

  /** Names each region at its centre, if that lies inside it. */
  private paintRegionNames(plane: Plane): void {
    const { view } = this
    const SAMPLES = 24
    const regions = new Map<number, number[][]>()
    for (let sample = 0; sample < SAMPLES ** 2; sample++) {
      const row = view.row + ((Math.floor(sample / SAMPLES) + 0.5) * view.rows) / SAMPLES
      const column = view.column + (((sample % SAMPLES) + 0.5) * view.columns) / SAMPLES
      const winner = plane.winner(Math.floor(row), Math.floor(column))
      regions.set(winner, regions.get(winner) ?? [])
      regions.get(winner)!.push([row, column])
    }
    const { bidders } = plane.instance
    const haveRoom = bidders.every(
      ({ name }) => 3 * name.length * this.look.rem < view.columns * this.cellWidth,
    )
    const names = haveRoom ? bidders.map(({ name }) => name) : badgesOf(bidders)
    for (const [winner, cells] of regions) {
      const [row, column] = [0, 1].map(
        (axis) => cells.reduce((sum, cell) => sum + cell[axis], 0) / cells.length,
      )
      if (cells.length < 40 || plane.winner(Math.floor(row), Math.floor(column)) !== winner) continue
      const text = winner === NO_WINNER ? 'no sale' : `${names[winner]} wins`
      this.write(text, winner, this.x(column), this.y(row), this.look.rem)
    }
  }

  private paintCurve(
    thresholds: number[] | undefined,
    never: number,
    dashes: number[],
    place: (line: number, threshold: number) => [number, number],
  ): void {
    const { context } = this
    Object.assign(context, { strokeStyle: this.look.palette.ink, lineWidth: 2 })
    context.setLineDash(dashes)
    context.beginPath()
    thresholds?.forEach((threshold, line) => {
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
    const [width, height] = [Math.max(this.cellWidth - 4, 10), Math.max(this.cellHeight - 4, 10)]
    for (const [strokeStyle, lineWidth] of [
      [look.palette.surface, 6],
      [look.palette.highlight, 3],
    ]) {
      Object.assign(context, { strokeStyle, lineWidth })
      context.strokeRect(this.x(column + 0.5) - width / 2, this.y(row + 0.5) - height / 2, width, height)
    }
  }
}
