import type { Drawn } from '../auction/draw'
import { withExactText, type Frontier, type FrontierPoint } from '../auction/frontier'
import { exactValue, inFileOrder, type Instance } from '../auction/instance'
import {
  certainly,
  chanceOf,
  type Mechanism,
  type ScoreRule,
  type SimpleTerms,
  type TruthfulRule,
} from '../auction/rule'
import { scoreMechanism } from '../auction/scoring'
import { readFraction, toNumeral } from '../numbers/exact'
import { filePosition, versionFor, withSecondAtMarks } from './file-order'
import { MECHANISM_FORMAT, TIE_RULE, type AuctionFields, type MechanismFile } from './mechanism-file'
import type { LoadedInstance } from './read-instance'
import { hasMatrix, matrixFields, outcomeFields } from './write-matrix'

export { MAX_WRITTEN_PROFILES, writtenEntries } from './write-matrix'

/** On either side, a file's first table applies under a referee's mark. Marks are positions in the file's order. */
function tablesInFileOrder(instance: Instance, rule: ScoreRule): Omit<ScoreRule, 'kind'> {
  const { shape, organiser } = instance
  if (organiser.side === 'sell' || !rule.second) return rule
  const referees = rule.second.referees.map(({ bidder, mark }) => ({
    bidder,
    mark: filePosition(instance, shape[bidder], mark),
  }))
  return withSecondAtMarks(shape, { scores: rule.second.scores, second: { referees, scores: rule.scores } })
}

function simpleFields({ reserves, credits }: SimpleTerms): AuctionFields {
  // Only the ratios of 1 + credit matter, and in a file the least credit is 0.
  const factors = credits.map((credit) => readFraction(credit).add(1))
  const least = factors.reduce((a, b) => (a.lt(b) ? a : b))
  return {
    simple: {
      reserves: reserves.map((reserve) => toNumeral(readFraction(reserve))),
      credits: factors.map((factor) => toNumeral(factor.div(least).sub(1))),
    },
  }
}

export function scoreFields(instance: Instance, rule: ScoreRule): AuctionFields {
  const { scores, second } = tablesInFileOrder(instance, rule)
  const written = (tables: Int32Array[]): (number | null)[][] =>
    tables.map((table) =>
      inFileOrder(
        instance,
        Array.from(table, (score) => (score < 0 ? null : score)),
      ),
    )
  return {
    scores: written(scores),
    ties: TIE_RULE,
    second: second && {
      referees: second.referees.map(({ bidder, mark }) => ({
        bidder: bidder + 1,
        mark: toNumeral(exactValue(instance, bidder, filePosition(instance, instance.shape[bidder], mark))),
      })),
      scores: written(second.scores),
    },
  }
}

/** What defines a rule, apart from its tables over the profiles. */
function ruleFields(instance: Instance, rule: TruthfulRule): AuctionFields {
  switch (rule.kind) {
    case 'thresholds':
      return {}
    case 'scores':
      return scoreFields(instance, rule)
    case 'simple':
      return simpleFields(rule)
  }
}

function auctionFields(instance: Instance, rule: TruthfulRule, auctions: number = 1): AuctionFields {
  const totals = withExactText(scoreMechanism(instance, certainly(rule)))
  const matrix = hasMatrix(instance, rule) ? matrixFields(instance, rule, auctions) : {}
  return { ...totals, ...matrix, ...ruleFields(instance, rule), exact: { ...totals.exact, ...matrix.exact } }
}

/** A figure from HiGHS never goes into a file without its source. */
function solverFields(solverEpsilon: number | undefined): Pick<MechanismFile, 'solverEpsilon' | 'restsOn'> {
  return solverEpsilon === undefined ? {} : { solverEpsilon, restsOn: 'highs' }
}

export function mechanismFile(
  instance: LoadedInstance,
  mechanism: Mechanism,
  {
    solverEpsilon,
    drawn = [],
    ...about
  }: Pick<MechanismFile, 'name' | 'epsilon' | 'solverEpsilon'> & { drawn?: Drawn } = {},
): MechanismFile {
  const isNew = drawn.length > 0 || mechanism.some(({ rule }) => rule.kind === 'simple')
  const header = {
    format: MECHANISM_FORMAT,
    version: isNew ? 2 : versionFor(instance),
    ...about,
    ...solverFields(solverEpsilon),
    instance: instance.file,
    ...(drawn.length > 0 && { drawn: drawn.map((group) => group.map((bidder) => bidder + 1)) }),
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
  return { ...header, ...withExactText(scoreMechanism(instance, mechanism)), lottery }
}

export interface FrontierFile extends Pick<
  Frontier,
  'epsilon' | 'solverEpsilon' | 'complete' | 'seconds' | 'method'
> {
  format: 'auction-frontier/frontier'
  version: 1 | 2
  restsOn?: 'highs'
  points: AuctionFields[]
  ceiling: Frontier['upperBounds']
}

export function frontierFile(
  instance: Instance,
  frontier: Frontier<TruthfulRule>,
  withMechanisms: boolean,
): FrontierFile {
  const { epsilon, complete, seconds, method } = frontier
  const describe = ({ welfare, revenue, exact, rule }: FrontierPoint<TruthfulRule>): AuctionFields => ({
    welfare,
    revenue,
    exact,
    ...(withMechanisms && hasMatrix(instance, rule) && outcomeFields(instance, rule)),
    ...((withMechanisms || rule.kind === 'simple') && ruleFields(instance, rule)),
  })
  const points = frontier.points.map(describe)
  return {
    format: 'auction-frontier/frontier',
    version: points.some(({ simple }) => simple) ? 2 : versionFor(instance),
    epsilon,
    ...solverFields(frontier.solverEpsilon),
    complete,
    seconds,
    method,
    points,
    ceiling: frontier.upperBounds,
  }
}
