// Holds a market against the auctions that it was made from.
import betaCdf from '@stdlib/stats-base-dists-beta-cdf'
import { bisectLeft, bisectRight } from 'd3-array'
import { replayerFor } from '../auction/expected'
import { nearestPoint, ownAmount, type Instance } from '../auction/instance'
import { mustBuyWorth } from '../auction/must-buy'
import { certainly, isTruthful, type Rule } from '../auction/rule'
import { secondPriceAt } from '../auction/simple'
import { secondPriceOf } from '../auction/textbook'
import { estimateOf } from './estimates'
import type { Past } from './past'

/** Fewer auctions show nothing. */
export const FEWEST_AUCTIONS = 5
const FAR_APART = 0.1
/** In standard errors: with a cause in sight, and with none. */
const SURE_WITH_CAUSE = 2
const SURE_WITHOUT = 4
const OTHER_TURNOUT = 0.15
const NOTABLE_LIKENESS = 0.15
/** How often independent bids would look so alike. */
const CHANCE = 0.001
/** Auctions times types. So many measure the likeness to two decimals, and more would only take long. */
const MOST_RANKED = 500_000

export type Cause = 'items' | 'more' | 'fewer' | 'other'

export interface ModelCheck {
  auctions: number
  /** Bidders in an auction on average: in all, and of each type. */
  turnout: number
  turnouts: number[]
  places: number
  /**
   * Second price's revenue in the model, and among all who really bid in each auction. For a buyer who must buy,
   * each is absent where nothing bounds the price.
   */
  model?: number
  real?: number
  /** For that buyer, the auctions with no more bids than lots. They have no second price, and `real` leaves them out. */
  uncontested?: number
  /** The correlation of two bids in one auction, by their ranks. */
  likeness: number
  /** Empty where the market agrees with its past. */
  causes: Cause[]
}

/** A one-way analysis of variance on each bid's rank among its type, so that no one sale decides. */
function likenessOf(past: Past): { likeness: number; chance: number } {
  const every = Math.ceil((past.auctions.length * past.auctions[0].length) / MOST_RANKED)
  const auctions = past.auctions.filter((_, at) => at % every === 0)
  const sorted = auctions[0].map((_, kind) =>
    Float64Array.from(auctions.flatMap((bids) => bids[kind])).sort(),
  )
  const rankOf = (amount: number, all: Float64Array): number =>
    (bisectLeft(all, amount) + bisectRight(all, amount)) / (2 * all.length) - 0.5
  let count = 0
  let squaredSizes = 0
  let between = 0
  let total = 0
  for (const bids of auctions) {
    const ranks = bids.flatMap((own, kind) => own.map((amount) => rankOf(amount, sorted[kind])))
    count += ranks.length
    squaredSizes += ranks.length ** 2
    between += ranks.reduce((a, b) => a + b, 0) ** 2 / ranks.length
    total += ranks.reduce((sum, rank) => sum + rank ** 2, 0)
  }
  const across = auctions.length - 1
  const within = count - auctions.length
  if (within === 0 || total === 0) return { likeness: 0, chance: 1 }
  const wide = between / across
  const narrow = Math.max(0, total - between) / within
  const size = (count - squaredSizes / count) / across
  return {
    likeness: (wide - narrow) / (wide + (size - 1) * narrow),
    chance: betaCdf(Math.max(0, 1 - between / total), within / 2, across / 2),
  }
}

export function checkModel(instance: Instance, past: Past): ModelCheck | undefined {
  const { auctions, places } = past
  if (auctions.length < FEWEST_AUCTIONS) return undefined
  const worth = mustBuyWorth(instance)
  const hasPrice = (bids: number): boolean => worth === undefined || bids > instance.lots.count
  const priced = auctions.map((bids) => bids.flat()).filter((bids) => hasPrice(bids.length))
  const most = priced.reduce((count, bids) => Math.max(count, bids.length), 0)
  const run = replayerFor(instance, certainly(secondPriceAt(instance, ownAmount(instance), most)))
  const { mean, error } = estimateOf(priced.map((bids) => run(bids).revenue))
  const real = priced.length > 0 ? mean : undefined
  const model = hasPrice(places.length) ? nearestPoint(secondPriceOf(instance)).revenue : undefined
  const turnouts = auctions[0].map((_, kind) => estimateOf(auctions.map((bids) => bids[kind].length)).mean)
  const turnout = turnouts.reduce((a, b) => a + b)
  const { likeness, chance } = likenessOf(past)
  const isApart = (errors: number): boolean => {
    if (real === undefined || model === undefined) return real !== model
    const size = worth === undefined ? Math.max(real, model) : worth - Math.max(real, model)
    return Math.abs(real - model) > Math.max(FAR_APART * size, errors * error)
  }
  const causes: Cause[] = []
  if (!instance.joint && likeness > NOTABLE_LIKENESS && chance < CHANCE) causes.push('items')
  if (isApart(SURE_WITH_CAUSE) && Math.abs(turnout / places.length - 1) > OTHER_TURNOUT)
    causes.push(turnout > places.length ? 'more' : 'fewer')
  if (causes.length === 0 && isApart(SURE_WITHOUT)) causes.push('other')
  return {
    auctions: auctions.length,
    turnout,
    turnouts,
    places: places.length,
    model,
    real,
    ...(worth !== undefined && { uncontested: auctions.length - priced.length }),
    likeness,
    causes,
  }
}

/** First price is replayed with the bids of the model's equilibrium, so a model that fails its check gives no figure. */
export function canReplayToday({ causes }: ModelCheck, today: Rule): boolean {
  return isTruthful(today) || causes.length === 0
}
