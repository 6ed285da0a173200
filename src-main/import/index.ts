import { checkModel } from '@shared/advice/model-check'
import { pastOf } from '@shared/advice/past'
import { AdviceWords } from '@shared/advice/words'
import type { Audience } from '@shared/explain/import-words'
import { INSTANCE_FORMAT, unitOf, type InstanceFile } from '@shared/formats/instance-file'
import { readInstance, type LoadedInstance } from '@shared/formats/read-instance'
import type { Answer, ImportOptions, ImportPreview, TableShape } from '@shared/formats/table-import'
import { checkFileSize } from '@shared/formats/text'
import { InputError, quote } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import { NumberStyle } from '@shared/numbers/display'
import { toNumeral } from '@shared/numbers/exact'
import { readBidLog } from './bid-log'
import { filledDown } from './fill-down'
import { filtered } from './filters'
import { UNSOUND } from './first-price-log'
import { guessShape } from './guess-shape'
import { idleOptions } from './idle-options'
import { tableOf } from './layout'
import { readObservations } from './observations'
import { ownValueOf } from './own-value'
import { readDelimited } from './read-delimited'
import { isWorkbook, readWorkbook } from './read-workbook'
import { readDistributions, readJoint, type TableBidders } from './shapes'
import { Question, Reading, type Row, type Table } from './table'

const SAMPLE_ROWS = 6
const SAMPLE_COLUMNS = 30
const TRIAL_ROWS = 500
/** A very wide table is tried on fewer rows, and fewer times. */
const TRIAL_CELLS = 100_000
const FEWEST_TRIAL_ROWS = 20
const CELLS_IN_ALL_TRIALS = 2_000_000
/** As many as a spreadsheet has. The dialog lists them in menus. */
const MOST_HEADINGS = 16_384
const MOST_CONTRADICTIONS = 8
const MOST_TRIED = 16
const MOST_ANSWERS = 8

const READERS: Record<TableShape, (table: Table, reading: Reading) => TableBidders> = {
  distributions: readDistributions,
  joint: readJoint,
  observations: readObservations,
  bids: readBidLog,
}

function sampleOf(rows: Row[]): ImportPreview['sample'] {
  return rows.slice(0, SAMPLE_ROWS).map(({ line, cells }) => ({
    line,
    cells: cells.slice(0, SAMPLE_COLUMNS).map((cell) => String(cell).slice(0, 100)),
  }))
}

/** The user has seen the bidders' names, and never the fields of an instance file. */
function checked(file: InstanceFile): LoadedInstance {
  try {
    return readInstance(file)
  } catch (error) {
    if (!(error instanceof InputError) || error.problems[0]?.path[0] !== 'bidders') throw error
    const [{ path, cause }] = error.problems
    const [, bidder, list, entry] = path
    if (typeof bidder !== 'number') throw new InputError(cause)
    const place = `the ${list} of ${quote(file.bidders[bidder].name ?? '')}`
    throw new InputError(`${place}${typeof entry === 'number' ? `, number ${entry + 1}` : ''}: ${cause}`)
  }
}

function doubtsAbout(instance: LoadedInstance, reading: Reading): string[] {
  const past = reading.past && pastOf(instance, reading.past)
  const check = past && checkModel(instance, past)
  if (!check) return []
  return new AdviceWords(instance, new NumberStyle('en', unitOf(instance.file))).warning(
    check,
    reading.audience,
  )
}

/** Fills in the preview as far as the rows can be read. */
function readRows(rows: Row[], reading: Reading, preview: Partial<ImportPreview>): InstanceFile {
  const { options, roles } = reading
  const table = tableOf(rows, reading)
  Object.assign(preview, {
    headings: table.headings.slice(0, MOST_HEADINGS),
    sample: sampleOf(table.rows),
    rows: table.rows.length,
  })
  if (table.rows.length === 0)
    throw new Question(`there are no rows under the headings on line ${table.header.line}`, 'headerLine')
  const kept = filtered(filledDown(table, reading), reading)
  preview.sample = sampleOf(kept.rows)
  const market = READERS[options.shape ?? guessShape(kept, reading)](kept, reading)
  if (market.bidders.length === 0) throw new InputError('every row was left out')
  const isDivided = roles.some(({ role }) => role === 'per')
  const ownValue = toNumeral(ownValueOf(reading, isDivided))
  // Reading the file drops the fields that hold defaults, and makes it version 1 if none is left.
  const trade = { version: 2, side: options.side, ownValue } as const
  return { format: INSTANCE_FORMAT, ...trade, ...(isDivided && { unit: '%' }), ...market }
}

/** The first rows of a table, on which answers are tried, and how many more tries there is time for. */
interface Trial {
  rows: Row[]
  triesLeft: number
}

function trialOn(all: Row[]): Trial {
  const rows: Row[] = []
  let cells = 0
  for (const row of all.slice(0, TRIAL_ROWS)) {
    if (cells > TRIAL_CELLS && rows.length >= FEWEST_TRIAL_ROWS) break
    rows.push(row)
    cells += row.cells.length
  }
  return { rows, triesLeft: Math.floor(CELLS_IN_ALL_TRIALS / cells) }
}

/** Tries each answer on the first rows. One that leads to another question gives way to that question's answers. */
function workingAnswers(trial: Trial, base: ImportOptions, answers: Answer[], depth: number): Answer[] {
  const tried = answers.slice(0, MOST_TRIED).flatMap((answer): Answer[] => {
    if (trial.triesLeft-- <= 0) return []
    const options = { ...base, ...answer.options }
    try {
      checked(readRows(trial.rows, new Reading(options), {}))
      return [answer]
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      if (!(error instanceof Question)) return []
      // These are asked whatever the answer is, and rows further down may pass a filter.
      if (['decimalMark', 'ownValue', 'filter', 'cutOff'].includes(error.option)) return [answer]
      return (depth > 0 ? workingAnswers(trial, options, error.answers, depth - 1) : []).map((next) => ({
        label: `${answer.label}: ${next.label}`,
        options: { ...answer.options, ...next.options },
      }))
    }
  })
  return tried.slice(0, MOST_ANSWERS)
}

/** Reads a table as far as it can be read, and says how. A problem with the file is part of the answer. */
export async function importTable(
  fileName: string,
  bytes: Uint8Array,
  given: ImportOptions,
  audience: Audience = 'command line',
): Promise<ImportPreview> {
  const reading = new Reading(given, audience)
  const { options, notes, warnings, roles, counts } = reading
  const preview: ImportPreview = {
    options,
    sheets: [],
    headings: [],
    sample: [],
    rows: 0,
    leftOut: [],
    notes,
    warnings,
    roles,
    counts,
  }
  let trial: Trial | undefined
  // The rows are let go when this returns, before the market is held against its past.
  const readFile = async (): Promise<InstanceFile> => {
    checkFileSize(bytes.length, LIMITS.tableBytes)
    const { sheets, rows } = isWorkbook(bytes)
      ? await readWorkbook(bytes, reading)
      : { sheets: [], rows: readDelimited(bytes, reading) }
    Object.assign(preview, { sheets, sample: sampleOf(rows) })
    trial = trialOn(rows)
    return readRows(rows, reading, preview)
  }
  try {
    const { format, version, ...market } = await readFile()
    const name = fileName.replace(/\.\w{2,4}$/, '').slice(0, LIMITS.nameLength)
    const instance = checked({ format, version, name, ...market })
    Object.assign(preview, {
      instance: instance.file,
      rounding: reading.rounding,
      past: reading.past,
      doubts: doubtsAbout(instance, reading),
    })
    preview.shading = reading.shading
    if (reading.contradictions.length > 0) {
      const contradictions = [...reading.contradictions.slice(0, MOST_CONTRADICTIONS), UNSOUND]
      warnings.push(...contradictions)
      preview.past &&= { ...preview.past, contradictions }
    }
    warnings.push(...idleOptions(reading, preview.sheets.length > 0))
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    preview.problem = { message: error.message }
    if (error instanceof Question) {
      const base = { ...given, delimiter: options.delimiter }
      const answers = trial ? workingAnswers(trial, base, error.answers, 2) : error.answers
      Object.assign(preview.problem, { option: error.option, answers })
    }
  }
  return { ...preview, leftOut: reading.leftOut }
}
