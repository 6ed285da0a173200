import { exactPointOf, exactValue, type Instance } from '../auction/instance'
import type { AuctionFields } from '../formats/mechanism-file'
import { flatten } from '../formats/nested'
import { forEachProfile } from '../grids/profiles'
import { InputError, pathText, quote, within, type Path } from '../input-error'
import { readFraction } from '../numbers/exact'
import { valueText, type Checked, type Fault } from './verdict'

/** Scores by bidder and position; -1 never wins. */
type Table = number[][]

export interface ScoreTables {
  scores: Table
  second?: { referees: { bidder: number; mark: number }[]; scores: Table }
}

function readTable({ shape }: Instance, table: unknown, path: Path): Table {
  return flatten(table, [shape.length], path).map((scores, bidder) =>
    flatten(scores, [shape[bidder]], [...path, bidder]).map((score, at) => {
      if (score === null) return -1
      if (typeof score === 'number' && Number.isInteger(score) && score >= 0 && score < 2 ** 30) return score
      const place = pathText([...path, bidder, at])
      throw new InputError(
        `${place}: expected a whole number from 0 to 2³⁰ − 1, or null, found ${quote(score)}`,
      )
    }),
  )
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
        throw new InputError(`the mark ${quote(given.mark)} is not a value of bidder ${given.bidder}`)
      return { bidder, mark }
    }),
  )
  return { ...tables, second: { referees, scores: readTable(instance, second.scores, ['second', 'scores']) } }
}

/** The table that applies, given the referees' positions. */
export function tableAt({ scores, second }: ScoreTables, positionOf: (bidder: number) => number): Table {
  const lead = second?.referees.reduce((so, { bidder, mark }) => so || positionOf(bidder) - mark, 0) ?? -1
  return lead < 0 ? scores : second!.scores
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
function standings(table: Table): { bidder: number; position: number }[] {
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
  const rivalsAbove = (table: Table, referee: number): string => {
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
  const [higher, lower] = [position, position - 1].map((at) => valueText(instance, bidder, at))
  const { name } = instance.bidders[bidder]
  return { kind: 'scores', message: `${name}'s score falls as the value rises from ${lower} to ${higher}.` }
}

/** For each value, the weight of the rivals' profiles that it beats. */
function beatenWeights(table: Table, weights: bigint[][]): bigint[][] {
  const beaten = table.map((scores) => scores.map(() => 0n))
  const left = weights.map((own) => own.reduce((sum, weight) => sum + weight, 0n))
  let product = left.reduce((all, own) => all * own, 1n)
  let exhausted = left.indexOf(0n)
  if (exhausted >= 0)
    product = left.reduce((all, own, bidder) => (bidder === exhausted ? all : all * own), 1n)
  for (const { bidder, position } of standings(table)) {
    // Once all of a bidder's weight is above, nobody else can win, and `product` leaves that bidder out.
    if (bidder === exhausted) {
      beaten[bidder][position] = product
    } else if (product !== 0n) {
      const others = product / left[bidder]
      if (exhausted < 0) beaten[bidder][position] = others
      left[bidder] -= weights[bidder][position]
      if (left[bidder] === 0n && exhausted < 0) [exhausted, product] = [bidder, others]
      else product = others * left[bidder]
    }
  }
  return beaten
}

/** Each table with the weights of a part of the market where it applies. The parts make up the whole. */
function partsOf({ bidders }: Instance, { scores, second }: ScoreTables): [Table, bigint[][]][] {
  const parts: [Table, bigint[][]][] = []
  let undecided = bidders.map(({ weights }) => weights)
  for (const { bidder, mark } of second?.referees ?? []) {
    const [under, atMark, over] = [-1, 0, 1].map((side) =>
      undecided.map((own, whose) =>
        own.map((weight, at) => (whose !== bidder || Math.sign(at - mark) === side ? weight : 0n)),
      ),
    )
    parts.push([scores, under], [second!.scores, over])
    undecided = atMark
  }
  return [...parts, [second?.scores ?? scores, undecided]]
}

/** Totals scores that keep the format's rules, over independent bidders, without listing the profiles. */
export function checkScores(instance: Instance, tables: ScoreTables): Checked {
  const totals = { welfare: 0n, revenue: 0n }
  for (const [table, weights] of partsOf(instance, tables)) {
    beatenWeights(table, weights).forEach((beaten, bidder) => {
      // Each value is the threshold against the profiles that it is the first to beat.
      let paid = 0n
      instance.bidders[bidder].scaledValues.forEach((value, position) => {
        paid += value * (beaten[position] - (beaten[position - 1] ?? 0n))
        totals.welfare += weights[bidder][position] * value * beaten[position]
        totals.revenue += weights[bidder][position] * paid
      })
    })
  }
  return { faults: [], totals: exactPointOf(instance, totals) }
}
