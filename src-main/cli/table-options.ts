// The options that say how to read a table, and what a command says of the reading.
import { vocabularyOf } from '@shared/auction/vocabulary'
import { basename } from 'node:path'
import { InvalidArgumentError, Option, type Command } from 'commander'
import { readingInWords } from '@shared/explain/import-words'
import type { InstanceFile } from '@shared/formats/instance-file'
import { parseWith } from '@shared/formats/schema'
import {
  AUCTION_FORMATS,
  flagOf,
  importOptionsSchema,
  listOf,
  TABLE_SHAPES,
  type Filter,
  type ImportOptions,
  type ImportPreview,
} from '@shared/formats/table-import'
import { InputError } from '@shared/input-error'
import { warn } from './terminal'

export type TableFlags = Omit<ImportOptions, 'bidder'> & {
  name?: string
  bidder?: string | false
  headings?: boolean
}

const LONGEST_ANSWER = 160
const MOST_ANSWERS = 5
const REPEATABLE = ['value', 'auction', 'filter', 'columns']
const MARKS: Record<string, string> = { point: '.', comma: ',', tab: '\t', '\\t': '\t', semicolon: ';' }

function parseFilter(text: string): Filter {
  const match = /^(.+?)\s*(!=|<=|>=|=|<|>)\s*(.*)$/.exec(text)
  if (!match) throw new InvalidArgumentError('Write it like "item=watch" or "bid>=10".')
  return { column: match[1], comparison: match[2] as '=', value: match[3] }
}

function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1 up.')
  return Number(text)
}

/** For an option that may be given several times. */
function repeated<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)]
}

function report(preview: ImportPreview): void {
  const { notes, warnings, leftOut, doubts = [] } = preview
  warn(readingInWords(preview))
  notes.forEach(warn)
  for (const { name, bids, values } of preview.shading ?? []) {
    const pairs = [1, 9, 17].map((at) =>
      [bids, values].map((list) => Number(list[at].toPrecision(4))).join(' → '),
    )
    warn(
      `${name}, bid → ${vocabularyOf(preview.options.side).value} at 10%, 50% and 90%: ${pairs.join(', ')}`,
    )
  }
  for (const warning of [...warnings, ...doubts]) warn(`warning: ${warning}`)
  for (const { reason, count, firstLine } of leftOut)
    warn(`Left out: ${count} (${reason}), first on line ${firstLine}.`)
}

const shellWord = (text: string): string =>
  /^[\p{L}\d_.,:+-]+$/u.test(text)
    ? text
    : /["$`\\!]/.test(text)
      ? `'${text.replaceAll("'", "'\\''")}'`
      : `"${text}"`

/** An answer as it can be pasted after the command. */
function flagsOf(options: ImportOptions): string {
  const flags = Object.entries(options).flatMap(([name, setting]) => {
    const flag = flagOf(name as keyof ImportOptions)
    if (name === 'bidder' && setting === '') return '--no-bidder'
    if (name === 'columns') return [flag, ...(setting as string[]).map(shellWord)]
    return setting === true
      ? flag
      : listOf<unknown>(setting).map((each) => `${flag} ${shellWord(String(each))}`)
  })
  return flags.join(' ')
}

function problemText({ problem, leftOut }: ImportPreview): string {
  if (!problem?.option)
    return problem?.message + leftOut.map(({ reason, count }) => `; ${count} left out (${reason})`).join('')
  const answers = (problem.answers ?? [])
    .map(({ options }) => flagsOf(options))
    .filter(({ length }) => length <= LONGEST_ANSWER)
    .slice(0, MOST_ANSWERS)
  return `${problem.message} (${flagOf(problem.option)})${answers.length > 0 ? `. Add: ${answers.join('  or  ')}` : ''}`
}

export function importOptionsOf({ bidder, headings, ...others }: TableFlags): ImportOptions {
  const headerLine = headings === false ? 0 : others.headerLine
  return parseWith(importOptionsSchema, { ...others, headerLine, bidder: bidder === false ? '' : bidder })
}

/** Reads a table, and says on standard error what was read. */
export async function readTable(
  path: string,
  bytes: Uint8Array,
  flags: TableFlags,
): Promise<ImportPreview & { instance: InstanceFile }> {
  // The readers of tables are large, and most commands do not need them.
  const { importTable } = await import('../import')
  const preview = await importTable(
    path === '-' ? 'Imported market' : basename(path),
    bytes,
    importOptionsOf(flags),
  )
  const { instance } = preview
  if (!instance) throw new InputError(`${path}: ${problemText(preview)}`)
  report(preview)
  return { ...preview, instance: { ...instance, name: flags.name ?? instance.name } }
}

function warnOfRepeats(command: Command): Command {
  for (const option of command.options.filter((each) => each.required && !REPEATABLE.includes(each.name()))) {
    let times = 0
    command.on(`option:${option.name()}`, () => {
      if (++times === 2) warn(`warning: ${option.long} is given more than once, and only the last counts.`)
    })
  }
  return command
}

export function withTableOptions(command: Command): Command {
  command
    .addOption(new Option('--shape <KIND>', 'what the table holds').choices(TABLE_SHAPES))
    .option('--name <NAME>', "the market's name")
    .option('--encoding <NAME>', 'such as windows-1250')
    .option('--sheet <NAME>', 'which sheet of a workbook')
    .option('--delimiter <CHARACTER>', 'such as ; or tab', (text) => MARKS[text] ?? text)
    .option('--decimal-mark <MARK>', 'point or comma', (text) => MARKS[text] ?? text)
    .option('--header-line <N>', 'the line with the headings; 0 for none', (text) =>
      text === '0' ? 0 : parseCount(text),
    )
    .option('--no-headings', 'the same as --header-line 0')
    .option('--bidder <COLUMN>', 'the column that names the bidder')
    .option('--no-bidder', 'no column names the bidder, so every row counts')
    .option('--value <COLUMN>', 'the column of values or bids; repeat it to pool rounds', repeated(String))
    .option('--weight <COLUMN>', 'the column of probabilities, weights or counts')
    .option(
      '--auction <COLUMN>',
      'bids: the column that names the auction; repeat it for a key of several',
      repeated(String),
    )
    .option(
      '--filter <TEST>',
      'keep the rows where, say, "item=watch" or "bid>=10"; repeat it for more',
      repeated(parseFilter),
    )
    .option('--split-by <COLUMN>', 'bids: a type of bidder for each entry of this column')
    .option('--cut-off <X>', 'bids: two types, under X and from X up')
    .option('--copies <N>', 'bids with no split: the number of bidders (default: 2)', parseCount)
    .option('--as-came', 'bids: as many bidders of each type as came to an auction on average')
    .option('--columns <COLUMNS...>', 'observations: the columns that are bidders')
    .option('--correlated', "observations: keep each row's values together")
    .option('--step <S>', 'bids and observations: round down to multiples of S; 0 for never')
    .addOption(new Option('--side <SIDE>', 'when buying, the amounts are costs').choices(['sell', 'buy']))
    .option('--own-value <X>', 'what one unit is worth to the organiser; with --per, 1 for a buyer')
    .addOption(
      new Option('--auction-format <FORMAT>', 'with first-price, values are recovered from the bids').choices(
        AUCTION_FORMATS,
      ),
    )
    .option('--per <COLUMN>', 'divide each amount by this column, such as an estimate')
  return warnOfRepeats(command)
}
