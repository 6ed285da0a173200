import type { Bid } from '../auction/bids'
import type { Objective, Point } from '../auction/instance'
import { mustBuyWorth } from '../auction/must-buy'
import { buysLessThanItCould, meanPoint, realTotals } from '../auction/purchase'
import { GAME_RULES, type Game, type GameRound, type GameRule } from '../formats/game'
import { bidsIn, playedIn, randomFrom } from './game'
import type { Outcome, Room } from './room'

export const SIMULATED_GAMES = 2000
/** The share of simulated games that lies under a range, and the share over it. */
export const TAIL = 0.05
/** The games are drawn from a stock of rounds, which holds about this many bids. */
const SIMULATED_BIDS = 20_000
const FEWEST_SIMULATED_ROUNDS = 500

export interface Seat {
  bidder: number
  value: number
  bid: Bid
  award?: Outcome['awards'][number]
  gain: number
  /** For a person: what a bid of their value would have given, the other bids being the same. */
  honest?: Pick<Seat, 'award' | 'gain'>
}

export function seatsIn(room: Room, round: GameRound, people: number[]): Seat[] {
  const bids = bidsIn(round)
  const outcome = room.run(round, bids)
  return room.valuesIn(round).map((value, bidder) => {
    const partOf = ({ awards, gains }: Outcome): Pick<Seat, 'award' | 'gain'> => ({
      award: awards.find((award) => award.bidder === bidder),
      gain: gains[bidder],
    })
    const honestBids = bids.map((bid, at) => (at === bidder ? value : bid))
    const honest = people.includes(bidder) ? partOf(room.run(round, honestBids)) : undefined
    return { bidder, value, bid: bids[bidder], ...partOf(outcome), honest }
  })
}

export type Ranges = Record<Objective, [least: number, most: number]>

function totalsOf({ instance }: Room, outcomes: Outcome[]): Point[] {
  const worth = mustBuyWorth(instance)
  return outcomes.map((outcome) => realTotals(outcome, worth))
}

/** Where the average of so many rounds falls when the app plays everyone, on fresh values. */
export function chanceRanges(room: Room, rule: GameRule, rounds: number, seed: number): Ranges {
  const random = randomFrom(seed)
  const deal = room.dealer(random)
  const length = Math.max(
    FEWEST_SIMULATED_ROUNDS,
    Math.ceil(SIMULATED_BIDS / (room.instance.shape.length + 2)),
  )
  const stock = totalsOf(
    room,
    Array.from({ length }, () => deal(rule)).map((round) => room.run(round, round.appBids)),
  )
  const games = Array.from({ length: SIMULATED_GAMES }, () =>
    meanPoint(Array.from({ length: rounds }, () => stock[Math.floor(random() * length)])),
  )
  const rangeOf = (axis: Objective): [number, number] => {
    const sorted = Float64Array.from(games, (game) => game[axis]).sort()
    const cut = Math.round(TAIL * SIMULATED_GAMES)
    return [sorted[cut], sorted[SIMULATED_GAMES - 1 - cut]]
  }
  return { welfare: rangeOf('welfare'), revenue: rangeOf('revenue') }
}

export interface RuleResult {
  rule: GameRule
  rounds: number
  room: Point
  /** On the room's own values, had the app played everyone. */
  app: Point
  chance: Ranges
  /** The people's bids, as [value, bid]. */
  bids: [number, number][]
  stayedOut: number
  /** For a buyer who must buy: the rounds in which the room left lots unbought, and whether a price had no bound. */
  shortRounds: number
  isUnbounded: boolean
}

/** For each rule that has been played. */
export function resultsOf(room: Room, game: Game): RuleResult[] {
  return GAME_RULES.flatMap((rule) => {
    const rounds = playedIn(game).filter((round) => round.rule === rule)
    if (rounds.length === 0) return []
    const bids = rounds.flatMap((round) =>
      round.sealed.flatMap(({ bidder, bid }): [number, number][] =>
        bid === null ? [] : [[room.valuesIn(round)[bidder], bid]],
      ),
    )
    const played = rounds.map((round) => room.run(round, bidsIn(round)))
    const app = rounds.map((round) => room.run(round, round.appBids))
    return {
      rule,
      shortRounds: played.filter(({ purchase }) => purchase && buysLessThanItCould(room.instance, purchase))
        .length,
      isUnbounded: [...played, ...app].some(({ purchase }) => purchase && purchase.spending === undefined),
      rounds: rounds.length,
      room: meanPoint(totalsOf(room, played)),
      app: meanPoint(totalsOf(room, app)),
      chance: chanceRanges(room, rule, rounds.length, game.seed + 1),
      bids,
      stayedOut: rounds.length * game.people.length - bids.length,
    }
  })
}
