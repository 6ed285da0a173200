// The terms of a simple auction, and what they decide at one profile, from their definition.
import type { Instance } from '../auction/instance'
import type { AuctionFields } from '../formats/mechanism-file'
import type { Profile } from '../grids/profiles'
import { within } from '../input-error'
import { compareIntegers, Fraction, gcd, readFraction, toNumeral } from '../numbers/exact'
import { areOfOneKind } from './check-draw'
import { levelsByRank, sizesByLevel } from './sums'
import { oneForEachBidder } from './tables'
import { MAX_FAULTS, type Fault } from './verdict'

export type ReservesAndCredits = Record<'reserves' | 'credits', Fraction[]>

export function readSimpleTerms(
  instance: Instance,
  simple: NonNullable<AuctionFields['simple']>,
): ReservesAndCredits {
  const read = (name: keyof ReservesAndCredits): Fraction[] =>
    oneForEachBidder(instance, simple[name], ['simple', name]).map((each, bidder) =>
      within(`simple.${name}[${bidder}]`, () => readFraction(each)),
    )
  return { reserves: read('reserves'), credits: read('credits') }
}

export function termFaults(instance: Instance, { reserves, credits }: ReservesAndCredits): Fault[] {
  const { bidders, organiser } = instance
  const named = [
    [organiser.side === 'sell' ? 'reserve' : 'ceiling', reserves],
    ['credit', credits],
  ] as const
  const messages = named.flatMap(([term, list]) =>
    list.flatMap((own, bidder) => {
      const { name } = bidders[bidder]
      if (own.lt(0)) return `${name}'s ${term} is ${toNumeral(own)}, but it cannot be negative.`
      const like = list.findIndex(
        (other, at) => at < bidder && !other.equals(own) && areOfOneKind(instance, at, bidder),
      )
      return like < 0 ? [] : `${bidders[like].name} and ${name} are of one kind, but their ${term}s differ.`
    }),
  )
  if (credits.every((credit) => credit.gt(0)))
    messages.push(`The least credit is ${toNumeral(credits.reduce((a, b) => (a.lt(b) ? a : b)))}, not 0.`)
  return messages.slice(0, MAX_FAULTS).map((message) => ({ kind: 'terms', message }))
}

/** Counted bids as whole numbers on one scale, negated when buying so that higher is always better. */
export class CountedBids {
  readonly bids: bigint[][]
  readonly reserves: bigint[]
  /** What a bid of 1 counts as. */
  private readonly rates: Fraction[]
  private readonly byRank: number[]
  private readonly sizes: bigint[]

  constructor(
    private readonly instance: Instance,
    { reserves, credits }: ReservesAndCredits,
  ) {
    const { bidders, organiser, valueScale } = instance
    const plain = credits.map((credit) =>
      organiser.side === 'sell' ? credit.add(1) : new Fraction(-1).div(credit.add(1)),
    )
    const scale = plain
      .flatMap((rate, bidder) => [rate.div(valueScale), rate.mul(reserves[bidder])])
      .reduce((all, { d }) => (all / gcd(all, d)) * d, 1n)
    const whole = ({ s, n }: Fraction): bigint => s * n
    this.rates = plain.map((rate) => rate.mul(scale))
    this.reserves = this.rates.map((rate, bidder) => whole(rate.mul(reserves[bidder])))
    this.bids = this.rates.map((rate, bidder) => {
      const unit = whole(rate.div(valueScale))
      return bidders[bidder].scaledValues.map((value) => value * unit)
    })
    this.byRank = levelsByRank(instance)
    this.sizes = sizesByLevel(instance)
  }

  /** A counted amount of this bidder's, back in money. */
  amountOf(bidder: number, counted: bigint): Fraction {
    return new Fraction(counted).div(this.rates[bidder])
  }

  /** Each bidder's level of lot, and their charge as a counted amount times `lots.scale`. */
  roundAt(profile: Profile): { level: number; due: bigint }[] {
    const { byRank, sizes, reserves } = this
    const counted = profile.map((position, bidder) => this.bids[bidder][position])
    const ranked = [...counted.keys()].filter((bidder) => counted[bidder] >= reserves[bidder])
    ranked.sort((a, b) => compareIntegers(counted[b], counted[a]) || a - b)
    const round = profile.map(() => ({ level: 0, due: 0n }))
    ranked.slice(0, this.instance.lots.count).forEach((bidder, rank) => {
      round[bidder].level = byRank[rank]
      // Sliding down the ranks, each bit of size is lost at the bid of whoever comes next.
      for (let at = rank; at < byRank.length; at++) {
        const next = at + 1 < ranked.length ? counted[ranked[at + 1]] : reserves[bidder]
        const lost = sizes[byRank[at]] - sizes[byRank[at + 1] ?? 0]
        round[bidder].due += lost * (next > reserves[bidder] ? next : reserves[bidder])
      }
    })
    return round
  }
}
