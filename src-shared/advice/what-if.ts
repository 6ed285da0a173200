// An auction beside second price, in markets other than the one that it was made for.
import { randomLcg } from 'd3-random'
import { valuesAt } from '../auction/bids'
import { scoreOn } from '../auction/cross-scoring'
import { dealPlaces, drawnIn } from '../auction/draw'
import { replayerFor } from '../auction/expected'
import { nearestPoint, type Instance } from '../auction/instance'
import { mustBuyWorth, withOwnValue } from '../auction/must-buy'
import { directionOf } from '../auction/payoffs'
import {
  leadOf,
  meanPoint,
  purchaseUnder,
  secondPricePurchase,
  shortfallOf,
  type PricedPoint,
} from '../auction/purchase'
import { certainly, type Mechanism } from '../auction/rule'
import { secondPriceAt } from '../auction/simple'
import { secondPriceOf } from '../auction/textbook'
import { profileDrawer } from '../explain/play'
import type { Fraction } from '../numbers/exact'
import { estimateOf } from './estimates'
import { scenariosOf, settingOf, shifted, type Scenario, type Setting } from './scenarios'

/** Past this much work, in steps of exact arithmetic, a scenario is simulated. */
const MOST_EXACT_WORK = 250_000
const SIMULATED_BIDS = 100_000
const SIMULATION_SEED = 1
/** The fall in values that an auction should bear, in per cent. */
const FRAGILE_AT = 10
/** A fall that only misses prices set on the values, in per cent. */
const NUDGE = 0.1
const FEW_VALUES = 40
/** Of the loss against second price, the part that a nudge must already cause for the values to be to blame. */
const BLAMED_SHARE = 0.5

export interface Outcome {
  scenario: Scenario
  /** Absent where the rule has no terms for a newcomer. */
  auction?: PricedPoint
  secondPrice: PricedPoint
  /** If it was simulated: twice the standard error of the difference in revenue. */
  margin?: number
}

/** Today's auction in one scenario. It has no point where first price's equilibrium was not found in time. */
export interface TodayOutcome extends Pick<Outcome, 'margin'> {
  point?: PricedPoint
}

export interface WhatIf {
  outcomes: Outcome[]
  /** Second price has more revenue when values are 10% lower, or costs 10% higher; or it then buys more of what must be bought. */
  isFragile: boolean
  /** That comes from prices that sit exactly on a few values. */
  sitsOnValues: boolean
}

function workOf({ joint, bidders, shape, lots }: Instance): number {
  // Exact weights grow by some digits with each bidder.
  const values = shape.reduce((a, b) => a + b)
  return joint?.length ?? values * Math.min(lots.count, bidders.length) * Math.ceil(bidders.length / 4)
}

function simulated({ market, home, mechanism }: Setting): Omit<Outcome, 'scenario'> {
  const draw = profileDrawer(market, randomLcg(SIMULATION_SEED))
  const dealing = randomLcg(SIMULATION_SEED + 1)
  const drawn = drawnIn(home)
  const rounds = Array.from({ length: Math.ceil(SIMULATED_BIDS / market.bidders.length) }, () => {
    const values = valuesAt(market, draw())
    return dealPlaces(home, drawn, dealing).map((bidder) => values[bidder])
  })
  const second = rounds.map(replayerFor(home, certainly(secondPriceAt(home))))
  const own = mechanism && rounds.map(replayerFor(home, mechanism))
  // What must be bought and is not would bring the own value into the margin.
  const moneyOf = ({ revenue, purchase }: PricedPoint): number =>
    purchase ? (purchase.spending ?? 0) : revenue
  const { error } = estimateOf(second.map((round, at) => moneyOf(round) - (own ? moneyOf(own[at]) : 0)))
  return { auction: own && meanPoint(own), secondPrice: meanPoint(second), margin: 2 * error }
}

/** An auction that was made for `home`, on another market. `buyer` is the one of them whose own value counts. */
export function totalsOn(
  home: Instance,
  mechanism: Mechanism,
  market: Instance,
  buyer: Instance,
): PricedPoint {
  const drawn = drawnIn(home)
  const totals = nearestPoint(scoreOn(home, mechanism, market, drawn))
  if (mustBuyWorth(buyer) === undefined) return totals
  // To a buyer whose own value is zero, the savings are minus the payments.
  const worthless = withOwnValue(market, 0n)
  const paymentsOf = (each: Mechanism): Fraction => scoreOn(home, each, worthless, drawn).revenue.neg()
  return { ...totals, purchase: purchaseUnder(buyer, mechanism, totals, paymentsOf) }
}

export function secondPriceOn(market: Instance, buyer: Instance): PricedPoint {
  const totals = nearestPoint(secondPriceOf(market))
  if (mustBuyWorth(buyer) === undefined) return totals
  const present = market.bidders.filter(({ gains }) => gains.at(-1)! >= 0n).length
  return { ...totals, purchase: secondPricePurchase(buyer, totals, present) }
}

export function outcomeIn(
  setting: Setting,
  mostExactWork: number = MOST_EXACT_WORK,
): Omit<Outcome, 'scenario'> {
  const { market, home, mechanism } = setting
  if (workOf(market) > mostExactWork) return simulated(setting)
  return {
    auction: mechanism && totalsOn(home, mechanism, market, home),
    secondPrice: secondPriceOn(market, home),
  }
}

/** The share of what must be bought that an auction leaves, and its rival does not. */
export function boughtLess(auction?: PricedPoint, rival?: PricedPoint): number {
  return auction?.purchase && rival?.purchase ? Math.max(0, shortfallOf(auction.purchase, rival.purchase)) : 0
}

/** On revenue, by more than simulation and rounding could explain. */
export function isBeaten(
  { auction, margin = 0 }: Outcome,
  { point, margin: rivals = 0 }: TodayOutcome,
): boolean {
  const lead = auction && point && leadOf(auction, point, 'revenue')
  return lead !== undefined && -lead > margin + rivals
}

/** The outcome that decides whether an auction is fragile. */
export function weakOutcome(instance: Instance, outcomes: Outcome[]): Outcome {
  const percent = -directionOf(instance.organiser) * FRAGILE_AT
  return outcomes.find(({ scenario }) => scenario.kind === 'shift' && scenario.percent === percent)!
}

/** Pauses after each scenario. */
export function* whatIf(instance: Instance, mechanism: Mechanism): Generator<void, WhatIf> {
  const outcomes: Outcome[] = []
  for (const scenario of scenariosOf(instance)) {
    outcomes.push({ scenario, ...outcomeIn(settingOf(instance, mechanism, scenario)) })
    yield
  }
  const weak = weakOutcome(instance, outcomes)
  const buysLess = boughtLess(weak.auction, weak.secondPrice) > 0
  const isFragile = buysLess || isBeaten(weak, { point: weak.secondPrice })
  if (!isFragile || Math.max(...instance.shape) > FEW_VALUES)
    return { outcomes, isFragile, sitsOnValues: false }
  const nudged = outcomeIn({
    market: shifted(instance, -directionOf(instance.organiser) * NUDGE),
    home: instance,
    mechanism,
  })
  const advantage = ({ auction, secondPrice }: Omit<Outcome, 'scenario'>): number =>
    buysLess ? -boughtLess(auction, secondPrice) : (leadOf(auction!, secondPrice, 'revenue') ?? 0)
  const described = advantage(outcomes[0])
  const fall = described - advantage(weak)
  return {
    outcomes,
    isFragile,
    sitsOnValues: fall > 0 && described - advantage(nudged) >= BLAMED_SHARE * fall,
  }
}
