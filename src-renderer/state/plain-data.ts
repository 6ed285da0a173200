// Comparing plain data that is never changed in place, so that a part which is shared need not be looked into.

function isObject(data: unknown): data is Record<string, unknown> {
  return typeof data === 'object' && data !== null
}

function isList(data: unknown): data is unknown[] {
  return Array.isArray(data) || ArrayBuffer.isView(data)
}

/** Whether both would be stored alike: a field that is undefined counts as absent. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (!isObject(a) || !isObject(b)) return false
  if (isList(a) && isList(b)) return a.length === b.length && a.every((entry, at) => isSameData(entry, b[at]))
  return Object.keys({ ...a, ...b }).every((field) => isSameData(a[field], b[field]))
}

export function differingFields<Data extends object>(a?: Data, b?: Data): (keyof Data & string)[] {
  const fields = Object.keys({ ...a, ...b }) as (keyof Data & string)[]
  return fields.filter((field) => !isSameData(a?.[field], b?.[field]))
}

/** About how much memory `data` takes beyond what it shares with `other`. */
export function unsharedBytes(data: unknown, other: unknown): number {
  if (data === other) return 0
  if (typeof data === 'string') return data.length
  if (ArrayBuffer.isView(data)) return data.byteLength
  if (!isObject(data)) return 0
  const parts = isObject(other) ? other : {}
  const fields = Array.isArray(data) ? [...data.keys()] : Object.keys(data)
  return fields.reduce((sum: number, field) => sum + 8 + unsharedBytes(data[field], parts[field]), 0)
}
