// Records every program that independent/packing.ts solves for a frontier, and gives HiGHS the same ones in the
// same order. HiGHS keeps one model, has the rows of all tallies from the start, and goes on from its last basis.
import { readFileSync } from 'node:fs'
import { readInstance } from '@shared/formats/read-instance'
import { solve } from '../../src-main/solver'
import { FINE, Packing } from '../../src-main/solver/independent/packing'
import { LP_SCALE } from '../../src-main/solver/priced/highs'
import { percent, table } from './measure'

const MARKETS = [
  ['strong2+5weak2', 0.001],
  ['sym4x3-dent', 0.001],
  ['few-heavy', 0.001],
  ['sym4x3-dent', 0.0001],
  ['sym8x5-tail', 0.0001],
]
/** Each time is the least of this many, since the first runs also pay for compiling. */
const RUNS = 5
const SIMPLEX_STRATEGIES = { dual: 1, primal: 4 }
/** The two optima must agree to this share of the market's total. */
const AGREEMENT = 1e-5

function processorMilliseconds() {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

async function recordPrograms(instance, precision) {
  const ownSolve = Packing.prototype.solve
  const record = { programs: [], packing: undefined, simplex: 0, whole: -processorMilliseconds() }
  Packing.prototype.solve = function (ranges) {
    record.simplex -= processorMilliseconds()
    const taken = ownSolve.call(this, ranges)
    record.simplex += processorMilliseconds()
    record.programs.push({ costs: this.costs.slice(), ranges, taken })
    record.packing = this
    return taken
  }
  try {
    await solve(instance, { precision })
  } finally {
    Packing.prototype.solve = ownSolve
  }
  record.whole += processorMilliseconds()
  return record
}

/** A column for each win, then two for each tally: the wins that it lacks, and those that it has too many. */
function columnsOf({ wins, profiles, size, above, rowOf, tallyRowOf }) {
  const columns = Array.from({ length: wins }, (_, first) => {
    const entries = new Map()
    for (let win = first; win < wins; win = above[win])
      for (const row of [rowOf[win], tallyRowOf[win]])
        if (row < size) entries.set(row, (entries.get(row) ?? 0) + 1)
    return entries
  })
  for (let row = profiles; row < size; row++) columns.push(new Map([[row, 1]]), new Map([[row, -1]]))
  return columns
}

function ownOptimum({ tallyRowOf }, columns, { costs, ranges, taken }) {
  let optimum = taken.reduce((sum, share, win) => sum + share * costs[win], 0)
  for (const { tally, least, most } of ranges) {
    const count = taken.reduce(
      (sum, share, win) => sum + share * (columns[win].get(tallyRowOf[tally[0]]) ?? 0),
      0,
    )
    optimum -= FINE * Math.max(0, least - count, count - most)
  }
  return optimum
}

function replay(highs, { packing, programs }, strategy) {
  const columns = columnsOf(packing)
  const numCols = columns.length
  const numRows = packing.size
  const starts = [0]
  for (const column of columns) starts.push(starts.at(-1) + column.size)
  const indices = columns.flatMap((column) => [...column.keys()])
  const values = columns.flatMap((column) => [...column.values()])
  const unranged = () => ({
    rowLower: new Float64Array(numRows).fill(-Infinity),
    rowUpper: new Float64Array(numRows).fill(Infinity).fill(1, 0, packing.profiles),
  })
  const model = highs.createModel({
    numCols,
    numRows,
    sense: highs.constants.objectiveSense.maximize,
    colCost: new Float64Array(numCols),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(Infinity),
    ...unranged(),
    matrix: { format: 'csc', numCols, numRows, starts, indices, values },
  })
  model.options.set({ output_flag: false, presolve: 'off', simplex_strategy: strategy })
  let time = 0
  for (const program of programs) {
    const costs = new Float64Array(numCols).map((_, column) => LP_SCALE * (program.costs[column] ?? -FINE))
    const { rowLower, rowUpper } = unranged()
    for (const { tally, least, most } of program.ranges) {
      rowLower[packing.tallyRowOf[tally[0]]] = least
      rowUpper[packing.tallyRowOf[tally[0]]] = most
    }
    time -= processorMilliseconds()
    model.changeColsCost({ kind: 'range', from: 0, to: numCols - 1 }, costs)
    model.changeRowsBounds({ kind: 'range', from: 0, to: numRows - 1 }, rowLower, rowUpper)
    model.run()
    const { colValue } = model.getSolution()
    time += processorMilliseconds()
    const optimum = costs.reduce((sum, cost, column) => sum + cost * colValue[column], 0) / LP_SCALE
    if (!(Math.abs(optimum - ownOptimum(packing, columns, program)) <= AGREEMENT))
      throw new Error('HiGHS and our simplex disagree on an optimum.')
  }
  model.dispose()
  return time
}

export async function packingPrograms() {
  const beforeLoading = processorMilliseconds()
  const highs = await (await import('highs')).default()
  const loading = processorMilliseconds() - beforeLoading
  const row = table(
    `The core’s programs, in ms of processor time (loading HiGHS takes ${Math.round(loading)} more)`,
    [
      'Market',
      'ε asked',
      'Programs',
      'Rows × wins',
      'Whole solve',
      'Our simplex',
      'HiGHS, dual',
      'HiGHS, primal',
      'Ratio',
    ],
  )
  for (const [name, epsilon] of MARKETS) {
    const instance = readInstance(JSON.parse(readFileSync(`test/cases/hard/${name}.json`, 'utf8')))
    const records = []
    for (let run = 0; run < RUNS; run++) records.push(await recordPrograms(instance, epsilon))
    const least = (measure) => Math.min(...records.map(measure))
    const simplex = least((record) => record.simplex)
    const times = Object.values(SIMPLEX_STRATEGIES).map((strategy) =>
      least((record) => replay(highs, record, strategy)),
    )
    const [{ programs, packing }] = records
    const size = `${packing.size} × ${packing.wins}`
    row(
      name,
      percent(epsilon),
      programs.length,
      size,
      least(({ whole }) => whole),
      simplex,
      ...times,
      Math.min(...times) / simplex,
    )
  }
}
