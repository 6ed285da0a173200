// The course of a game. Every move gives a new game, which is all that is stored.
import { randomLcg } from 'd3-random'
import type { Bid } from '../auction/bids'
import type { Point } from '../auction/instance'
import { lotCounts } from '../auction/lots'
import type { Game, GameRound, GameRule } from '../formats/game'
import { InputError } from '../input-error'
import { checkMechanism } from '../verify/check-rule'
import { Room } from './room'

const MOST_FRONTIER_POINTS = 300
/** A value such as a third is shown to ten digits. */
const SHOWN_PRECISION = 1e-9

export interface Setup extends Omit<Game, 'rounds' | 'opened' | 'stage'> {
  rules: GameRule[]
}

/** Neighbouring seeds start a linear generator at nearly the same draw, so the seed is scrambled first. */
export function randomFrom(seed: number): () => number {
  const mixed = Math.imul(seed ^ (seed >>> 16), 0x45d9f3b)
  return randomLcg(Math.imul(mixed ^ (mixed >>> 16), 0x45d9f3b) >>> 0)
}

function thinned(points: Point[]): Point[] {
  const stride = Math.ceil(points.length / MOST_FRONTIER_POINTS)
  return points
    .filter((_, at) => at % stride === 0 || at === points.length - 1)
    .map(({ welfare, revenue }) => ({ welfare, revenue }))
}

export function newGame({ rules, ...setup }: Setup): Game {
  const rounds = rules.map(new Room(setup).dealer(randomFrom(setup.seed)))
  return { ...setup, frontier: thinned(setup.frontier), rounds, opened: 0, stage: 'bidding' }
}

/** The room of a stored game. Throws if its parts do not fit together, as in a file that was edited. */
export function roomOf(game: Game): Room {
  const room = new Room(game)
  const { shape, lots } = room.instance
  const { chosen, equilibrium, people, rounds, opened, stage } = game
  if (chosen) checkMechanism(shape, chosen.mechanism, lotCounts(lots))
  const fits = ({ rule, profile, deal, ticket, appBids, sealed }: GameRound): boolean =>
    [profile, deal, appBids].every(({ length }) => length === shape.length) &&
    shape.every((size, bidder) => profile[bidder] < size && deal.includes(bidder)) &&
    sealed.every(({ bidder }) => people.includes(bidder)) &&
    ticket < (rule === 'chosen' ? (chosen?.mechanism.length ?? 0) : 1) &&
    (rule !== 'first-price' || equilibrium?.strategies.length === shape.length)
  const isInCourse = stage === 'bidding' ? opened < rounds.length : opened > 0 && opened <= rounds.length
  if (!isInCourse || people.some((bidder) => bidder >= shape.length) || !rounds.every(fits))
    throw new InputError('its rounds do not fit its market')
  return room
}

export function playedIn({ rounds, opened }: Game): GameRound[] {
  return rounds.slice(0, opened)
}

/** The people who have yet to bid in the round that is open. */
export function awaitedIn({ people, rounds, opened }: Game): number[] {
  return people.filter((person) => rounds[opened].sealed.every(({ bidder }) => bidder !== person))
}

export function bidsIn({ appBids, sealed }: GameRound): Bid[] {
  const bids = [...appBids]
  for (const { bidder, bid } of sealed) bids[bidder] = bid
  return bids
}

/** Whoever types a listed value as it was shown means that value. */
export function meantBid({ instance }: Room, bidder: number, typed: number): number {
  const { values } = instance.bidders[bidder]
  if (values.includes(typed)) return typed
  return values.find((value) => Math.abs(value - typed) <= SHOWN_PRECISION * value) ?? typed
}

/** Undefined takes a bid back. */
export function withBid(game: Game, bidder: number, bid: Bid | undefined): Game {
  if (game.stage !== 'bidding') return game
  const round = game.rounds[game.opened]
  const others = round.sealed.filter((each) => each.bidder !== bidder)
  const sealed = bid === undefined ? others : [...others, { bidder, bid }]
  return { ...game, rounds: game.rounds.map((each) => (each === round ? { ...round, sealed } : each)) }
}

/** Opens the bids once all are in; after a result, goes on to the next round or the end. */
export function advanced(game: Game): Game {
  if (game.stage !== 'bidding')
    return { ...game, stage: game.opened < game.rounds.length ? 'bidding' : 'end' }
  return awaitedIn(game).length > 0 ? game : { ...game, opened: game.opened + 1, stage: 'result' }
}
