import { exactPointOf, otherObjective, type ExactPoint, type Objective } from '@shared/auction/instance'
import type { Answer } from '@shared/auction/queries'
import { within } from '@shared/input-error'
import { Fraction, readFraction, toNumber } from '@shared/numbers/exact'
import type { FrontierSearch } from '../search/frontier-search'

/** The least that is acceptable on each axis, and the axis to make the most of. */
export interface Floors extends ExactPoint {
  objective: Objective
}

export function readFloors(search: FrontierSearch, given: Partial<Record<Objective, string>>): Floors {
  const read = (axis: Objective): Fraction => {
    const text = given[axis]?.trim() ?? '0'
    const amount = within(`the ${axis} floor`, () => readFraction(text.replace(/%$/, '')))
    if (amount.s < 0n) return new Fraction(0)
    return text.endsWith('%') ? amount.mul(endOf(search, axis)[axis]).div(100) : amount
  }
  const objective = given.welfare === undefined && given.revenue !== undefined ? 'welfare' : 'revenue'
  return { welfare: read('welfare'), revenue: read('revenue'), objective }
}

export function endOf(search: FrontierSearch, objective: Objective): ExactPoint {
  return exactPointOf(search.engine.instance, search.ends[objective].totals)
}

export function meets(point: ExactPoint, floors: ExactPoint): boolean {
  return point.welfare.gte(floors.welfare) && point.revenue.gte(floors.revenue)
}

export function describeFloors(floors: ExactPoint): string {
  const axes = (['welfare', 'revenue'] as const).filter((axis) => floors[axis].n > 0n)
  return axes.map((axis) => `${axis} of at least ${toNumber(floors[axis])}`).join(' and ')
}

export function noneAbove(search: FrontierSearch, floors: Floors, what: string): Answer {
  const { objective } = floors
  const beyond = [objective, otherObjective(objective)].find(
    (axis) => search.ends[axis].bound === undefined && endOf(search, axis)[axis].lt(floors[axis]),
  )
  const most = beyond ? ` The most ${beyond} possible is ${toNumber(endOf(search, beyond)[beyond])}.` : ''
  return { status: 'none', reason: `No ${what} has ${describeFloors(floors)}.${most}` }
}

export function undecidedAbove(floors: Floors): Answer {
  return {
    status: 'undecided',
    reason: `No auction with ${describeFloors(floors)} was found, and none was ruled out within the limits on time and work. Lower a floor a little.`,
  }
}
