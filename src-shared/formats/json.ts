import { printParseErrorCode, visit } from 'jsonc-parser'
import { InputError, quote } from '../input-error'
import { LIMITS } from '../limits'
import { liftNumberLists } from './number-lists'
import { Unpadded } from './padding'
import { countOf } from './text'
import { unwrapEntries, Wrappings, type Unwrapped } from './wrapped-entries'

const SYNTAX_CAUSES: Record<string, string> = {
  InvalidSymbol: 'this is not JSON',
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'expected a field name in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'expected the end of the file',
  UnexpectedEndOfString: 'expected a closing quote',
  UnexpectedEndOfNumber: 'the number is unfinished',
}

/** These have a level of lists for each bidder, on top of the nesting that any file may have. */
const TABLE_FIELDS = new Set(['allocation', 'payments', 'thresholds'])
/** Further into a list than this, numbers are a table's entries, which are read exactly. */
const MAX_PARAMETERS = 8
/** Comparing a whole list is quicker than comparing each entry, but makes two copies of it. */
const LONGEST_COMPARED = 4_000_000
const MANY_PARTS = 100_000
/** Lists this many levels in are written on one line: indenting them would be most of the file. */
const MAX_INDENT_LEVELS = 12

/** Where `parseJson` kept a number as text. */
const longNumbers = new WeakMap<object, Set<string>>()

/** The same text for every spelling of one decimal, less its sign. */
function spellingOf(decimal: string): string {
  const [, whole, part = '', exponent = '0'] = /(\d+)(?:\.(\d+))?(?:e(.+))?/i.exec(decimal)!
  const digits = (whole + part).replace(/^0+/, '')
  let end = digits.length
  while (digits[end - 1] === '0') end--
  return digits && `${digits.slice(0, end)}e${Number(exponent) - part.length + digits.length}`
}

/** A double keeps any 15 digits; a longer number, or one near its range, stays text unless it survives. */
function exactLiteral(value: number, text: string, offset: number, length: number): number | string {
  if (length <= 15 && (length < 5 || (Math.abs(value) > 1e-300 && Math.abs(value) < 1e300))) return value
  const written = text.slice(offset, offset + length)
  const shortest = String(value)
  const survives =
    shortest === written || (Number.isFinite(value) && spellingOf(shortest) === spellingOf(written))
  return survives ? value : written
}

function noteLongNumber(container: object, key: string): void {
  longNumbers.set(container, (longNumbers.get(container) ?? new Set<string>()).add(key))
}

/** Reads a list of numbers natively, then puts back as text each one that this rounded. */
function parseNumberList(written: string): (number | string)[] {
  const list = JSON.parse(written) as (number | string)[]
  if (!/[\d.]{16}|e/i.test(written)) return list
  if (written.length < LONGEST_COMPARED && JSON.stringify(list) === written.replace(/\s+/g, '')) return list
  let at = 0
  for (const [entry] of written.matchAll(/[^\s,[\]]+/g)) {
    list[at] = exactLiteral(list[at] as number, entry, 0, entry.length)
    if (at < MAX_PARAMETERS && typeof list[at] === 'string') noteLongNumber(list, String(at))
    at++
  }
  return list
}

/** Puts the nearest double in place of a number at `path` that was kept as text. False if there is none. */
export function roundLongNumber(data: unknown, path: readonly PropertyKey[]): boolean {
  type Container = Record<PropertyKey, unknown> | undefined
  const container = path.slice(0, -1).reduce((part, key) => part?.[key] as Container, data as Container)
  const key = String(path.at(-1))
  if (!container || !longNumbers.get(container)?.delete(key)) return false
  container[key] = Number(container[key])
  return true
}

/**
 * Like JSON.parse, but it rounds no number, refuses a repeated field, names the line of a mistake,
 * and lets comments and trailing commas pass.
 */
export function parseJson(written: string): unknown {
  if (written.trim() === '') throw new InputError('the file is empty')
  const unpadded = new Unpadded(written)
  const { text } = unpadded
  if (backslashesIn(text) > LIMITS.jsonParts) throw new TooManyParts()
  const unwrapped = unwrapEntries(text)
  let isShortened = true
  try {
    if (unwrapped.levels.size > 0) return parseUnwrapped(unwrapped, unpadded)
    const lifted = liftNumberLists(text)
    isShortened = lifted.lists.size > 0
    return parseUnwrapped({ ...unwrapped, text: lifted.text }, unpadded, lifted.lists)
  } catch (error) {
    if (!isShortened || error instanceof TooManyParts) throw error
    // Only the text with all its lists has the mistake in its true place.
    return parseUnwrapped({ text, levels: new Map() }, unpadded)
  }
}

/** The parser builds a text from one piece for each escape, and a piece takes as much memory as a list. */
function backslashesIn(text: string): number {
  return text.includes('\\') ? countOf('\\', text) : 0
}

class TooManyParts extends InputError {
  constructor() {
    super(
      `the file has more lists, objects, fields and backslashes than the limit of ${LIMITS.jsonParts.toLocaleString('en')}`,
    )
  }
}

function parseUnwrapped({ text, levels }: Unwrapped, places: Unpadded, lists?: Map<number, string>): unknown {
  const root: unknown[] = []
  const parents: object[] = []
  const wrappings = new Wrappings()
  let container: object = root
  let field = ''
  let parts = backslashesIn(text)
  const fail = (offset: number, cause: string): never => {
    throw new InputError(`${places.placeOf(offset)}: ${cause}`)
  }
  const countPart = (): void => {
    if (++parts > LIMITS.jsonParts) throw new TooManyParts()
  }
  const checkDepth = (depth: number, offset: number): void => {
    if (depth <= LIMITS.nesting) return
    const limit = LIMITS.nesting + (TABLE_FIELDS.has(field) ? LIMITS.bidders : 0)
    if (depth > limit) fail(offset, `nesting is past the limit of ${limit} levels`)
  }
  const add = (value: unknown): void => {
    if (Array.isArray(container)) container.push(value)
    else if (field !== '__proto__') (container as Record<string, unknown>)[field] = value
  }
  const addLiteral = (literal: unknown, offset: number, length: number): void => {
    const value = typeof literal === 'number' ? exactLiteral(literal, text, offset, length) : literal
    const wrapping = levels.size > 0 && levels.get(offset)
    if (wrapping) {
      checkDepth(parents.length + wrapping, offset)
      return add(wrappings.of(value, wrapping))
    }
    if (value !== literal && !(Array.isArray(container) && container.length >= MAX_PARAMETERS)) {
      const key = Array.isArray(container) ? String(container.length) : field
      noteLongNumber(container, key)
    }
    add(value)
  }
  const open = (child: object, offset: number): void => {
    countPart()
    checkDepth(parents.length + 1, offset)
    add(child)
    parents.push(container)
    container = child
  }
  const close = (): void => {
    const closed = container
    container = parents.pop() ?? root
    // A list that grew has room for many more entries, and a large table may have millions of short lists.
    if (parts > MANY_PARTS && Array.isArray(closed) && !longNumbers.has(closed) && Array.isArray(container))
      container[container.length - 1] = closed.slice()
  }
  visit(
    text,
    {
      onObjectBegin: (offset) => open({}, offset),
      onArrayBegin: (offset) => {
        const written = lists?.get(offset)
        open(written ? parseNumberList(written) : [], offset)
      },
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty: (name, offset) => {
        countPart()
        if (Object.hasOwn(container, name)) fail(offset, `the field ${quote(name)} is given twice`)
        field = name
      },
      onLiteralValue: addLiteral,
      onError: (code, offset, length) => {
        const cause = SYNTAX_CAUSES[printParseErrorCode(code)] ?? 'this text is not valid in JSON'
        const found = length
          ? quote(text.slice(offset, offset + Math.min(length, 50)))
          : 'the end of the file'
        fail(offset, `${cause} (found ${found})`)
      },
    },
    { allowTrailingComma: true },
  )
  return root[0]
}

function isPlain(value: unknown): boolean {
  return typeof value !== 'object' || value === null
}

function isSingle(value: unknown): value is [unknown] {
  return Array.isArray(value) && value.length === 1
}

/** As JSON.stringify, which slows down with the square of the depth. */
export function oneLine(value: unknown): string {
  let inner = value
  let levels = 0
  for (; isSingle(inner); levels++) inner = inner[0]
  const text =
    Array.isArray(inner) && !inner.every(isPlain)
      ? `[${inner.map(oneLine).join()}]`
      : JSON.stringify(inner ?? null)
  return '['.repeat(levels) + text + ']'.repeat(levels)
}

/** Indented JSON in which a list of plain values stays on one line, so that a matrix reads as one. */
export function formatJson(value: unknown, indent: string = ''): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const inner = `${indent}  `
  if (Array.isArray(value)) {
    if (value.every(isPlain)) return JSON.stringify(value)
    if (indent.length >= 2 * MAX_INDENT_LEVELS || (isSingle(value) && isSingle(value[0])))
      return oneLine(value)
    return `[\n${value.map((item) => inner + formatJson(item, inner)).join(',\n')}\n${indent}]`
  }
  const fields = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([name, item]) => `${inner}${JSON.stringify(name)}: ${formatJson(item, inner)}`)
  return `{\n${fields.join(',\n')}\n${indent}}`
}
