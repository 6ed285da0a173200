// An auction beside second price, in markets other than the one that it was made for.
import { shuffler } from 'd3-array'
import { randomLcg } from 'd3-random'
import { scoreOn } from '../auction/cross-scoring'
import { drawnIn, type Drawn } from '../auction/draw'
import { nearestPoint, type Instance, type Point } from '../auction/instance'
import type { Mechanism } from '../auction/rule'
import { secondPriceOf } from '../auction/textbook'
import { profileDrawer } from '../explain/play'
import { estimateOf } from './estimates'
import { meanPoint } from './replay'
import { runnerOf, secondPriceRunner } from './rounds'
import { scenariosOf, settingOf, shifted, type Scenario, type Setting } from './scenarios'

/** Past this much work, in steps of exact arithmetic, a scenario is simulated. */
const MOST_EXACT_WORK = 250_000
const SIMULATED_BIDS = 100_000
const SIMULATION_SEED = 1
/** In per cent: the fall in values that an auction should bear, and one that only misses prices set on the values. */
const [FRAGILE_AT, NUDGE] = [10, 0.1]
const FEW_VALUES = 40
/** Of the loss against second price, the part that a nudge must already cause for the values to be to blame. */
const BLAMED_SHARE = 0.5
const ROUNDING = 1e-9

export interface Outcome {
  scenario: Scenario
  /** Absent where the rule has no terms for a newcomer. */
  auction?: Point
  secondPrice: Point
  /** If it was simulated: twice the standard error of the difference in revenue. */
  margin?: number
}

/** Today's auction in one scenario. It has no point where first price's equilibrium was not found in time. */
export interface TodayOutcome extends Pick<Outcome, 'margin'> {
  point?: Point
}

export interface WhatIf {
  outcomes: Outcome[]
  /** Second price has more revenue when values are 10% lower, or costs 10% higher. */
  isFragile: boolean
  /** That comes from prices that sit exactly on a few values. */
  sitsOnValues: boolean
}

function workOf({ joint, bidders, shape, lots }: Instance): number {
  // Exact weights grow by some digits with each bidder.
  const values = shape.reduce((a, b) => a + b)
  return joint?.length ?? values * Math.min(lots.count, bidders.length) * Math.ceil(bidders.length / 4)
}

function dealerOf(drawn: Drawn, random: () => number): (bids: number[]) => number[] {
  const shuffle = shuffler(random)
  return (bids) => {
    for (const group of drawn)
      shuffle(group.map((bidder) => bids[bidder])).forEach((bid, at) => (bids[group[at]] = bid))
    return bids
  }
}

function simulated({ market, home, mechanism }: Setting): Omit<Outcome, 'scenario'> {
  const draw = profileDrawer(market, randomLcg(SIMULATION_SEED))
  const deal = dealerOf(drawnIn(home), randomLcg(SIMULATION_SEED + 1))
  const rounds = Array.from({ length: Math.ceil(SIMULATED_BIDS / market.bidders.length) }, () =>
    deal(draw().map((position, bidder) => market.bidders[bidder].values[position])),
  )
  const second = rounds.map(secondPriceRunner(market))
  const own = mechanism && rounds.map(runnerOf(home, mechanism))
  const { error } = estimateOf(second.map(({ revenue }, at) => revenue - (own?.[at].revenue ?? 0)))
  return { auction: own && meanPoint(own), secondPrice: meanPoint(second), margin: 2 * error }
}

export function outcomeIn(
  setting: Setting,
  mostExactWork: number = MOST_EXACT_WORK,
): Omit<Outcome, 'scenario'> {
  const { market, home, mechanism } = setting
  if (workOf(market) > mostExactWork) return simulated(setting)
  return {
    auction: mechanism && nearestPoint(scoreOn(home, mechanism, market, drawnIn(home))),
    secondPrice: nearestPoint(secondPriceOf(market)),
  }
}

const leadOf = ({ auction, secondPrice }: Omit<Outcome, 'scenario'>): number =>
  auction!.revenue - secondPrice.revenue

/** Pauses after each scenario. */
export function* whatIf(instance: Instance, mechanism: Mechanism): Generator<void, WhatIf> {
  const outcomes: Outcome[] = []
  for (const scenario of scenariosOf(instance)) {
    outcomes.push({ scenario, ...outcomeIn(settingOf(instance, mechanism, scenario)) })
    yield
  }
  const worse = instance.organiser.side === 'sell' ? -1 : 1
  const weak = outcomes.find(
    ({ scenario }) => scenario.kind === 'shift' && scenario.percent === worse * FRAGILE_AT,
  )!
  const isFragile = -leadOf(weak) > (weak.margin ?? 0) + ROUNDING * Math.abs(weak.auction!.welfare)
  if (!isFragile || Math.max(...instance.shape) > FEW_VALUES)
    return { outcomes, isFragile, sitsOnValues: false }
  const nudged = outcomeIn({ market: shifted(instance, worse * NUDGE), home: instance, mechanism })
  const [lead, fall] = [leadOf(outcomes[0]), leadOf(outcomes[0]) - leadOf(weak)]
  return { outcomes, isFragile, sitsOnValues: fall > 0 && lead - leadOf(nudged) >= BLAMED_SHARE * fall }
}
