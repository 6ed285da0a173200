// Frontiers and picks within a family of simple auctions, each with its proved gap to all auctions.
import {
  boundsOf,
  excessOf,
  gapTo,
  isAboveChord,
  kneeOf,
  upperHull,
  withExactText,
  type Frontier,
  type FrontierPoint,
} from '@shared/auction/frontier'
import { nearestPoint, type ExactPoint, type Instance, type Point } from '@shared/auction/instance'
import { objectiveOf, type Answer, type QueryOf } from '@shared/auction/queries'
import { certainly, type SimpleRule, type TruthfulRule } from '@shared/auction/rule'
import { expectedPayments, scoreMechanism } from '@shared/auction/scoring'
import {
  SIMPLE_FAMILIES,
  simpleRule,
  type SimpleFamily,
  type SimpleFrontiers,
  type SimplePoint,
} from '@shared/auction/simple'
import { readFraction, toNumber, type Fraction } from '@shared/numbers/exact'
import { UNSEEN_GAP } from '../core/rounding'
import { undominated } from '../core/pareto'
import { runTask, type Clock, type Control } from '../core/task'
import { FamilySearch } from '../simple/family-search'
import { meets, nameOf } from './floors'

/** A total in doubles this near a floor is settled exactly. */
const NEAR_FLOOR = 1e-11
const MOST_SETTLED = 20
const FAMILY_WORDS: Record<SimpleFamily, string> = {
  reserve: 'one reserve',
  reserves: 'a reserve for each kind',
  credits: 'reserves and credits',
}

export interface FamilyRequest {
  family: SimpleFamily
  epsilon: number
  ofSpending?: boolean
}

/** Totals that are equal in doubles may still differ, so a gap of zero stands only if fractions confirm it. */
function confirmedGap(gap: number, isExact: () => boolean): number {
  return gap > 0 || isExact() ? gap : UNSEEN_GAP
}

function exactTotals(instance: Instance, points: { rule: TruthfulRule }[]): ExactPoint[] {
  return points.map(({ rule }) => scoreMechanism(instance, certainly(rule)))
}

/** ε as money. A factor counts for least at the end with the least revenue. */
function lossOf(instance: Instance, { points }: Frontier, { epsilon, ofSpending }: FamilyRequest): number {
  if (ofSpending && instance.organiser.side === 'buy')
    return epsilon * toNumber(expectedPayments(instance, certainly(points[0].rule)))
  return epsilon * (points.at(-1)!.revenue || points[0].revenue)
}

async function searchFamily(
  instance: Instance,
  family: SimpleFamily,
  loss: number,
  clock: Clock,
  control: Control<never>,
): Promise<FamilySearch> {
  const search = new FamilySearch(instance, family, loss / 2)
  return runTask({ steps: () => search.steps(), answer: () => search }, clock, {
    ...control,
    onProgress: undefined,
  })
}

/** Both ends, and enough between that every point is within `loss` of one on both axes. `fall` bounds the steps in revenue too. */
function thinnedPoints(search: FamilySearch, loss: number, fall: number = Infinity): SimplePoint[] {
  const all = search.candidates()
  const kept = [all[0]]
  for (const point of all.slice(1, -1)) {
    const last = kept.at(-1)!
    if (point.welfare > last.welfare + loss || point.revenue < last.revenue - fall) kept.push(point)
  }
  return undominated([...kept, ...all.slice(1).slice(-1)].map((point) => point.finish()))
}

export async function simpleFrontier(
  instance: Instance,
  whole: Frontier,
  request: FamilyRequest,
  clock: Clock,
  control: Control<never>,
): Promise<Frontier<SimpleRule>> {
  const loss = lossOf(instance, whole, request)
  const search = await searchFamily(instance, request.family, loss, clock, control)
  const points = thinnedPoints(search, loss / 4).map(({ terms, ...point }): FrontierPoint<SimpleRule> => {
    const rule = simpleRule(terms)
    return {
      ...(request.epsilon > 0 ? point : withExactText(scoreMechanism(instance, certainly(rule)))),
      rule,
    }
  })
  const epsilon = confirmedGap(gapTo(whole, points), () => {
    if (whole.epsilon > 0) return false
    const own = exactTotals(instance, points)
    return exactTotals(instance, whole.points).every((rival) => own.some((totals) => meets(totals, rival)))
  })
  return {
    points,
    epsilon,
    hull: upperHull(points, isAboveChord),
    hullEpsilon: epsilon,
    upperBounds: boundsOf(whole).at(-1)!,
    complete: search.isComplete,
    method: 'simple',
    seconds: clock.seconds,
  }
}

/** Every family, to within `loss` in money. A wider family keeps what a narrower one found. */
export async function everyFamily(
  instance: Instance,
  loss: number,
  clock: Clock,
  control: Control<never>,
): Promise<SimpleFrontiers> {
  const found: Partial<SimpleFrontiers> = {}
  let narrower: SimplePoint[] = []
  for (const family of SIMPLE_FAMILIES) {
    const search = await searchFamily(instance, family, loss, clock, control)
    narrower = undominated([...narrower, ...thinnedPoints(search, loss, 2 * loss)])
    found[family] = { points: narrower, isComplete: search.isComplete }
  }
  return found as SimpleFrontiers
}

type Picked = QueryOf<'floors' | 'weighted' | 'knee'>

/** `best` answers the same question among all auctions, and has the floors as amounts. */
function aboveFloors(
  instance: Instance,
  search: FamilySearch,
  query: QueryOf<'floors'>,
  best: Extract<Answer<TruthfulRule>, { status: 'found' }>,
): Answer<TruthfulRule> {
  const floors = { welfare: readFraction(best.floors!.welfare), revenue: readFraction(best.floors!.revenue) }
  const least = nearestPoint(floors)
  const objective = objectiveOf(query)
  const near = search
    .candidates()
    .filter(
      ({ welfare, revenue }) =>
        welfare >= least.welfare * (1 - NEAR_FLOOR) && revenue >= least.revenue * (1 - NEAR_FLOOR),
    )
    .sort((a, b) => b[objective] - a[objective])
  for (const candidate of near.slice(0, MOST_SETTLED)) {
    for (const isTidy of [true, false]) {
      const mechanism = certainly(simpleRule(candidate.finish(isTidy).terms))
      const totals = scoreMechanism(instance, mechanism)
      if (!meets(totals, floors)) continue
      const most = scoreMechanism(instance, best.mechanism)[objective]
      const gap = excessOf(toNumber(most) * (1 + best.epsilon), toNumber(totals[objective]))
      const epsilon = confirmedGap(gap, () => best.epsilon === 0 && totals[objective].gte(most))
      return { status: 'found', mechanism, epsilon, complete: search.isComplete, floors: best.floors }
    }
  }
  const asked = (['welfare', 'revenue'] as const)
    .filter((axis) => least[axis] > 0)
    .map((axis) => `${nameOf(axis, instance.organiser)} of at least ${least[axis]}`)
  const terms = FAMILY_WORDS[query.simple!]
  const opening = search.isComplete
    ? `No auction with ${terms} has`
    : `A local search found no auction with ${terms} that has`
  return { status: 'none', reason: `${opening} ${asked.join(' and ')}, though another truthful auction has.` }
}

function weightsOf(query: Picked, points: Point[]): Point {
  if (query.kind === 'weighted') return { welfare: toNumber(readFraction(query.lambda)), revenue: 1 }
  const first = points[0]
  const last = points.at(-1)!
  return points.length > 1
    ? { welfare: first.revenue - last.revenue, revenue: last.welfare - first.welfare }
    : { welfare: 1, revenue: 1 }
}

export async function simpleAnswer(
  instance: Instance,
  query: Picked,
  whole: Frontier,
  best: Answer<TruthfulRule> | undefined,
  clock: Clock,
  control: Control<never>,
): Promise<Answer<TruthfulRule>> {
  if (best && best.status !== 'found') return best
  const request = { ...query, family: query.simple! }
  const search = await searchFamily(
    instance,
    request.family,
    lossOf(instance, whole, request),
    clock,
    control,
  )
  if (best && query.kind === 'floors') return aboveFloors(instance, search, query, best)
  const all = search.candidates()
  const weights = weightsOf(query, all)
  const merit = ({ welfare, revenue }: Point): number => weights.welfare * welfare + weights.revenue * revenue
  const point = (
    query.kind === 'knee' ? kneeOf(all) : all.reduce((a, b) => (merit(b) > merit(a) ? b : a))
  ).finish()
  const bound = Math.min(
    ...boundsOf(whole).map((bounds) => bounds.reduce((most, each) => Math.max(most, merit(each)), 0)),
  )
  const mechanism = certainly(simpleRule(point.terms))
  const epsilon = confirmedGap(excessOf(bound, merit(point)), () => {
    if (whole.epsilon > 0) return false
    const lambda = readFraction(query.kind === 'weighted' ? query.lambda : weights.welfare / weights.revenue)
    const exactMerit = ({ welfare, revenue }: ExactPoint): Fraction => revenue.add(welfare.mul(lambda))
    const own = exactMerit(scoreMechanism(instance, mechanism))
    return exactTotals(instance, whole.points).every((rival) => own.gte(exactMerit(rival)))
  })
  return { status: 'found', mechanism, epsilon, complete: search.isComplete }
}
