import { randomUUID } from 'node:crypto'
import type { Frontier } from '@shared/auction/frontier'
import { pointOf, supportKey, type Instance, type Point } from '@shared/auction/instance'
import { Lines } from '@shared/auction/lines'
import { readInstance } from '@shared/auction/read-instance'
import { thresholdsOfAllocation, type Mechanism, type Rule } from '@shared/auction/rule'
import { totalsOf } from '@shared/auction/scoring'
import { draftOf } from '@shared/design/draft'
import { parseJson } from '@shared/formats/json'
import { MECHANISM_FORMAT, type AuctionFields } from '@shared/formats/mechanism-file'
import { checkMechanism, isRuleFor } from '@shared/formats/rule-data'
import { formatOf } from '@shared/formats/schema'
import { decodeJsonText } from '@shared/formats/text'
import {
  parseWorkshopFile,
  WORKSHOP_FORMAT,
  type PackedMarket,
  type Pin,
} from '@shared/formats/workshop-file'
import { InputError, quote, within } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import { readFraction } from '@shared/numbers/exact'
import type { DecimalMark } from '@shared/numbers/typed'
import { readWinners } from '@shared/verify/check-matrix'
import { readScoreTables } from '@shared/verify/check-scores'
import { verifyMechanism } from '@shared/verify/verify'
import { LineTable } from '../solver/lines/line-table'

export interface Opened {
  markets: PackedMarket[]
  /** The auction to show first. */
  pinId?: string
}

function marketOf({ file }: Instance, mark: DecimalMark, pins: Pin[] = []): PackedMarket {
  return { draft: draftOf(file, mark), instance: file, precision: 'auto', pins }
}

function ruleOf(instance: Instance, fields: AuctionFields): Rule {
  if (fields.allocation) {
    const winners = readWinners(instance, fields.allocation)
    return { kind: 'thresholds', thresholds: thresholdsOfAllocation(new Lines(instance.shape), winners) }
  }
  const { scores, second } = readScoreTables(instance, fields)
  const typed = (table: number[][]): Int32Array[] => table.map((own) => Int32Array.from(own))
  return {
    kind: 'scores',
    scores: typed(scores),
    second: second && { ...second, scores: typed(second.scores) },
  }
}

function openMechanism(data: unknown, mark: DecimalMark): Opened {
  const { faults, file, instance } = verifyMechanism(data)
  if (faults.length > 0) throw new InputError(`this auction does not pass the check. ${faults[0].message}`)
  const mechanism: Mechanism = (file.lottery ?? [{ ...file, probability: 1 }])
    .map((part) => ({
      probability: readFraction(part.exact?.probability ?? part.probability).toFraction(),
      rule: ruleOf(instance, part),
    }))
    .filter(({ probability }) => probability !== '0')
  checkMechanism(instance.shape, mechanism)
  const pin = {
    id: randomUUID(),
    name: (file.name ?? 'Opened auction').slice(0, LIMITS.nameLength),
    support: supportKey(instance),
    mechanism,
  }
  return { markets: [marketOf(instance, mark, [pin])], pinId: pin.id }
}

/** Whether every point of a result from elsewhere is a truthful auction that is where it says. */
function holds(instance: Instance, { points, hull }: Frontier): boolean {
  let table: LineTable | undefined
  const score = (rule: Rule): Point =>
    rule.kind === 'scores'
      ? pointOf(instance, totalsOf(instance, rule))
      : (table ??= new LineTable(instance)).score(rule.thresholds)
  return [...points, ...hull].every(({ rule, welfare, revenue }) => {
    if (!isRuleFor(instance.shape, rule)) return false
    const actual = score(rule)
    return (
      Math.abs(actual.welfare - welfare) <= 1e-9 * welfare &&
      Math.abs(actual.revenue - revenue) <= 1e-9 * revenue
    )
  })
}

function checkMarket(market: PackedMarket): PackedMarket {
  const instance = readInstance(market.instance)
  for (const { name, support, mechanism } of market.pins) {
    const shape = support
      .split(';')
      .slice(1)
      .map((values) => values.split(',').length)
    within(`the pin ${quote(name)}`, () => checkMechanism(shape, mechanism))
  }
  // A result that does not hold is dropped, and computed again when the market is opened.
  return {
    ...market,
    instance: instance.file,
    result: market.result && holds(instance, market.result) ? market.result : undefined,
  }
}

/** Opens an instance, a mechanism or a workshop file as markets for the library. */
export function openJson(bytes: Uint8Array, mark: DecimalMark): Opened {
  const data = parseJson(decodeJsonText(bytes))
  if (formatOf(data) === MECHANISM_FORMAT) return openMechanism(data, mark)
  if (formatOf(data) !== WORKSHOP_FORMAT) return { markets: [marketOf(readInstance(data), mark)] }
  return {
    markets: parseWorkshopFile(data).markets.map((market, at) =>
      within(`markets[${at}]`, () => checkMarket(market)),
    ),
  }
}
