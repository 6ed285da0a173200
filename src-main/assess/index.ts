// Repeated cross-validation of a choice. The past auctions are dealt into folds. For each fold the market is
// made again from the others, the same question is put to it, and the answer is replayed on the fold, which it
// has not seen. The estimate errs low, since each answer learns from a little less than all the auctions.
import { shuffler } from 'd3-array'
import { randomLcg } from 'd3-random'
import type { Assessment, Forecast } from '@shared/advice/assessment'
import { rangeOf } from '@shared/advice/estimates'
import { marketFrom, type Past } from '@shared/advice/past'
import { seatingsEach, seatingsOf } from '@shared/advice/replay'
import { FEWEST_AUCTIONS } from '@shared/advice/model-check'
import { replayerFor, type Replayer } from '@shared/auction/expected'
import type { Point } from '@shared/auction/instance'
import { mustBuyWorth } from '@shared/auction/must-buy'
import {
  buysLessThanItCould,
  leadsOf,
  meanPoint,
  realTotals,
  type PricedPoint,
} from '@shared/auction/purchase'
import type { Query } from '@shared/auction/queries'
import { certainly, type Mechanism } from '@shared/auction/rule'
import { secondPriceAt } from '@shared/auction/simple'
import type { LoadedInstance } from '@shared/formats/read-instance'
import { counted, InputError } from '@shared/input-error'
import { ask, BudgetError, type Control } from '../solver'

/** With many auctions, one deal into fewer folds is as steady, and each fold is slower. */
const FOLDS = 10
const FOLDS_OF_MANY = 5
const MANY_AUCTIONS = 300
const HELD_OUT_WANTED = 150
const MOST_DEALS = 5
/** A fold's answer need be no more exact than this. */
const FINEST_EPSILON = 0.001

const NOTHING_TO_COMPARE = `There is no forecast: in fewer than ${FEWEST_AUCTIONS} past auctions would this auction and second price both have bought everything, with a losing bid to set the price.`

export interface Assessed {
  instance: LoadedInstance
  past: Past
  mechanism: Mechanism
  /** The question that chose it. */
  query: Query
  seed: number
  correlation?: number
  /** Today's auction, where that is not plain second price. */
  today?: Replayer
}

/** A floor in money may be past what a fold's market allows. Its most is then the nearest answer. */
async function answerFor(
  market: LoadedInstance,
  query: Query,
  control: Control<never>,
): Promise<Mechanism | undefined> {
  const rough = 'epsilon' in query ? { ...query, epsilon: Math.max(query.epsilon, FINEST_EPSILON) } : query
  const answer = await ask(market, rough, { ...control, onProgress: undefined })
  if (answer.status === 'found') return answer.mechanism
  if (query.kind !== 'floors' || control.isCancelled?.()) return undefined
  const welfare = query.welfare === undefined ? undefined : '100%'
  if (query.revenue === undefined && query.welfare === welfare) return undefined
  return answerFor(market, { ...query, welfare, revenue: undefined }, control)
}

function forecastOf(results: Point[][], random: () => number): Forecast {
  const [welfare, revenue] = (['welfare', 'revenue'] as const).map((axis) =>
    rangeOf(
      results.map((own) => own.map((point) => point[axis])),
      random,
    ),
  )
  return {
    expected: { welfare: welfare.mean, revenue: revenue.mean },
    range: { welfare: welfare.range, revenue: revenue.range },
  }
}

/** Real money is taken as it is, since a difference of totals near the own value would lose its last digits. */
function gainOf(own: PricedPoint, other: PricedPoint): Point {
  const { welfare = 0, revenue = 0 } = leadsOf(own, other)
  return { welfare, revenue }
}

/** If it is stopped, what the auctions held out so far show; undefined if they are too few. */
export async function assess(
  { instance, past, mechanism, query, seed, correlation = 0, today }: Assessed,
  control: Control<number> = {},
): Promise<Assessment | undefined> {
  const { auctions, places } = past
  if (auctions.length < FEWEST_AUCTIONS)
    throw new InputError(
      `${counted(auctions.length, 'past auction')} cannot show what an auction will do; at least ${FEWEST_AUCTIONS} are needed`,
    )
  const random = randomLcg(seed)
  const most = seatingsEach(auctions.length, places.length)
  const seatings = auctions.map((bids) => seatingsOf(bids, places, most, random))
  const replayAll = (run: Replayer): PricedPoint[] => seatings.map((own) => meanPoint(own.map(run)))
  const replayed = replayAll(replayerFor(instance, mechanism))
  const second = replayAll(replayerFor(instance, certainly(secondPriceAt(instance))))
  const hasFigure = ({ purchase }: PricedPoint): boolean =>
    !purchase || (purchase.spending !== undefined && !buysLessThanItCould(instance, purchase))
  const worth = mustBuyWorth(instance)
  const inRealMoney = (point: PricedPoint): Point => realTotals(point, worth)
  const comparable = [...auctions.keys()].filter((at) => hasFigure(replayed[at]) && hasFigure(second[at]))
  if (comparable.length < FEWEST_AUCTIONS) throw new InputError(NOTHING_TO_COMPARE)
  const results = auctions.map((): PricedPoint[] => [])

  const folds = auctions.length > MANY_AUCTIONS ? FOLDS_OF_MANY : Math.min(FOLDS, auctions.length)
  const turns = folds * Math.min(MOST_DEALS, Math.ceil(HELD_OUT_WANTED / auctions.length))
  const foldOf = auctions.map((_, at) => at % folds)
  const shuffle = shuffler(random)
  let turn = 0
  for (; turn < turns && !control.isCancelled?.(); turn++) {
    const fold = turn % folds
    if (fold === 0) shuffle(foldOf)
    const market = marketFrom(
      instance,
      past,
      auctions.filter((_, at) => foldOf[at] !== fold),
      correlation,
    )
    const answer = await answerFor(market, query, control)
    if (control.isCancelled?.()) break
    if (!answer)
      throw new BudgetError('No auction was found in time for part of the past auctions; allow more time.')
    const run = replayerFor(market, answer)
    foldOf.forEach((own, at) => own === fold && results[at].push(meanPoint(seatings[at].map(run))))
    control.onProgress?.((turn + 1) / turns)
    await control.pause?.()
  }

  const tried = [...results.keys()].filter((at) => results[at].length > 0)
  if (tried.length < FEWEST_AUCTIONS) return undefined
  const sampleOf = (figuresIn: (at: number) => Point[]): Point[][] =>
    tried.map(figuresIn).filter((figures) => figures.length > 0)
  const gainsOver = (baseline: PricedPoint[]): Point[][] =>
    sampleOf((at) =>
      hasFigure(baseline[at]) ? results[at].filter(hasFigure).map((own) => gainOf(own, baseline[at])) : [],
    )
  const gains = gainsOver(second)
  if (gains.length < FEWEST_AUCTIONS) {
    if (turn < turns) return undefined
    throw new InputError(NOTHING_TO_COMPARE)
  }
  const gain = forecastOf(gains, random)
  const totals = sampleOf((at) => results[at].filter(hasFigure).map(inRealMoney))
  const forecast = forecastOf(totals, random)
  const overToday = today && gainsOver(replayAll(today))
  const meanOf = (points: PricedPoint[]): Point => meanPoint(comparable.map((at) => inRealMoney(points[at])))
  return {
    ...forecast,
    gain,
    overToday: overToday && overToday.length >= FEWEST_AUCTIONS ? forecastOf(overToday, random) : undefined,
    ...(worth !== undefined && {
      priced: { expected: totals.length, gain: gains.length, overToday: overToday?.length },
    }),
    canTell: gain.range.revenue[0] > 0 || gain.range.revenue[1] < 0,
    replayed: meanOf(replayed),
    secondPrice: meanOf(second),
    auctions: tried.length,
    done: turn / turns,
  }
}
