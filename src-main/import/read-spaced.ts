// Text whose columns are set apart by spaces: aligned for the eye, or written by R with quotes.
import { CellTexts } from './cell-texts'
import { isNumeric } from './numbers'
import type { Row } from './table'
import { checkCellsSoFar } from './table-size'

type Split = (line: string) => string[]

const SAMPLE_LINES = 500
/** A column of amounts such as "1 200" or "CHF 100" may have a heading and a few gaps. */
const SHARE_OF_ONE_COLUMN = 0.8

const unquoted = (cell: string): string =>
  /^".*"$/.test(cell)
    ? cell
        .slice(1, -1)
        .replace(/["\\]"/g, '"')
        .trim()
    : cell

/** Each escape in quotes takes room on the matcher's stack, so their number is bounded. */
const WORD_OR_QUOTED = /"[^"\\]*(?:(?:\\.|"")[^"\\]*){0,10000}"(?!\S)|\S+/g
const atEverySpace: Split = (line) => (line.match(WORD_OR_QUOTED) ?? []).map(unquoted)
const atWideGaps: Split = (line) =>
  line
    .trim()
    .split(/\s{2,}|\t/)
    .map(unquoted)
const isRule = (line: string): boolean => /^[-=_+\s]*$/.test(line) && /[-=_]{3}/.test(line)
const sampleOf = (lines: string[]): string[] =>
  lines.slice(0, SAMPLE_LINES).filter((line) => line.trim() !== '' && !isRule(line))

/** How many lines have the commonest number of cells. Headings over R's row names are one short. */
function fitOf(lines: string[], split: Split): number {
  const widths = lines.map((line) => split(line).length)
  const counts = new Map<number, number>()
  for (const width of widths) if (width > 1) counts.set(width, (counts.get(width) ?? 0) + 1)
  const fits = [...counts].map(([width, count]) => count + Number(width > 2 && widths[0] === width - 1))
  return Math.max(0, ...fits)
}

/** Cuts where every line is blank, which keeps the cells after an empty one in their columns. */
function atGutters(lines: string[]): Split | undefined {
  const aligned = lines.filter((line) => atWideGaps(line).length > 1)
  if (2 * aligned.length <= lines.length) return undefined
  const inked = new Uint8Array(Math.max(...aligned.map(({ length }) => length)))
  for (const line of aligned) for (let at = 0; at < line.length; at++) if (line[at] !== ' ') inked[at] = 1
  const starts: number[] = []
  for (let at = 0; at < inked.length; at++) if (inked[at] && !inked[at - 1]) starts.push(at)
  // One space that happens to line up, as in "Ash Ltd" over "Elm Ltd", parts no columns.
  const cuts = starts
    .slice(1)
    .filter((at) => aligned.some((line) => line[at] === ' ' || line[at - 2] === ' '))
  if (cuts.length === 0 || aligned.some((line) => atWideGaps(line).length > cuts.length + 1)) return undefined
  return (line) =>
    cuts.some((at) => (line[at - 1] ?? ' ') !== ' ')
      ? atWideGaps(line)
      : [0, ...cuts].map((start, at) => unquoted(line.slice(start, cuts[at]).trim()))
}

function chooseSplit(sample: string[]): Split {
  const wide = fitOf(sample, atWideGaps)
  const every = fitOf(sample, atEverySpace)
  if (wide === sample.length) return atWideGaps
  const widths = new Set(sample.map((line) => atWideGaps(line).length).filter((width) => width > 1))
  const isEven = every === sample.length && atEverySpace(sample[0]).length >= Math.max(...widths) - 1
  const gutters = widths.size > 1 && !isEven ? atGutters(sample) : undefined
  return gutters ?? (wide >= every ? atWideGaps : atEverySpace)
}

/** Whether spaces part the columns better than the likeliest delimiter does. */
export function isSpaced(start: string, delimiter: string): boolean {
  const sample = sampleOf(start.split('\n'))
  const most = (test: (line: string) => boolean, share: number = 0.5): boolean =>
    sample.filter(test).length > share * sample.length
  // Commas inside numbers and quotes delimit nothing.
  const bare = (line: string): string => line.replace(/"[^"]*"/g, '').replace(/(?<=\d),(?=[\d-])/g, '')
  if (most((line) => bare(line).includes(delimiter))) return false
  const isAligned = most((line) => atWideGaps(line).length > 1)
  if (!isAligned && sample.some((line) => /,\S/.test(bare(line)))) return false
  if (!isAligned && sample.every((line) => line.replace(/"[^"]*"/g, '').includes(delimiter))) return false
  const amounts = sample.filter((line) => isNumeric(line.trim())).length
  if (!isAligned && amounts >= SHARE_OF_ONE_COLUMN * (sample.length - 1)) return false
  return 2 * fitOf(sample, chooseSplit(sample)) > sample.length
}

/** Whether each single space parts two cells, so that two in a row hold an empty one. */
export function isSingleSpaced(start: string): boolean {
  const sample = sampleOf(start.split('\n').slice(0, -1))
  const widths = new Set(sample.map((line) => line.replace(/"[^"]*"/g, 'x').split(' ').length))
  return widths.size === 1 && !/^ | {2}/.test(sample[0])
}

export function readSpaced(text: string): Row[] {
  const lines = text.split('\n')
  const split = chooseSplit(sampleOf(lines))
  const texts = new CellTexts()
  let gaps = 0
  return lines.map((line, at) => {
    const cells = isRule(line) || line.trim() === '' ? [] : split(line)
    // A short line gets a cell in every aligned column, so the text alone does not show how many there are.
    gaps += Math.max(0, cells.length - 1)
    checkCellsSoFar(gaps)
    return { line: at + 1, cells: cells.map((cell) => texts.of(cell)) }
  })
}
