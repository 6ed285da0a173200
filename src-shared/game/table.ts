// The market and the rules of one game, ready to run on any bids.
import { bidFor } from '../auction/first-price'
import { drawnIn, type Drawn } from '../auction/draw'
import { exactValue, ownAmount, type Instance } from '../auction/instance'
import { mustBuyWorth } from '../auction/must-buy'
import { surplusOf } from '../auction/payoffs'
import { isNoCeiling, purchaseOf, type PricedPoint } from '../auction/purchase'
import { chanceOf, type Rule } from '../auction/rule'
import { listedIn, secondPriceTerms, simpleRule } from '../auction/simple'
import { dealByLot, profileDrawer, runAuction, type Round } from '../explain/play'
import { withShownNames } from '../explain/shown-names'
import type { Game, GameRound, GameRule } from '../formats/game'
import { readInstance, type LoadedInstance } from '../formats/read-instance'
import { withoutRounding } from '../numbers/closeness'
import { quotient, readFraction } from '../numbers/exact'

/** Null stays out. */
export type Bid = number | null
export type Terms = Pick<Game, 'market' | 'reserve' | 'chosen' | 'equilibrium'>

export interface Outcome extends PricedPoint {
  awards: Round['awards']
  /** What each bidder keeps. */
  gains: number[]
}

/** Worse than any listed value or reserve, which is how a rule is told that a bidder stays out. */
const NO_BID = { sell: -1, buy: 1e300 }

/** A reserve that stands for the own value or a listed one, such as a third, is exactly that. */
function secondPriceAt(instance: Instance, reserve: number): Rule {
  const terms = secondPriceTerms(instance)
  if (reserve === ownAmount(instance)) return simpleRule(listedIn(instance), terms)
  const bidder = instance.bidders.findIndex(({ values }) => values.includes(reserve))
  const exact =
    bidder < 0
      ? readFraction(reserve)
      : exactValue(instance, bidder, instance.bidders[bidder].values.indexOf(reserve))
  return simpleRule(listedIn(instance), { ...terms, reserves: terms.reserves.map(() => exact.toFraction()) })
}

export class Table {
  readonly instance: LoadedInstance
  private readonly secondPrice: Rule
  private readonly drawn: Drawn

  constructor(readonly terms: Terms) {
    this.instance = withShownNames(readInstance(terms.market))
    this.secondPrice = secondPriceAt(this.instance, terms.reserve)
    this.drawn = drawnIn(this.instance)
  }

  valuesIn({ profile }: Pick<GameRound, 'profile'>): number[] {
    return profile.map((position, bidder) => this.instance.bidders[bidder].values[position])
  }

  /** Deals a fresh round at each call, with everything in it that is left to chance. */
  dealer(random: () => number): (rule: GameRule) => GameRound {
    const { instance, terms } = this
    const drawProfile = profileDrawer(instance, random)
    const drawTicket = (): number => {
      let left = random()
      const { mechanism } = terms.chosen!
      const ticket = mechanism.findIndex(({ probability }) => (left -= chanceOf(probability)) < 0)
      return ticket < 0 ? mechanism.length - 1 : ticket
    }
    return (rule) => {
      const profile = [...drawProfile()]
      const appBids = this.valuesIn({ profile }).map((value, bidder) =>
        rule === 'first-price'
          ? (bidFor(instance, terms.equilibrium!.strategies, bidder, value, random()) ?? null)
          : value,
      )
      const deal = dealByLot(instance, rule === 'chosen' ? this.drawn : [], random)
      return { rule, profile, deal, ticket: rule === 'chosen' ? drawTicket() : 0, appBids, sealed: [] }
    }
  }

  run(round: GameRound, bids: Bid[]): Outcome {
    const { lots, organiser } = this.instance
    const values = this.valuesIn(round)
    const ownValue = ownAmount(this.instance)
    const awards = this.awardsIn(round, bids)
    const outcome = { awards, gains: values.map(() => 0), welfare: 0, revenue: 0 }
    for (const { bidder, step, charge } of awards) {
      const size = quotient(lots.steps[step].size, lots.scale)
      outcome.gains[bidder] = withoutRounding(surplusOf(organiser, size * values[bidder], charge), charge)
      outcome.welfare += size * surplusOf(organiser, values[bidder], ownValue)
      outcome.revenue += surplusOf(organiser, charge, size * ownValue)
    }
    if (mustBuyWorth(this.instance) === undefined) return outcome
    const payments = awards.reduce((sum, { charge }) => sum + charge, 0)
    // A stored game may have the own value as its ceiling, which is then the price of the smallest lot.
    const smallest = quotient(lots.steps[0].size, lots.scale)
    const isPriced = !isNoCeiling(this.instance, this.terms.reserve) || payments < (smallest * ownValue) / 2
    return { ...outcome, purchase: purchaseOf(this.instance, outcome, payments, isPriced) }
  }

  private awardsIn({ rule, ticket, deal }: GameRound, bids: Bid[]): Round['awards'] {
    const { instance, terms } = this
    const { organiser } = instance
    const amounts = bids.map((bid) => bid ?? NO_BID[organiser.side])
    if (rule === 'second-price') return runAuction(instance, this.secondPrice, amounts).awards
    if (rule === 'chosen')
      return runAuction(instance, terms.chosen!.mechanism[ticket].rule, amounts, deal).awards
    const best = amounts.reduce((top, bid, at) => (surplusOf(organiser, bid, amounts[top]) > 0 ? at : top), 0)
    const isTaken = bids[best] !== null && surplusOf(organiser, amounts[best], terms.reserve) >= 0
    return isTaken ? [{ bidder: best, step: 0, charge: amounts[best] }] : []
  }
}
