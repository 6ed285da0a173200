import type { Frontier, FrontierPoint } from '../auction/frontier'
import { exactValue, type ExactPoint, type Instance } from '../auction/instance'
import {
  certainly,
  chanceOf,
  thresholdsOf,
  winnersOf,
  type Mechanism,
  type Rule,
  type ScoreRule,
  type Winners,
} from '../auction/rule'
import { scoreMechanism } from '../auction/scoring'
import { Lines } from '../grids/lines'
import { entryCount, without } from '../grids/profiles'
import { toNumber, toNumeral } from '../numbers/exact'
import { allocationOf } from './allocation'
import { MECHANISM_FORMAT, TIE_RULE, type AuctionFields, type MechanismFile } from './mechanism-file'
import { listCount, nest, type Nested } from './nested'
import type { LoadedInstance } from './read-instance'

/** A rule of scores also gets its matrix, up to this many profiles. */
export const MAX_WRITTEN_PROFILES = 50_000
/**
 * Each one-valued bidder adds a table of thresholds as large as the matrix, and a level to every table.
 * They are left out when, as indented JSON, they would be longer than a JavaScript string can be.
 */
const MAX_THRESHOLD_TEXT = 2 ** 29

/** Each list is indented by two spaces a level, on one line if it holds entries, else on two. */
function indentedLength(shape: number[]): number {
  return shape.reduceRight(
    (inner, size, level) => size * inner + (level === shape.length - 1 ? 2 : 4) * (level + 3),
    2,
  )
}

function thresholdText(shape: number[]): number {
  return shape.reduce((sum, _, bidder) => sum + indentedLength(without(shape, bidder)), 0)
}

function hasMatrix(instance: Instance, rule: Rule): boolean {
  return rule.kind === 'thresholds' || entryCount(instance.shape) <= MAX_WRITTEN_PROFILES
}

/** How many entries a rule takes, or lists if those are more, in a frontier file. */
export function writtenEntries(instance: Instance, rule: Rule): number {
  return hasMatrix(instance, rule)
    ? Math.max(entryCount(instance.shape), listCount(instance.shape))
    : instance.shape.reduce((sum, size) => sum + size, 0)
}

export function totalFields({ welfare, revenue }: ExactPoint): AuctionFields {
  return {
    welfare: toNumber(welfare),
    revenue: toNumber(revenue),
    exact: { welfare: welfare.toFraction(), revenue: revenue.toFraction() },
  }
}

function scoreFields(instance: Instance, { scores, second }: ScoreRule): AuctionFields {
  const written = (tables: Int32Array[]): (number | null)[][] =>
    tables.map((table) => Array.from(table, (score) => (score < 0 ? null : score)))
  return {
    scores: written(scores),
    ties: TIE_RULE,
    second: second && {
      referees: second.referees.map(({ bidder, mark }) => ({
        bidder: bidder + 1,
        mark: toNumeral(exactValue(instance, bidder, mark)),
      })),
      scores: written(second.scores),
    },
  }
}

function allocationField(shape: number[], winners: Winners): Nested<number>[] {
  const allocation = allocationOf(winners)
  return nest(shape, (profile) => allocation[profile]) as Nested<number>[]
}

function matrixFields(instance: Instance, rule: Rule, auctions: number): AuctionFields {
  const { shape, bidders } = instance
  const lines = new Lines(shape)
  const winners = winnersOf(lines, rule)
  const leastWinning = new Uint16Array(lines.profiles)
  const paymentAt = (profile: number): number => {
    const winner = winners[profile]
    if (winner < 0) return 0
    const [position, below] = [lines.position(winner, profile), profile - lines.strides[winner]]
    leastWinning[profile] = position > 0 && winners[below] === winner ? leastWinning[below] : position
    return bidders[winner].values[leastWinning[profile]]
  }
  const matrix = {
    allocation: allocationField(shape, winners),
    payments: nest(shape, paymentAt) as Nested<number>[],
  }
  const numerals = bidders.map(({ scaledValues }, bidder) =>
    scaledValues.map((_, at) => toNumeral(exactValue(instance, bidder, at))),
  )
  const isRounded = numerals.some((values) => values.some((value) => typeof value === 'string'))
  if (auctions * (isRounded ? 2 : 1) * thresholdText(shape) > MAX_THRESHOLD_TEXT) return matrix
  const thresholds = thresholdsOf(lines, rule)
  const thresholdTables = <T>(values: T[][]): Nested<T | null>[] =>
    shape.map((_, bidder) =>
      nest(
        without(shape, bidder),
        (line) => values[bidder][thresholds[lines.offsets[bidder] + line]] ?? null,
      ),
    )
  return {
    ...matrix,
    thresholds: thresholdTables(bidders.map(({ values }) => values)),
    exact: isRounded ? { thresholds: thresholdTables(numerals) } : undefined,
  }
}

function auctionFields(instance: Instance, rule: Rule, auctions: number = 1): AuctionFields {
  const totals = totalFields(scoreMechanism(instance, certainly(rule)))
  const matrix = hasMatrix(instance, rule) ? matrixFields(instance, rule, auctions) : {}
  const scores = rule.kind === 'scores' ? scoreFields(instance, rule) : {}
  return { ...totals, ...matrix, ...scores, exact: { ...totals.exact, ...matrix.exact } }
}

/** A figure from HiGHS never goes into a file without its source. */
function solverFields(solverEpsilon: number | undefined): Pick<MechanismFile, 'solverEpsilon' | 'restsOn'> {
  return solverEpsilon === undefined ? {} : { solverEpsilon, restsOn: 'highs' }
}

export function mechanismFile(
  instance: LoadedInstance,
  mechanism: Mechanism,
  { solverEpsilon, ...about }: Pick<MechanismFile, 'name' | 'epsilon' | 'solverEpsilon'> = {},
): MechanismFile {
  const header = {
    format: MECHANISM_FORMAT,
    version: 1,
    ...about,
    ...solverFields(solverEpsilon),
    instance: instance.file,
  } as const
  if (mechanism.length === 1) return { ...header, ...auctionFields(instance, mechanism[0].rule) }
  const lottery = mechanism.map(({ probability, rule }) => {
    const fields = auctionFields(instance, rule, mechanism.length)
    return {
      probability: chanceOf(probability),
      ...fields,
      exact: { probability, ...fields.exact },
    }
  })
  return { ...header, ...totalFields(scoreMechanism(instance, mechanism)), lottery }
}

export interface FrontierFile extends Pick<
  Frontier,
  'epsilon' | 'solverEpsilon' | 'complete' | 'seconds' | 'method' | 'ceiling'
> {
  format: 'auction-frontier/frontier'
  version: 1
  restsOn?: 'highs'
  points: AuctionFields[]
}

export function frontierFile(instance: Instance, frontier: Frontier, withMechanisms: boolean): FrontierFile {
  const { epsilon, complete, seconds, method, ceiling } = frontier
  const lines = new Lines(instance.shape)
  const describe = ({ welfare, revenue, exact, rule }: FrontierPoint): AuctionFields => {
    const point: AuctionFields = { welfare, revenue, exact }
    if (withMechanisms && hasMatrix(instance, rule)) {
      point.allocation = allocationField(instance.shape, winnersOf(lines, rule))
    }
    return withMechanisms && rule.kind === 'scores' ? { ...point, ...scoreFields(instance, rule) } : point
  }
  const points = frontier.points.map(describe)
  return {
    format: 'auction-frontier/frontier',
    version: 1,
    epsilon,
    ...solverFields(frontier.solverEpsilon),
    complete,
    seconds,
    method,
    points,
    ceiling,
  }
}
