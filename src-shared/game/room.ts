// The market and the rules of one game, ready to run on any bids.
import { valuesAt, type Bid } from '../auction/bids'
import { dealPlaces, drawnIn, runDealt, type Drawn } from '../auction/draw'
import { expectedBids } from '../auction/expected'
import { stepAmounts } from '../auction/lots'
import { surplusOf } from '../auction/payoffs'
import type { PricedPoint } from '../auction/purchase'
import { roundTotaller, type Award } from '../auction/round'
import { certainly, type Rule, type Mechanism } from '../auction/rule'
import { auctioneerFor, type Auctioneer } from '../auction/run'
import { secondPriceAt } from '../auction/simple'
import { profileDrawer, ticketDrawer } from '../explain/play'
import { withShownNames } from '../explain/shown-names'
import type { Game, GameRound, GameRule } from '../formats/game'
import { readInstance, type LoadedInstance } from '../formats/read-instance'
import { withoutRounding } from '../numbers/closeness'

export type HouseRules = Pick<Game, 'market' | 'reserve' | 'chosen' | 'equilibrium'>

export interface Outcome extends PricedPoint {
  awards: Award[]
  /** What each bidder keeps. */
  gains: number[]
}

export class Room {
  readonly instance: LoadedInstance
  private readonly mechanisms: Record<GameRule, Mechanism<Rule>>
  private readonly auctioneers = new Map<Rule, Auctioneer>()
  private readonly totalsOf: ReturnType<typeof roundTotaller>
  private readonly drawn: Drawn

  constructor(readonly rules: HouseRules) {
    const { market, reserve, chosen, equilibrium } = rules
    this.instance = withShownNames(readInstance(market))
    this.mechanisms = {
      'first-price': certainly({ kind: 'first-price', reserve, strategies: equilibrium?.strategies }),
      'second-price': certainly(secondPriceAt(this.instance, reserve)),
      chosen: chosen?.mechanism ?? [],
    }
    for (const { rule } of Object.values(this.mechanisms).flat())
      this.auctioneers.set(rule, auctioneerFor(this.instance, rule))
    this.totalsOf = roundTotaller(this.instance)
    this.drawn = drawnIn(this.instance)
  }

  valuesIn({ profile }: Pick<GameRound, 'profile'>): number[] {
    return valuesAt(this.instance, profile)
  }

  /** Deals a fresh round at each call, with everything in it that is left to chance. */
  dealer(random: () => number): (rule: GameRule) => GameRound {
    const { instance, mechanisms } = this
    const drawProfile = profileDrawer(instance, random)
    const drawTicket = ticketDrawer(mechanisms.chosen, random)
    return (rule) => {
      const profile = [...drawProfile()]
      const deal = dealPlaces(instance, rule === 'chosen' ? this.drawn : [], random)
      const ticket = rule === 'chosen' ? drawTicket() : 0
      const appBids = expectedBids(
        instance,
        mechanisms[rule][ticket].rule,
        valuesAt(instance, profile),
        random,
      )
      return { rule, profile, deal, ticket, appBids: [...appBids], sealed: [] }
    }
  }

  run({ rule, ticket, deal, profile }: GameRound, bids: Bid[]): Outcome {
    const { instance } = this
    const values = valuesAt(instance, profile)
    const round = runDealt(instance, this.auctioneers.get(this.mechanisms[rule][ticket].rule)!, bids, deal)
    const { awards } = round
    const sizes = stepAmounts(instance.lots, 'size')
    const gains = values.map(() => 0)
    for (const { bidder, step, charge } of awards)
      gains[bidder] = withoutRounding(
        surplusOf(instance.organiser, sizes[step] * values[bidder], charge),
        charge,
      )
    return { ...this.totalsOf(round, values), awards, gains }
  }
}
