import { setImmediate } from 'node:timers/promises'
import { formatJson } from '@shared/formats/json'
import type { Control } from '../solver'

export const EXIT = { done: 0, no: 1, badInput: 2 } as const

/** Names come from users' files, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\uFFFD')
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`)
}

export function printJson(value: unknown): void {
  process.stdout.write(`${formatJson(value)}\n`)
}

export function warn(text: string): void {
  process.stderr.write(`${printable(text)}\n`)
}

export const AMOUNT_DIGITS = 10

export function amountText(amount: number): string {
  return String(Number(amount.toPrecision(AMOUNT_DIGITS)))
}

/** Numbers align right, except in the first `textColumns` columns. */
export function tableText(rows: string[][], textColumns: number = 0): string {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0))
  const pad = (cell: string, at: number): string =>
    at < textColumns ? cell.padEnd(widths[at]) : cell.padStart(widths[at])
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n')
}

/** Runs a solver call so that Ctrl+C ends it with its best answer, and a terminal sees its progress. */
export async function interruptible<T, Progress = T>(
  timeLimit: number,
  run: (control: Control<Progress>) => Promise<T>,
  describe?: (answer: Progress) => string,
): Promise<T> {
  const { stderr } = process
  const status = (text: string): void => void stderr.write(`\r\x1b[K${text}`)
  const onProgress =
    describe && stderr.isTTY ? (answer: Progress): void => status(describe(answer)) : undefined
  let cancelled = false
  const cancel = (): void => void (cancelled = true)
  process.once('SIGINT', cancel)
  try {
    return await run({ timeLimit, isCancelled: () => cancelled, pause: () => setImmediate(), onProgress })
  } finally {
    process.off('SIGINT', cancel)
    if (onProgress) status('')
  }
}
