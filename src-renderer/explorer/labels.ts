import { rangeOf, shareIn, type NamedPoint, type Scene } from './scene'

/** The room that a name takes, as shares of the plot. */
const [NAME_WIDTH, NAME_HEIGHT] = [0.12, 0.05]

export interface Label {
  point: NamedPoint
  /** Empty when the name stands in another point's label. */
  text: string
  align: 'left' | 'center' | 'right'
}

/** Points that lie too close for a label each share one, which lists them in order beside the outermost. */
export function placeLabels(points: NamedPoint[], scene: Scene, isAbove: boolean): Label[] {
  const [xRange, yRange] = [rangeOf(scene, 'welfare'), rangeOf(scene, 'revenue')]
  const places = points
    .map((point) => ({
      point,
      x: shareIn(xRange, point.welfare),
      y: shareIn(yRange, point.revenue),
      names: [point.name],
    }))
    .sort((a, b) => (isAbove ? a.y - b.y : b.y - a.y))
  places.forEach((place, at) => {
    const covered = places
      .slice(at + 1)
      .find(
        ({ x, y }) =>
          Math.abs(x - place.x) < NAME_WIDTH && Math.abs(y - place.y) < NAME_HEIGHT * place.names.length,
      )
    covered?.names.unshift(...place.names.splice(0))
  })
  return places.map(({ point, x, names }) => ({
    point,
    text: (isAbove ? names.reverse() : names).join('\n'),
    align: x > (isAbove ? 0.8 : 0.7) ? 'right' : isAbove || x < 0.2 ? 'left' : 'center',
  }))
}
