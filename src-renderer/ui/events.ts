export function typedIn(event: Event): string {
  return (event.target as HTMLInputElement).value
}

/** The cells that a spreadsheet put on the clipboard, by rows. None if it holds no text. */
export function pastedBlock(event: ClipboardEvent): string[][] {
  const text = event.clipboardData?.getData('text/plain').trimEnd() ?? ''
  return text ? text.split(/\r\n?|\n/).map((line) => line.split('\t').map((cell) => cell.trim())) : []
}

export function clamp(number: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, number))
}

/** Rows and columns by which each arrow key moves. */
export const ARROWS: Record<string, [rows: number, columns: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
}

/** Entries by which each key moves in a list. Left and Right are not its own: they step along the frontier. */
export const LIST_STEPS: Record<string, number | undefined> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
}
