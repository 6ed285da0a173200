// One auction of a file: which of its forms is checked, and how.
import type { Instance } from '../auction/instance'
import type { AuctionFields } from '../formats/mechanism-file'
import { entryCount, indicesOf } from '../grids/profiles'
import { counted, InputError } from '../input-error'
import { LIMITS } from '../limits'
import { checkAwards, readAwards } from './check-awards'
import { checkMatrix, readAllocation } from './check-matrix'
import {
  areTruthfulScores,
  brokenRule,
  levelsByScore,
  readScoreTables,
  winnersByScore,
  type ScoreTables,
} from './check-scores'
import { checkSimple } from './check-simple'
import { findScoreLie } from './score-lies'
import { scoreTotals } from './score-totals'
import { faultAt, type Checked } from './verdict'

/** Scores are run at every profile only for a market no larger than the largest matrix. */
function maxListedProfiles({ lots, shape }: Instance): number {
  return Math.floor(LIMITS.twoBidderProfiles / (lots.count === 1 ? 1 : shape.length))
}

export function hasPrices({ payments, charges, thresholds, steps, exact }: AuctionFields): boolean {
  return Boolean(payments ?? charges ?? thresholds ?? steps ?? exact?.thresholds)
}

/** Scores with no matrix beside them. Only the format's rules say that they can be run as they are. */
function checkScoresAlone(instance: Instance, tables: ScoreTables, fields: AuctionFields): Checked {
  const isRegular = areTruthfulScores(tables)
  const isOneLot = instance.lots.count === 1
  if (isRegular && !instance.joint && !hasPrices(fields))
    return { faults: [], totals: scoreTotals(instance, tables) }
  const broken = isRegular ? [] : [brokenRule(instance, tables)]
  if (entryCount(instance.shape) <= maxListedProfiles(instance)) {
    const { faults, totals } = isOneLot
      ? checkMatrix(instance, winnersByScore(instance, tables), fields)
      : checkAwards(instance, levelsByScore(instance, tables), fields)
    return { faults: [...faults, ...broken], totals }
  }
  if (hasPrices(fields)) {
    throw new InputError(
      `${isOneLot ? 'payments' : 'charges'} and thresholds can be checked for up to ${counted(maxListedProfiles(instance), 'profile')}; leave them out, since the scores imply them`,
    )
  }
  const lie = findScoreLie(instance, tables)
  return { faults: typeof lie === 'string' ? broken : [lie, ...broken], isUndecided: lie === 'undecided' }
}

function withMismatch(instance: Instance, checked: Checked, index: number, what: string): Checked {
  if (index < 0) return checked
  const fault = faultAt(instance, 'scores', indicesOf(instance.shape, index), what)
  return { ...checked, faults: [...checked.faults, fault] }
}

function checkOneLot(instance: Instance, fields: AuctionFields, tables?: ScoreTables): Checked {
  const winners = readAllocation(instance, fields.allocation)
  const checked = checkMatrix(instance, winners, fields)
  if (!tables) return checked
  const index = winnersByScore(instance, tables).findIndex((winner, at) => winner !== winners[at])
  return withMismatch(instance, checked, index, 'the scores and the allocation name different winners')
}

function checkSeveralLots(instance: Instance, fields: AuctionFields, tables?: ScoreTables): Checked {
  const { levels, faults } = readAwards(instance, fields.awards)
  if (faults.length > 0) return { faults, isUndecided: true }
  const checked = checkAwards(instance, levels, fields)
  if (!tables) return checked
  const byScore = levelsByScore(instance, tables)
  const index = levels[0].findIndex((_, at) => levels.some((own, bidder) => own[at] !== byScore[bidder][at]))
  return withMismatch(instance, checked, index, 'the scores and the awards deal the lots differently')
}

const FIELDS = { one: ['allocation', 'payments'], several: ['awards', 'charges'] } as const

export function checkAuction(instance: Instance, fields: AuctionFields): Checked {
  const isOneLot = instance.lots.count === 1
  const [own, others] = isOneLot ? [FIELDS.one, FIELDS.several] : [FIELDS.several, FIELDS.one]
  const misplaced = others.findIndex((name) => fields[name])
  if (misplaced >= 0)
    throw new InputError(
      `${others[misplaced]}: with ${isOneLot ? 'one lot' : 'more than one lot'}, give "${own[misplaced]}" in its place`,
    )
  if (fields.simple) return checkSimple(instance, fields)
  if (fields.second && !fields.scores) throw new InputError('scores: this field is needed beside "second"')
  const tables = fields.scores && readScoreTables(instance, fields)
  if (fields[own[0]]) return (isOneLot ? checkOneLot : checkSeveralLots)(instance, fields, tables)
  if (!tables) throw new InputError(`${own[0]}: this field is missing`)
  return checkScoresAlone(instance, tables, fields)
}
