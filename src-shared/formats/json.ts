import { printParseErrorCode, visit } from 'jsonc-parser'
import { InputError, quote } from '../input-error'
import { LIMITS } from '../limits'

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

/** A double keeps any 15 digits; a longer number, or one near its range, stays text unless it survives. */
function exactLiteral(value: number, text: string, offset: number, length: number): number | string {
  if (length <= 15 && (length < 5 || (Math.abs(value) > 1e-300 && Math.abs(value) < 1e300))) return value
  const written = text.slice(offset, offset + length)
  return String(value) === written ? value : written
}

/**
 * Like JSON.parse, but it rounds no number, refuses a repeated field, names the line of a mistake,
 * and lets comments and trailing commas pass.
 */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty')
  const root: unknown[] = []
  const parents: object[] = []
  let container: object = root
  let field = ''
  const fail = (line: number, column: number, cause: string): never => {
    throw new InputError(`line ${line + 1}, column ${column + 1}: ${cause}`)
  }
  const add = (value: unknown): void => {
    if (Array.isArray(container)) container.push(value)
    else if (field !== '__proto__') (container as Record<string, unknown>)[field] = value
  }
  const open = (child: object, line: number, column: number): void => {
    if (parents.length >= LIMITS.nesting)
      fail(line, column, `nesting is past the limit of ${LIMITS.nesting} levels`)
    add(child)
    parents.push(container)
    container = child
  }
  const close = (): void => {
    container = parents.pop() ?? root
  }
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) => open({}, line, column),
      onArrayBegin: (_offset, _length, line, column) => open([], line, column),
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty: (name, _offset, _length, line, column) => {
        if (Object.hasOwn(container, name)) fail(line, column, `the field ${quote(name)} is given twice`)
        field = name
      },
      onLiteralValue: (value: unknown, offset, length) =>
        add(typeof value === 'number' ? exactLiteral(value, text, offset, length) : value),
      onError: (code, offset, length, line, column) => {
        const cause = SYNTAX_CAUSES[printParseErrorCode(code)] ?? 'this text is not valid in JSON'
        const found = length
          ? quote(text.slice(offset, offset + Math.min(length, 50)))
          : 'the end of the file'
        fail(line, column, `${cause} (found ${found})`)
      },
    },
    { allowTrailingComma: true },
  )
  return root[0]
}

/** Indented JSON in which a list of plain values stays on one line, so that a matrix reads as one. */
export function formatJson(value: unknown, indent: string = ''): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const inner = `${indent}  `
  if (Array.isArray(value)) {
    if (value.every((item) => typeof item !== 'object' || item === null)) return JSON.stringify(value)
    return `[\n${value.map((item) => inner + formatJson(item, inner)).join(',\n')}\n${indent}]`
  }
  const fields = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([name, item]) => `${inner}${JSON.stringify(name)}: ${formatJson(item, inner)}`)
  return `{\n${fields.join(',\n')}\n${indent}}`
}
