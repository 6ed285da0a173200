import { basename } from 'node:path'
import { Command, InvalidArgumentError, Option } from 'commander'
import { parseJson } from '@shared/formats/json'
import { readInstance } from '@shared/formats/read-instance'
import { parseWith } from '@shared/formats/schema'
import {
  importOptionsSchema,
  TABLE_SHAPES,
  type ImportOptions,
  type ImportPreview,
} from '@shared/formats/table-import'
import { decodeJsonText } from '@shared/formats/text'
import { counted, InputError, quote, within } from '@shared/input-error'
import { readBytes } from '../files/read-file'
import { printJson, warn } from './terminal'

const MARKS: Record<string, string> = { point: '.', comma: ',', tab: '\t', '\\t': '\t', semicolon: ';' }

function parseFilter(text: string): ImportOptions['filter'] {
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

function report({ options, rows, notes, leftOut }: ImportPreview): void {
  if (options.shape === 'observations')
    warn(`Read ${counted(rows, 'row')} as observed values of ${options.columns?.map(quote).join(', ')}.`)
  notes.forEach(warn)
  for (const { reason, count, firstLine } of leftOut)
    warn(`Left out: ${count} (${reason}), first on line ${firstLine}.`)
}

async function importFile(
  path: string,
  { name, ...given }: ImportOptions & { name?: string },
): Promise<void> {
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
    .description('read a CSV, TSV or xlsx table and print an instance')
    .argument('<TABLE>', 'a table or an instance file, or - for standard input')
    .addOption(new Option('--shape <KIND>', 'what the table holds').choices(TABLE_SHAPES))
    .option('--name <NAME>', "the market's name")
    .option('--encoding <NAME>', 'such as windows-1250')
    .option('--sheet <NAME>', 'which sheet of a workbook')
    .option('--delimiter <CHARACTER>', 'such as ; or tab', (text) => MARKS[text] ?? text)
    .option('--decimal-mark <MARK>', 'point or comma', (text) => MARKS[text] ?? text)
    .option('--header-line <N>', 'the line with the headings', parseCount)
    .option('--bidder <COLUMN>', 'the column that names the bidder')
    .option('--value <COLUMN>', 'the column of values or bids')
    .option('--weight <COLUMN>', 'the column of probabilities, weights or counts')
    .option('--auction <COLUMN>', 'bids: the column that names the auction')
    .option('--filter <TEST>', 'bids: keep the rows where, say, "item=watch" or "bid>=10"', parseFilter)
    .option('--split-by <COLUMN>', 'bids: a type of bidder for each entry of this column')
    .option('--cut-off <X>', 'bids: two types, under X and from X up')
    .option('--copies <N>', 'bids with no split: the number of bidders (default: 2)', parseCount)
    .option('--columns <COLUMNS...>', 'observations: the columns that are bidders')
    .option('--correlated', "observations: keep each row's values together")
    .option('--step <S>', 'bids and observations: round down to multiples of S; 0 for never')
    .option('--json', 'has no effect: the output is always JSON')
    .action(importFile)
}
