import type { Frontier, FrontierPoint } from '../auction/frontier'
import { exactValue, type ExactPoint, type Instance } from '../auction/instance'
import { Lines } from '../auction/lines'
import {
  allocationOf,
  certainly,
  chanceOf,
  thresholdsOf,
  type Mechanism,
  type Rule,
  type ScoreRule,
} from '../auction/rule'
import { scoreMechanism } from '../auction/scoring'
import { toNumber, toNumeral } from '../numbers/exact'
import { MECHANISM_FORMAT, TIE_RULE, type AuctionFields, type MechanismFile } from './mechanism-file'
import { entryCount, nest, without, type Nested } from './nested'

/** A rule of scores also gets its matrix, up to this many profiles. */
export const MAX_WRITTEN_PROFILES = 50_000

function hasMatrix(instance: Instance, rule: Rule): boolean {
  return rule.kind === 'thresholds' || entryCount(instance.shape) <= MAX_WRITTEN_PROFILES
}

/** How many entries a rule takes in a frontier file. */
export function writtenEntries(instance: Instance, rule: Rule): number {
  return hasMatrix(instance, rule)
    ? entryCount(instance.shape)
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

function matrixFields(instance: Instance, rule: Rule): AuctionFields {
  const { shape, bidders } = instance
  const lines = new Lines(shape)
  const thresholds = thresholdsOf(lines, rule)
  const winners = allocationOf(lines, thresholds)
  const paymentAt = (profile: number): number => {
    const winner = winners[profile] - 1
    return winner < 0 ? 0 : bidders[winner].values[thresholds[lines.through(winner, profile)]]
  }
  const thresholdTables = <T>(values: T[][]): Nested<T | null>[] =>
    shape.map((_, bidder) =>
      nest(
        without(shape, bidder),
        (line) => values[bidder][thresholds[lines.offsets[bidder] + line]] ?? null,
      ),
    )
  const numerals = bidders.map(({ units }, bidder) =>
    units.map((_, at) => toNumeral(exactValue(instance, bidder, at))),
  )
  const isRounded = numerals.some((values) => values.some((value) => typeof value === 'string'))
  return {
    allocation: nest(shape, (profile) => winners[profile]) as Nested<number>[],
    payments: nest(shape, paymentAt) as Nested<number>[],
    thresholds: thresholdTables(bidders.map(({ values }) => values)),
    exact: isRounded ? { thresholds: thresholdTables(numerals) } : undefined,
  }
}

function auctionFields(instance: Instance, rule: Rule): AuctionFields {
  const totals = totalFields(scoreMechanism(instance, certainly(rule)))
  const matrix = hasMatrix(instance, rule) ? matrixFields(instance, rule) : {}
  const scores = rule.kind === 'scores' ? scoreFields(instance, rule) : {}
  return { ...totals, ...matrix, ...scores, exact: { ...totals.exact, ...matrix.exact } }
}

export function mechanismFile(
  instance: Instance,
  mechanism: Mechanism,
  about: Pick<MechanismFile, 'name' | 'epsilon'> = {},
): MechanismFile {
  const header = { format: MECHANISM_FORMAT, version: 1, ...about, instance: instance.file } as const
  if (mechanism.length === 1) return { ...header, ...auctionFields(instance, mechanism[0].rule) }
  const lottery = mechanism.map(({ probability, rule }) => {
    const fields = auctionFields(instance, rule)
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
  'epsilon' | 'complete' | 'seconds' | 'method' | 'ceiling'
> {
  format: 'auction-frontier/frontier'
  version: 1
  points: AuctionFields[]
}

export function frontierFile(instance: Instance, frontier: Frontier, withMechanisms: boolean): FrontierFile {
  const { epsilon, complete, seconds, method, ceiling } = frontier
  const lines = new Lines(instance.shape)
  const describe = ({ welfare, revenue, exact, rule }: FrontierPoint): AuctionFields => {
    const point: AuctionFields = { welfare, revenue, exact }
    if (withMechanisms && hasMatrix(instance, rule)) {
      const winners = allocationOf(lines, thresholdsOf(lines, rule))
      point.allocation = nest(instance.shape, (profile) => winners[profile]) as Nested<number>[]
    }
    return withMechanisms && rule.kind === 'scores' ? { ...point, ...scoreFields(instance, rule) } : point
  }
  const points = frontier.points.map(describe)
  return {
    format: 'auction-frontier/frontier',
    version: 1,
    epsilon,
    complete,
    seconds,
    method,
    points,
    ceiling,
  }
}
