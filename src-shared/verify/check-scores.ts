import { exactValue, inFileOrder, type Instance } from '../auction/instance'
import type { AuctionFields } from '../formats/mechanism-file'
import { flatten } from '../formats/nested'
import { entryCount, forEachProfile } from '../grids/profiles'
import { InputError, pathText, quote, within, type Path } from '../input-error'
import { readFraction } from '../numbers/exact'
import type { Levels } from './check-awards'
import { levelsByRank } from './sums'
import { oneForEachBidder } from './tables'
import { valueText, wordsOf, type Fault } from './verdict'

/** Each by position; -1 never wins. */
export type ScoresByBidder = number[][]

export interface ScoreTables {
  scores: ScoresByBidder
  /** Applies where the first referee who is not at their mark is at a later position. */
  second?: { referees: { bidder: number; mark: number }[]; scores: ScoresByBidder }
  /** Whether `scores`, and not the second table, apply when all referees are at their marks. */
  isFirstAtMarks?: boolean
}

function readTable(instance: Instance, table: unknown, path: Path): ScoresByBidder {
  const inFile = oneForEachBidder(instance, table, path).map((scores, bidder) =>
    flatten(scores, [instance.shape[bidder]], [...path, bidder]).map((score, at) => {
      if (score === null) return -1
      if (typeof score === 'number' && Number.isInteger(score) && score >= 0 && score < 2 ** 30) return score
      const place = pathText([...path, bidder, at])
      throw new InputError(
        `${place}: expected a whole number from 0 to 2³⁰ − 1, or null, found ${quote(score)}`,
      )
    }),
  )
  return inFile.map((scores) => inFileOrder(instance, scores))
}

export function readScoreTables(instance: Instance, { scores, second }: AuctionFields): ScoreTables {
  const tables: ScoreTables = { scores: readTable(instance, scores, ['scores']) }
  if (!second) return tables
  const referees = second.referees.map((given, turn) =>
    within(`second.referees[${turn}]`, () => {
      const bidder = given.bidder - 1
      if (bidder >= instance.shape.length) throw new InputError(`there is no bidder ${given.bidder}`)
      if (second.referees.findIndex((other) => other.bidder === given.bidder) < turn)
        throw new InputError(`bidder ${given.bidder} is listed twice`)
      const value = readFraction(given.mark)
      const mark = instance.bidders[bidder].scaledValues.findIndex((_, at) =>
        exactValue(instance, bidder, at).equals(value),
      )
      if (mark < 0)
        throw new InputError(
          `the mark ${quote(given.mark)} is not a ${wordsOf(instance).value} of bidder ${given.bidder}`,
        )
      return { bidder, mark }
    }),
  )
  const other = readTable(instance, second.scores, ['second', 'scores'])
  // A cost under the mark is at a later position, so a buyer's two tables change places.
  return instance.organiser.side === 'sell'
    ? { ...tables, second: { referees, scores: other } }
    : { scores: other, second: { referees, scores: tables.scores }, isFirstAtMarks: true }
}

/** The table that applies, given the referees' positions. */
export function tableAt(tables: ScoreTables, positionOf: (bidder: number) => number): ScoresByBidder {
  const { scores, second, isFirstAtMarks } = tables
  const lead = second?.referees.reduce((so, { bidder, mark }) => so || positionOf(bidder) - mark, 0) ?? -1
  return lead < 0 || (lead === 0 && isFirstAtMarks) ? scores : second!.scores
}

/** Everyone's lot at every profile, for an instance small enough to list. */
export function levelsByScore(instance: Instance, tables: ScoreTables): Levels {
  const { shape } = instance
  const byRank = levelsByRank(instance)
  const levels = shape.map(() => new Uint8Array(entryCount(shape)))
  forEachProfile(shape, (profile, index) => {
    const scores = tableAt(tables, (bidder) => profile[bidder]).map((own, bidder) => own[profile[bidder]])
    const ranked = [...scores.keys()].filter((bidder) => scores[bidder] >= 0)
    ranked.sort((a, b) => scores[b] - scores[a] || a - b)
    ranked.forEach((bidder, rank) => (levels[bidder][index] = byRank[rank] ?? 0))
  })
  return levels
}

/** The winner at every profile, for an instance small enough to list. */
export function winnersByScore({ shape }: Instance, tables: ScoreTables): number[] {
  const winners: number[] = []
  forEachProfile(shape, (profile) => {
    const table = tableAt(tables, (bidder) => profile[bidder])
    let winner = 0
    for (let bidder = 0, highest = -1; bidder < shape.length; bidder++) {
      if (table[bidder][profile[bidder]] <= highest) continue
      highest = table[bidder][profile[bidder]]
      winner = bidder + 1
    }
    winners.push(winner)
  })
  return winners
}

/** The values that can win, from the one that beats all others down. */
export function standings(table: ScoresByBidder): { bidder: number; position: number }[] {
  return table
    .flatMap((scores, bidder) => scores.map((score, position) => ({ bidder, position, score })))
    .filter(({ score }) => score >= 0)
    .sort((a, b) => b.score - a.score || a.bidder - b.bidder || b.position - a.position)
}

/** A bidder, and the position at which their score falls. */
function firstFall({ scores, second }: ScoreTables): [bidder: number, position: number] | undefined {
  for (const [bidder, own] of [...scores.entries(), ...(second?.scores.entries() ?? [])]) {
    const position = own.findIndex((score, at) => score < own[at - 1])
    if (position > 0) return [bidder, position]
  }
  return undefined
}

/** A referee is treated alike if each of their values is beaten by the same values in both tables. */
function interestedReferee({ scores, second }: ScoreTables): number | undefined {
  const rivalsAbove = (table: ScoresByBidder, referee: number): string => {
    const counts = table.map(() => 0)
    const seen: string[] = []
    for (const { bidder } of standings(table)) {
      if (bidder === referee) seen.push(counts.join())
      else counts[bidder]++
    }
    return seen.join(';')
  }
  return second?.referees.find(
    ({ bidder }) => rivalsAbove(scores, bidder) !== rivalsAbove(second.scores, bidder),
  )?.bidder
}

/** Whether scores keep the format's two rules. These make a rule truthful; one that breaks them may be so too. */
export function areTruthfulScores(tables: ScoreTables): boolean {
  return !firstFall(tables) && interestedReferee(tables) === undefined
}

/** Which of the format's rules the scores break, given that they break one. */
export function brokenRule(instance: Instance, tables: ScoreTables): Fault {
  const fall = firstFall(tables)
  if (!fall) {
    const { name } = instance.bidders[interestedReferee(tables)!]
    return { kind: 'scores', message: `The two tables do not treat the referee, ${name}, alike.` }
  }
  const [bidder, position] = fall
  const [better, worse] = [position, position - 1].map((at) => valueText(instance, bidder, at))
  const { name } = instance.bidders[bidder]
  const change = instance.organiser.side === 'sell' ? 'value rises' : 'cost falls'
  return { kind: 'scores', message: `${name}'s score falls as the ${change} from ${worse} to ${better}.` }
}
