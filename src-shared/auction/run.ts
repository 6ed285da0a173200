// Who wins and what they pay, for every kind of rule.
import { Lines } from '../grids/lines'
import { compareRatios, productOf, quotient, readRatio } from '../numbers/exact'
import { stepReached, thresholdsAt } from './thresholds'
import { positionsReached, valuesAt, type Bids } from './bids'
import type { Instance } from './instance'
import { NO_LOT, rivalToPass } from './lots'
import { surplusOf } from './payoffs'
import { Round } from './round'
import { NO_WINNER, type Rule, type FirstPriceRule, type ListedRule, type SimpleRule } from './rule'
import { SimpleRanker } from './simple'

export type Auctioneer = (bids: Bids) => Round

/** A bid that reaches no listed value, or a missing one, gets nothing, and counts as the worst against the others. */
function listedAuctioneer(instance: Instance, rule: ListedRule): Auctioneer {
  const { bidders, lots, valueScale } = instance
  const lines = new Lines(instance.shape)
  return (bids) => {
    const reached = positionsReached(instance, bids)
    const profile = reached.map((position) => Math.max(0, position))
    const thresholds = [...bidders.keys()].map(thresholdsAt(instance, lines, rule, profile))
    const steps = thresholds.map((own, bidder) => stepReached(own, reached[bidder]))
    return new Round(lots, steps, (bidder, step) => {
      const { values, scaledValues } = bidders[bidder]
      const position = thresholds[bidder][step]
      if (position === values.length) return undefined
      const exact = { numerator: scaledValues[position], denominator: valueScale }
      return { amount: values[position], exact, isListed: true, losesTie: false }
    })
  }
}

/** It takes as many bids as it has terms for, whatever the market's number of bidders. */
function simpleAuctioneer(instance: Instance, rule: SimpleRule): Auctioneer {
  const { lots } = instance
  const ranker = new SimpleRanker(instance, rule)
  return (bids) => {
    const { counted, ranking } = ranker.rank(bids)
    const steps = counted.map(() => NO_LOT)
    lots.steps.forEach(({ reach }, step) =>
      ranking.slice(0, reach).forEach((bidder) => (steps[bidder] = step)),
    )
    return new Round(lots, steps, (bidder, step) => {
      const { reserve, uncounting } = ranker.places[bidder]
      const rival = rivalToPass(ranking, bidder, lots.steps[step])
      const isSetByRival = rival !== undefined && compareRatios(counted[rival]!, reserve) >= 0
      const exact = productOf(isSetByRival ? counted[rival]! : reserve, uncounting)
      const amount = quotient(exact.numerator, exact.denominator)
      return { amount, exact, isListed: false, losesTie: isSetByRival && rival < bidder }
    })
  }
}

function firstPriceAuctioneer(instance: Instance, { reserve }: FirstPriceRule): Auctioneer {
  const { lots, organiser } = instance
  return (given) => {
    const bids = 'profile' in given ? valuesAt(instance, given.profile) : given
    let winner = NO_WINNER
    bids.forEach((bid, bidder) => {
      if (bid === null || surplusOf(organiser, bid, reserve) < 0) return
      if (winner === NO_WINNER || surplusOf(organiser, bid, bids[winner]!) > 0) winner = bidder
    })
    const steps = bids.map((_, bidder) => (bidder === winner ? 0 : NO_LOT))
    return new Round(lots, steps, (bidder) => {
      const amount = bids[bidder]
      return amount === null
        ? undefined
        : { amount, exact: readRatio(amount), isListed: false, losesTie: false }
    })
  }
}

/** Readies a rule once, for any number of rounds. */
export function auctioneerFor(instance: Instance, rule: Rule): Auctioneer {
  switch (rule.kind) {
    case 'thresholds':
    case 'scores':
      return listedAuctioneer(instance, rule)
    case 'simple':
      return simpleAuctioneer(instance, rule)
    case 'first-price':
      return firstPriceAuctioneer(instance, rule)
  }
}
