// The options that the user has given, and which of them outlive a change.
import { listOf, type ImportOptions } from '@shared/formats/table-import'

type Name = keyof ImportOptions

const ALWAYS_KEPT: Name[] = ['encoding', 'sheet', 'delimiter', 'decimalMark', 'side', 'ownValue']

function keptAfter(change: ImportOptions, given: ImportOptions): Name[] {
  if ('sheet' in change) return ALWAYS_KEPT
  if ('encoding' in change || 'delimiter' in change || 'headerLine' in change)
    return [...ALWAYS_KEPT, 'headerLine', 'shape']
  const { shape } = change
  if (shape === undefined || shape === given.shape) return Object.keys(given) as Name[]
  if (shape === 'joint') return [...ALWAYS_KEPT, 'headerLine']
  return [
    ...ALWAYS_KEPT,
    'headerLine',
    'filter',
    ...(shape === 'distributions' ? [] : (['per', 'step', 'auctionFormat'] as const)),
  ]
}

/** Adds options, and drops those that they leave without a meaning. */
export function withAdded(given: ImportOptions, added: ImportOptions, before = given): ImportOptions {
  const next = { ...given, ...added }
  const stale: Name[] = []
  // An amount of money is no share of an estimate, nor the other way round.
  if (Boolean(next.per) !== Boolean(before.per)) stale.push('ownValue', 'step')
  if ((next.splitBy ?? '') !== (before.splitBy ?? '')) stale.push('cutOff', 'copies')
  for (const name of stale) if (!(name in added)) delete next[name]
  return Object.fromEntries(Object.entries(next).filter(([, value]) => value !== undefined))
}

/** Another sheet, line of headings or shape makes the columns chosen so far meaningless. */
export function withChanged(given: ImportOptions, change: ImportOptions): ImportOptions {
  const kept = Object.fromEntries(keptAfter(change, given).map((name) => [name, given[name]]))
  return withAdded(kept, change, given)
}

/** A filter counts once it has a column and something to compare with. */
export function finished({ filter, ...others }: ImportOptions): ImportOptions {
  const filters = listOf(filter).filter(({ column, value }) => column && value)
  return filters.length > 0 ? { ...others, filter: filters } : others
}
