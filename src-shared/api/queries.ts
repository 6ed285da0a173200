// Every question that the window puts to the workers, and the key under which its answer is kept.
import type { RequestOf, Responses } from '.'
import type { InstanceFile } from '../formats/instance-file'
import { fingerprint } from './fingerprint'

/** Lets a drag or a run of key presses end before any work starts. */
const SETTLE_MILLISECONDS = 250

/** The queries, each with how long its key must stand before it is sent. */
export const QUERY_DELAYS = {
  solve: 0,
  overlay: 0,
  ask: 0,
  landmarks: 0,
  previewTable: 0,
  simple: SETTLE_MILLISECONDS,
  firstPrice: SETTLE_MILLISECONDS,
  firstPriceCurve: SETTLE_MILLISECONDS,
  whatIf: SETTLE_MILLISECONDS,
  todayIf: SETTLE_MILLISECONDS,
  assess: SETTLE_MILLISECONDS,
  scoreElsewhere: SETTLE_MILLISECONDS,
}
export type QueryName = keyof typeof QUERY_DELAYS
export type AnswerTo<Name extends QueryName> = NonNullable<Responses[Name]>

const serials = new WeakMap<object, string>()

/** Rules, past bids and files are large, and are never changed in place, so a serial number can stand for each. */
function inKey(field: string, value: unknown): unknown {
  if (field === 'instance') return fingerprint(value as InstanceFile)
  if (field !== 'past' && !ArrayBuffer.isView(value)) return value
  const large = value as object
  if (!serials.has(large)) serials.set(large, crypto.randomUUID())
  return serials.get(large)
}

/** The key is made from the whole request, so nothing that the answer depends on can be left out of it. */
export function queryKey<Name extends QueryName>(name: Name, payload: RequestOf<Name>): string {
  return JSON.stringify([name, payload], inKey)
}
