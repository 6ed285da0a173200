import { basename } from 'node:path'
import { Command, InvalidArgumentError, Option } from 'commander'
import { readingInWords } from '@shared/explain/import-words'
import { parseJson } from '@shared/formats/json'
import { readInstance } from '@shared/formats/read-instance'
import { parseWith } from '@shared/formats/schema'
import {
  importOptionsSchema,
  TABLE_SHAPES,
  type Filter,
  type ImportOptions,
  type ImportPreview,
} from '@shared/formats/table-import'
import { decodeJsonText } from '@shared/formats/text'
import { InputError, within } from '@shared/input-error'
import { readBytes } from '../files/read-file'
import { printJson, warn } from './terminal'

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

function flagOf(option: keyof ImportOptions): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
}

/** For an option that may be given several times. */
function repeated<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)]
}

function report(preview: ImportPreview): void {
  const { notes, warnings, leftOut } = preview
  warn(readingInWords(preview))
  notes.forEach(warn)
  for (const warning of warnings) warn(`warning: ${warning}`)
  for (const { reason, count, firstLine } of leftOut)
    warn(`Left out: ${count} (${reason}), first on line ${firstLine}.`)
}

async function importFile(
  path: string,
  { name, bidder, ...others }: Omit<ImportOptions, 'bidder'> & { name?: string; bidder?: string | false },
): Promise<void> {
  const given = { ...others, bidder: bidder === false ? '' : bidder }
  // The readers of tables are large, and no other command needs them.
  const { importTable, looksLikeJson } = await import('../import')
  const bytes = within(path, () => readBytes(path))
  if (looksLikeJson(path, bytes)) {
    const { file, warnings } = within(path, () => readInstance(parseJson(decodeJsonText(bytes))))
    for (const warning of warnings) warn(`warning: ${path === '-' ? 'standard input' : path}: ${warning}`)
    return printJson({ ...file, name: name ?? file.name })
  }
  const preview = await importTable(
    path === '-' ? 'Imported market' : basename(path),
    bytes,
    parseWith(importOptionsSchema, given),
  )
  const { instance, problem } = preview
  if (!instance) {
    const reasons = preview.leftOut.map(({ reason, count }) => `; ${count} left out (${reason})`).join('')
    throw new InputError(
      `${path}: ${problem?.message}${problem?.option ? ` (${flagOf(problem.option)})` : reasons}`,
    )
  }
  report(preview)
  printJson({ ...instance, name: name ?? instance.name })
}

export function importCommand(): Command {
  return new Command('import')
    .description('read a text table or a workbook and print an instance')
    .argument('<TABLE>', 'a table or an instance file, or - for standard input')
    .addOption(new Option('--shape <KIND>', 'what the table holds').choices(TABLE_SHAPES))
    .option('--name <NAME>', "the market's name")
    .option('--encoding <NAME>', 'such as windows-1250')
    .option('--sheet <NAME>', 'which sheet of a workbook')
    .option('--delimiter <CHARACTER>', 'such as ; or tab', (text) => MARKS[text] ?? text)
    .option('--decimal-mark <MARK>', 'point or comma', (text) => MARKS[text] ?? text)
    .option('--header-line <N>', 'the line with the headings; 0 for none', (text) =>
      text === '0' ? 0 : parseCount(text),
    )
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
    .option('--columns <COLUMNS...>', 'observations: the columns that are bidders')
    .option('--correlated', "observations: keep each row's values together")
    .option('--step <S>', 'bids and observations: round down to multiples of S; 0 for never')
    .addOption(new Option('--side <SIDE>', 'when buying, the amounts are costs').choices(['sell', 'buy']))
    .option('--own-value <X>', 'what one unit is worth to the organiser; with --per, 1 for a buyer')
    .option('--per <COLUMN>', 'bids: divide each bid by this column, such as an estimate')
    .option('--json', 'has no effect: the output is always JSON')
    .action(importFile)
}
