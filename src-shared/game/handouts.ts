// What leaves a game: the cards before it, and the log after it.
import { unmarked } from '../explain/shown-names'
import { vocabularyOf } from '../auction/vocabulary'
import { GAME_RULES, LONGEST_LINE, type Cards, type Game, type GameRow } from '../formats/game'
import type { NumberStyle } from '../numbers/display'
import { playedIn } from './game'
import { seatsIn } from './results'
import type { Room } from './room'
import { rangesInWords, RULE_NAMES, ruleInWords, stakeInWords } from './words'

/** `terms` are the chosen rule's. */
export function cardsOf(
  room: Room,
  { seed, people, rounds }: Game,
  style: NumberStyle,
  terms: string = '',
): Cards {
  const { instance } = room
  const used = GAME_RULES.filter((rule) => rounds.some((round) => round.rule === rule))
  return {
    title: `${instance.name} · deal ${seed}`,
    valueHeading: `Your ${vocabularyOf(instance.organiser.side).value}`,
    notes: [
      `Show this card to nobody. ${stakeInWords(instance)}`,
      rangesInWords(instance, style),
      ...used.map((rule) => `${RULE_NAMES[rule]}: ${ruleInWords(room, rule, style)}`),
      ...(terms ? [terms.length > LONGEST_LINE ? 'Its terms are shown on the screen.' : terms] : []),
    ],
    rules: rounds.map(({ rule }) => RULE_NAMES[rule]),
    people: people.map((bidder) => ({
      name: unmarked(instance.bidders[bidder].name),
      values: rounds.map((round) => style.price(room.valuesIn(round)[bidder])),
    })),
  }
}

/** Only of the rounds whose bids have been opened. */
export function rowsOf(room: Room, game: Game): GameRow[] {
  return playedIn(game).flatMap((round, at) =>
    seatsIn(room, round, []).map(({ bidder, value, bid, award }) => ({
      round: at + 1,
      rule: RULE_NAMES[round.rule],
      bidder: unmarked(room.instance.bidders[bidder].name),
      value,
      bid,
      price: award?.charge ?? null,
      isPerson: game.people.includes(bidder),
    })),
  )
}
