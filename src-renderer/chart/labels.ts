// Finds room for the names on a chart, in pixels, so that none covers another or a named point.

export interface Box {
  x: number
  y: number
  width: number
  height: number
}

export type Side = [across: number, down: number]

export interface Label {
  /** The point that is named. */
  at: number[]
  width: number
  height: number
  /** The side of the point on which the name reads best. */
  side: Side
}

export interface Placed extends Box {
  /** Too far from its point to be read as its name without a line. */
  isAway: boolean
}

const SIDES: Side[] = [-1, 0, 1].flatMap((across) =>
  [-1, 0, 1].flatMap((down): Side[] => (across || down ? [[across, down]] : [])),
)
/** How many lines of text away from its point a name may stand. Further, it would mislead. */
const FURTHEST = 7
/** What a place costs, in steps away from the best side: for each line of distance, and for covering the curve. */
const COSTS = { line: 3, curve: 8 }

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height
const around = ([x, y]: number[], reach: number): Box => ({
  x: x - reach,
  y: y - reach,
  width: 2 * reach,
  height: 2 * reach,
})
const holds = (outer: Box, { x, y, width, height }: Box): boolean =>
  x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height

/**
 * A place for each label, earlier ones first; none if its point is out of the plot or there is no room.
 * `gap` is the room kept around a named point. The dots of the `curve` are covered only for want of better.
 */
export function placeLabels(
  labels: Label[],
  plot: Box,
  gap: number,
  curve: number[][],
): (Placed | undefined)[] {
  const taken = labels.map(({ at }) => around(at, gap / 2))
  const dots = curve.map((at) => around(at, gap / 4))
  return labels.map(({ at, width, height, side }) => {
    if (!holds(plot, around(at, 0))) return undefined
    let best: { box: Placed; cost: number } | undefined
    for (let lines = 0; lines <= FURTHEST && lines * COSTS.line < (best?.cost ?? Infinity); lines++) {
      for (const [across, down] of SIDES) {
        const reach = gap * (across && down ? 0.7 : 1) + lines * height
        const wanted = at[0] + across * (down ? 0.7 * gap : reach) + ((across - 1) * width) / 2
        const box = {
          // Above or below its point, a name can slide to stay in the plot.
          x: down ? Math.max(plot.x, Math.min(wanted, plot.x + plot.width - width - 1)) : wanted,
          y: at[1] + down * reach + ((down - 1) * height) / 2,
          width,
          height,
          isAway: lines > 0,
        }
        if (!holds(plot, box) || taken.some((other) => overlap(box, other))) continue
        const cost =
          Math.hypot(across - side[0], down - side[1]) +
          lines * COSTS.line +
          (dots.some((dot) => overlap(box, dot)) ? COSTS.curve : 0)
        if (!best || cost < best.cost) best = { box, cost }
      }
    }
    if (best) taken.push(best.box)
    return best?.box
  })
}
