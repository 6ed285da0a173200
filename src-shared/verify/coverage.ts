import type { AuctionFields, MechanismFile } from '../formats/mechanism-file'
import { pathText, type Path } from '../input-error'
import type { Checked } from './verdict'

/** What a check did and did not look at, as `truthfulness` and the names of the file's fields. */
export interface Coverage {
  checked: string[]
  notChecked: string[]
}

const RULE_FIELDS = ['allocation', 'awards', 'scores', 'second'] as const
/** An allocation that invites a lie has no right prices or totals to compare these with. */
const FIGURES = ['payments', 'charges', 'thresholds', 'steps', 'welfare', 'revenue'] as const
const EXACT_FIGURES = ['thresholds', 'welfare', 'revenue'] as const

function figuresOf(fields: AuctionFields): string[] {
  return [
    ...FIGURES.filter((name) => fields[name] !== undefined),
    ...EXACT_FIGURES.filter((name) => fields.exact?.[name] !== undefined).map((name) => `exact.${name}`),
  ]
}

/** The fields of `given` that reading it dropped. The instance is the premise, and is not looked into. */
function unknownFields(given: unknown, read: unknown, path: Path = []): string[] {
  if (given === read || typeof given !== 'object' || given === null || path[0] === 'instance') return []
  return Object.entries(given).flatMap(([name, value]) => {
    if (value === undefined) return []
    const place = [...path, Array.isArray(given) ? Number(name) : name]
    if (!Object.hasOwn(read as object, name)) return [pathText(place)]
    return unknownFields(value, (read as Record<string, unknown>)[name], place)
  })
}

/** `parts` are the checks of the file's auction, or of each in its lottery. */
export function coverageOf(data: unknown, file: MechanismFile, parts: Checked[]): Coverage {
  const checked = new Set<string>()
  const notChecked = new Set<string>()
  const note = (names: string[], isChecked: boolean): void =>
    names.forEach((name) => (isChecked ? checked : notChecked).add(name))
  note(['truthfulness'], truthOf(parts) !== null)
  ;(file.lottery ?? [file]).forEach((fields, at) => {
    // Tables cannot be held against terms that cannot be run.
    note(
      RULE_FIELDS.filter((name) => fields[name]),
      !fields.simple || Boolean(parts[at].totals),
    )
    if (fields.simple) note(['simple'], true)
    note(figuresOf(fields), Boolean(parts[at].totals))
  })
  if (file.drawn) note(['drawn'], true)
  if (file.lottery) {
    note(['probability'], true)
    note(
      figuresOf(file),
      parts.every(({ totals }) => totals),
    )
  }
  note([...(file.epsilon === undefined ? [] : ['epsilon']), ...unknownFields(data, file)], false)
  return { checked: [...checked].filter((name) => !notChecked.has(name)), notChecked: [...notChecked] }
}

/** False only with a profitable lie in hand; null if none was found and none ruled out. */
export function truthOf(parts: Checked[]): boolean | null {
  if (parts.some(({ faults }) => faults.some(({ lie }) => lie))) return false
  return parts.some(({ isUndecided }) => isUndecided) ? null : true
}
