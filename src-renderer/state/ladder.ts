import type { Instance, Objective, Point } from '@shared/auction/instance'
import { certainly, type Mechanism } from '@shared/auction/rule'
import {
  SIMPLE_FAMILIES,
  simpleRule,
  type SimpleFamily,
  type SimpleFrontiers,
  type SimplePoint,
} from '@shared/auction/simple'
import { familyName } from '@shared/explain/simple-words'
import { reaches } from '@shared/numbers/closeness'

/** What each family is asked for: the most of one total above a floor on the other, or the most for a weight. */
export type Target = { axis: Objective; least: number } | { lambda: number }

export interface SimpleAuction extends SimplePoint {
  name: string
  mechanism: Mechanism
}

export interface Rung {
  family: SimpleFamily
  /** Absent if none that was found meets the floor. */
  auction?: SimpleAuction
  isComplete: boolean
}

export function simpleAuction(name: string, point: SimplePoint): SimpleAuction {
  return { ...point, name, mechanism: certainly(simpleRule(point.terms)) }
}

function bestFor(points: SimplePoint[], target: Target): SimplePoint | undefined {
  if ('lambda' in target) {
    const merit = ({ welfare, revenue }: Point): number => revenue + target.lambda * welfare
    return points.reduce((best, point) => (merit(point) > merit(best) ? point : best))
  }
  return (target.axis === 'welfare' ? points : [...points].reverse()).find((point) =>
    reaches(point[target.axis], target.least),
  )
}

export function ladderOf(instance: Instance, families: SimpleFrontiers, target: Target): Rung[] {
  return SIMPLE_FAMILIES.map((family) => {
    const { points, isComplete } = families[family]
    const point = bestFor(points, target)
    return {
      family,
      isComplete,
      auction: point && simpleAuction(familyName(family, instance), point),
    }
  })
}
