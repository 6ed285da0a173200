import { z } from 'zod'
import type { Frontier } from '@shared/auction/frontier'
import { pointOf, type Instance, type Point } from '@shared/auction/instance'
import { isOneItem, lotCounts } from '@shared/auction/lots'
import { firstTradable } from '@shared/auction/payoffs'
import { precisionSchema } from '@shared/auction/queries'
import type { ListedRule } from '@shared/auction/rule'
import { totalsOf } from '@shared/auction/scoring'
import { readSupportKey } from '@shared/auction/support'
import { draftOf, draftSchema } from '@shared/design/draft'
import { pastAuctionsSchema } from '@shared/formats/past-auctions'
import { readInstance } from '@shared/formats/read-instance'
import { parseWith } from '@shared/formats/schema'
import { Lines } from '@shared/grids/lines'
import { quote, userMessageOf, within } from '@shared/input-error'
import type { DecimalMark } from '@shared/numbers/typed'
import { agreesWith } from '@shared/numbers/closeness'
import { checkMechanism, isRuleFor } from '@shared/verify/check-rule'
import { marketViewSchema } from '@shared/workshop/market-view'
import {
  frontierSchema,
  pinSchema,
  workshopEntries,
  type PackedMarket,
  type Pin,
} from '@shared/workshop/workshop-file'
import { LineTable } from '../solver/lines/line-table'

const entrySchema = z.looseObject({
  precision: precisionSchema.catch('auto'),
  view: marketViewSchema.optional().catch(undefined),
})

/** Runs `read`. If it fails, notes what was left out and why. */
type Attempt = <T>(what: string, read: () => T) => T | undefined

function attemptInto(problems: string[]): Attempt {
  return (what, read) => {
    try {
      return read()
    } catch (error) {
      problems.push(`${what}: ${userMessageOf(error).replace(/\.$/, '')}.`)
      return undefined
    }
  }
}

/** Sums in doubles are quick, and safe for one item that is never traded at a loss. */
function suitsDoubles({ lots, bidders, shape }: Instance, thresholds: Uint16Array): boolean {
  if (!isOneItem(lots)) return false
  const { offsets } = new Lines(shape)
  return bidders
    .map(firstTradable)
    .every((first, bidder) =>
      thresholds.subarray(offsets[bidder], offsets[bidder + 1]).every((at) => at >= first),
    )
}

/** Whether every point of a result from elsewhere is a truthful auction that is where it says. */
function holds(instance: Instance, { points, hull }: Frontier): boolean {
  let table: LineTable | undefined
  const score = (rule: ListedRule): Point =>
    rule.kind === 'thresholds' && suitsDoubles(instance, rule.thresholds)
      ? (table ??= new LineTable(instance)).score(rule.thresholds)
      : pointOf(instance, totalsOf(instance, rule))
  return [...points, ...hull].every(({ rule, welfare, revenue }) => {
    if (!isRuleFor(instance.shape, rule, lotCounts(instance.lots))) return false
    const actual = score(rule)
    return agreesWith(actual.welfare, welfare) && agreesWith(actual.revenue, revenue)
  })
}

function readPin(data: unknown): Pin {
  const pin = parseWith(pinSchema, data)
  const { scaledValues, lots } = readSupportKey(pin.support)
  checkMechanism(
    scaledValues.map(({ length }) => length),
    pin.mechanism,
    lots,
  )
  return pin
}

function nameIn(data: unknown): string {
  const { name } = (data ?? {}) as { name?: unknown }
  return typeof name === 'string' ? ` (${quote(name)})` : ''
}

function readMarket(data: unknown, title: string, mark: DecimalMark, problems: string[]): PackedMarket {
  const attempt = attemptInto(problems)
  const entry = parseWith(entrySchema, data)
  const instance = within('instance', () => readInstance(entry.instance))
  problems.push(...instance.warnings.map((warning) => `${title}: ${warning}.`))
  const draft = attempt(`${title} opens as plain tables, without its sliders`, () =>
    within('draft', () => parseWith(draftSchema, entry.draft)),
  )
  const pins =
    attempt(`${title} opens without its pins`, () => parseWith(z.array(z.unknown()), entry.pins ?? [])) ?? []
  // A result that does not hold is no loss: it is computed again when the market is opened.
  const { data: result } = frontierSchema.safeParse(entry.result)
  return {
    draft: draft ?? draftOf(instance.file, mark),
    instance: instance.file,
    precision: entry.precision,
    view: entry.view,
    past: attempt(`${title} opens without its past auctions`, () =>
      parseWith(pastAuctionsSchema.optional(), entry.past),
    ),
    pins: pins.flatMap(
      (pin, at) => attempt(`${title} opens without pin ${at + 1}${nameIn(pin)}`, () => readPin(pin)) ?? [],
    ),
    result:
      result && attempt(`${title} will be solved again`, () => holds(instance, result)) ? result : undefined,
  }
}

/** Opens all that can be opened: a bad part keeps out only itself, and is named in `problems`. */
export function openWorkshop(
  data: unknown,
  mark: DecimalMark,
): { markets: PackedMarket[]; problems: string[] } {
  const problems: string[] = []
  const attempt = attemptInto(problems)
  const markets = workshopEntries(data).flatMap((entry, at) => {
    const title = `Market ${at + 1}${nameIn((entry as Partial<PackedMarket> | null)?.draft)}`
    return attempt(`${title} was left out`, () => readMarket(entry, title, mark, problems)) ?? []
  })
  return { markets, problems }
}
