import {
  exactPointOf,
  otherObjective,
  totalsDenominator,
  type ExactPoint,
  type Objective,
  type Organiser,
} from '@shared/auction/instance'
import { objectiveOf, type Answer } from '@shared/auction/queries'
import { within } from '@shared/input-error'
import { Fraction, readFraction, toNumber } from '@shared/numbers/exact'
import { totalsUnit } from '../core/mechanisms'
import { boundFactor } from '../core/rounding'
import type { FrontierSearch } from '../search/frontier-search'

/** A longer fraction tells a reader nothing. */
const MAX_FRACTION_LENGTH = 20

export type GivenFloors = Partial<Record<Objective, string>>

/** The amounts that an answer must reach on each axis, and the axis to make the most of. */
export interface Floors extends ExactPoint {
  objective: Objective
  /**
   * A share of a most that is only bounded lies between these and the amounts above. So answers are
   * held to those, and proofs must cover every auction that reaches these.
   */
  lowest: ExactPoint
  /** The same amounts in the market that was asked about (see `Frame`). */
  asked: ExactPoint & { lowest: ExactPoint }
}

export function endOf(search: FrontierSearch, objective: Objective): ExactPoint {
  return exactPointOf(search.engine.instance, search.ends[objective].totals)
}

/** The most of an objective that any auction has lies from `low`, which one reaches, to `high`. */
export function mostOf(search: FrontierSearch, axis: Objective): { low: Fraction; high: Fraction } {
  const low = endOf(search, axis)[axis]
  const { bound } = search.ends[axis]
  // Selling to the highest value gives the most welfare; only the revenue of that end can be in doubt.
  if (axis === 'welfare' || bound === undefined) return { low, high: low }
  const { instance, rounding } = search.engine
  // Every total is a whole number of these, so a close bound rounds down to the most itself.
  const unit = new Fraction(search.engine.unit ?? totalsUnit(instance), totalsDenominator(instance))
  const units = readFraction(bound * boundFactor(rounding)).div(unit)
  const high = unit.mul(units.n / units.d)
  return { low, high: high.gt(low) ? high : low }
}

/** What the organiser calls an objective. */
export function nameOf(objective: Objective, { side }: Organiser): string {
  return objective === 'revenue' && side === 'buy' ? 'savings' : objective
}

export function isShare(floor: string | undefined): boolean {
  return floor?.trim().endsWith('%') ?? false
}

/** `mostOf` in the market that was asked about. */
function mostAsked(search: FrontierSearch, axis: Objective): { low: Fraction; high: Fraction } {
  const { frame, ends } = search
  const { low, high } = mostOf(search, axis)
  return { low: frame.admits(ends[axis].rule) ? low.add(frame.shift) : low, high: high.add(frame.shift) }
}

function notNegative(amount: Fraction): Fraction {
  return amount.s < 0n ? new Fraction(0) : amount
}

export function readFloors(search: FrontierSearch, given: GivenFloors): Floors {
  const read = (axis: Objective): { low: Fraction; high: Fraction } => {
    const text = given[axis]?.trim() ?? '0'
    const place = `the ${nameOf(axis, search.engine.instance.organiser)} floor`
    const amount = notNegative(within(place, () => readFraction(text.replace(/%$/, ''))))
    if (!isShare(text)) return { low: amount, high: amount }
    const { low, high } = mostAsked(search, axis)
    return { low: low.mul(amount).div(100), high: high.mul(amount).div(100) }
  }
  const welfare = read('welfare')
  const revenue = read('revenue')
  const searched = (amount: Fraction): Fraction => notNegative(amount.sub(search.frame.shift))
  return {
    welfare: searched(welfare.high),
    revenue: searched(revenue.high),
    objective: objectiveOf(given),
    lowest: { welfare: searched(welfare.low), revenue: searched(revenue.low) },
    asked: {
      welfare: welfare.high,
      revenue: revenue.high,
      lowest: { welfare: welfare.low, revenue: revenue.low },
    },
  }
}

/** By what factor the amounts applied may exceed the true floors. */
export function slackOf({ revenue, lowest }: Floors): number {
  return revenue.equals(lowest.revenue) ? 1 : toNumber(revenue) / toNumber(lowest.revenue)
}

export function meets(point: ExactPoint, floors: ExactPoint): boolean {
  return point.welfare.gte(floors.welfare) && point.revenue.gte(floors.revenue)
}

/** Says when a decimal is rounded, since that could make "none reaches it" false. */
function exactText(amount: Fraction): string {
  const nearest = toNumber(amount)
  const exact = amount.toFraction()
  if (!Number.isFinite(nearest)) return exact
  if (readFraction(nearest).equals(amount)) return String(nearest)
  return exact.length <= MAX_FRACTION_LENGTH ? `${exact} (about ${nearest})` : `about ${nearest}`
}

export function describeFloors({ engine }: FrontierSearch, floors: ExactPoint): string {
  const axes = (['welfare', 'revenue'] as const).filter((axis) => floors[axis].n > 0n)
  return axes
    .map((axis) => `${nameOf(axis, engine.instance.organiser)} of at least ${exactText(floors[axis])}`)
    .join(' and ')
}

/** An axis on which the floor is past the most that any auction has. */
export function axisOutOfReach(search: FrontierSearch, { objective, lowest }: Floors): Objective | undefined {
  return [objective, otherObjective(objective)].find((axis) => mostOf(search, axis).high.lt(lowest[axis]))
}

function describeMost(search: FrontierSearch, axis: Objective, floor: Fraction): string {
  const { low, high } = mostAsked(search, axis)
  const name = nameOf(axis, search.engine.instance.organiser)
  if (!low.equals(high))
    return `The most ${name} possible lies between ${toNumber(low)} and ${toNumber(high)}.`
  // A floor copied from a rounded figure can lie just past the most, and look the same.
  const looksEqual = toNumber(low) === toNumber(floor)
  return `The most ${name} possible is ${looksEqual ? 'less, though only beyond the digits shown' : exactText(low)}.`
}

export function noneAbove(search: FrontierSearch, floors: Floors, what: string): Answer {
  const beyond = axisOutOfReach(search, floors)
  const most = beyond ? ` ${describeMost(search, beyond, floors.asked.lowest[beyond])}` : ''
  return { status: 'none', reason: `No ${what} has ${describeFloors(search, floors.asked.lowest)}.${most}` }
}

export function undecidedAbove(search: FrontierSearch, { asked: floors }: Floors): Answer {
  const open = `No auction with ${describeFloors(search, floors)} was found, and none was ruled out within the limits on time and work.`
  if (floors.revenue.equals(floors.lowest.revenue))
    return { status: 'undecided', reason: `${open} Lower a floor a little.` }
  const { low, high } = mostAsked(search, 'revenue')
  const share = Number((low.n * high.d * 1_000_000n) / (low.d * high.n)) / 10_000
  return {
    status: 'undecided',
    reason: `${open} ${describeMost(search, 'revenue', floors.revenue)} The share was taken of the upper figure, and the best auction found has ${share}% of that. Lower a floor, or give it as an amount.`,
  }
}
