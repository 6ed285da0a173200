// The inner loop of a sweep, in AssemblyScript (a subset of TypeScript that compiles to WebAssembly).
// Cells on one anti-diagonal do not depend on each other, so it works on two of them at a time.

// Each line's running state lives in parallel arrays of doubles, a fixed distance apart. Rows (bidder
// 2's lines) are in order and columns (bidder 1's) reversed, so that both rise along a diagonal.
// VALUES_PER_BIDDER is `LIMITS.valuesPerBidder`, given by scripts/build-kernel.ts. Nothing here checks an
// address, so `createKernel` refuses a larger grid.
export const MAX_VALUES: i32 = VALUES_PER_BIDDER
/** Bytes in an array. The spare ones take the cell past the end that a pair may touch. */
const ARRAY: usize = 8 * MAX_VALUES + 704
const MASS: usize = 0
const WELFARE: usize = ARRAY
const BEST: usize = 2 * ARRAY
const WELFARE_RATE: usize = 3 * ARRAY
const REVENUE_RATE: usize = 4 * ARRAY
const VALUE: usize = 5 * ARRAY
/** Rows only: the best total from the row's state on the last diagonal done. */
const TOTAL: usize = 6 * ARRAY
const ROWS: usize = 1024
const COLUMNS: usize = ROWS + 7 * ARRAY

// Arrays over the lines (columns first) or over the diagonals, of which there are up to 2 × MAX_VALUES.
// The first three hold 16-bit thresholds, the others 32-bit numbers; a line has two events.
export const LEAST: usize = COLUMNS + 6 * ARRAY
export const GREATEST: usize = LEAST + ARRAY
export const THRESHOLDS: usize = GREATEST + ARRAY
const FIRST_PAIR: usize = THRESHOLDS + ARRAY
const FIRST_EVENT: usize = FIRST_PAIR + ARRAY
const NEXT_EVENT: usize = FIRST_EVENT + ARRAY
const PROBABILITIES: usize = NEXT_EVENT + 2 * ARRAY

// Two bits of a pair's flags each, one for each cell.
const COLUMN_IMPROVED: i32 = 0
const ROW_IMPROVED: i32 = 2
const GOES_DOWN: i32 = 4

let rows: i32
let columns: i32
let flags: usize
let scratch: usize
/** A byte for each state: the moves that are admitted there, and whether admitted moves reach it. */
let moves: usize

function firstRow(diagonal: i32): i32 {
  return max(0, diagonal - columns + 1)
}

function lastRow(diagonal: i32): i32 {
  return min(rows - 1, diagonal)
}

/** Cells are stored diagonal by diagonal, last first, each padded to whole pairs. */
function cellOf(i: i32, j: i32): i32 {
  return 2 * load<i32>(4 * (i + j), FIRST_PAIR) + i - firstRow(i + j)
}

function cellOnLine(line: i32, position: i32): i32 {
  return line < columns ? cellOf(position, line) : cellOf(line - columns, position)
}

function stateOf(line: i32): usize {
  return line < columns ? COLUMNS + 8 * (columns - 1 - line) : ROWS + 8 * (line - columns)
}

function never(line: i32): i32 {
  return line < columns ? rows : columns
}

function isFlagged(cell: i32, bit: i32): bool {
  return ((load<u8>(flags + (cell >> 1)) >> u8(bit + (cell & 1))) & 1) != 0
}

/** Lays out the memory. Returns the address of a scratch table with one double for each state. */
export function prepare(rowCount: i32, columnCount: i32): usize {
  rows = rowCount
  columns = columnCount
  const mostPairs = (rows * columns + rows + columns) / 2 + 1
  flags = PROBABILITIES + 16 * mostPairs
  scratch = (flags + mostPairs + 15) & ~15
  moves = scratch + 8 * (rows + 1) * (columns + 1)
  memory.grow(i32((moves + (rows + 1) * (columns + 1)) >> 16) + 1 - memory.size())
  let pairs = 0
  for (let diagonal = rows + columns - 2; diagonal >= 0; diagonal--) {
    store<i32>(4 * diagonal, pairs, FIRST_PAIR)
    pairs += (lastRow(diagonal) - firstRow(diagonal)) / 2 + 1
  }
  return scratch
}

/** Takes from the scratch table the cells' probabilities by rows, then bidder 2's and bidder 1's values. */
export function loadInstance(): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++)
      store<f64>(8 * cellOf(i, j), load<f64>(scratch + 8 * (i * columns + j)), PROBABILITIES)
  }
  const values = scratch + 8 * rows * columns
  for (let line = 0; line < rows + columns; line++)
    store<f64>(stateOf(line), load<f64>(values + 8 * line), VALUE)
}

// Bounds cost nothing in the inner loop: outside them a line's welfare is minus infinity. Event 2·line
// opens a line and event 2·line + 1 closes it, on the diagonal where it reaches `position`.
function schedule(event: i32, position: i32): void {
  const line = event >> 1
  const diagonal = position + (line < columns ? line : line - columns)
  store<i32>(4 * event, load<i32>(4 * diagonal, FIRST_EVENT), NEXT_EVENT)
  store<i32>(4 * diagonal, event, FIRST_EVENT)
}

function runEvents(diagonal: i32): void {
  for (
    let event = load<i32>(4 * diagonal, FIRST_EVENT);
    event >= 0;
    event = load<i32>(4 * event, NEXT_EVENT)
  ) {
    const line = event >> 1
    let welfare: f64 = event & 1 ? -Infinity : 0
    for (let at = never(line) - 1; !(event & 1) && at > i32(load<u16>(2 * line, GREATEST)); at--) {
      const rate = load<f64>(stateOf(line < columns ? columns + at : at), WELFARE_RATE)
      welfare += load<f64>(8 * cellOnLine(line, at), PROBABILITIES) * rate
    }
    store<f64>(stateOf(line), welfare, WELFARE)
  }
}

/** False if some line has no threshold left. */
function startLines(welfareWeight: f64, revenueWeight: f64): bool {
  memory.fill(FIRST_EVENT, 0xff, 4 * (rows + columns))
  for (let line = 0; line < rows + columns; line++) {
    const state = stateOf(line)
    const least = i32(load<u16>(2 * line, LEAST))
    const greatest = i32(load<u16>(2 * line, GREATEST))
    if (least > greatest) return false
    const ofNever: f64 = greatest == never(line) ? 0 : -Infinity
    store<f64>(state, 0, MASS)
    store<f64>(state, ofNever, WELFARE)
    store<f64>(state, ofNever, BEST)
    store<f64>(state, welfareWeight * load<f64>(state, VALUE), WELFARE_RATE)
    store<f64>(state, revenueWeight * load<f64>(state, VALUE), REVENUE_RATE)
    if (greatest < never(line)) schedule(2 * line, greatest)
    if (least > 0) schedule(2 * line + 1, least - 1)
  }
  let total: f64 = 0
  for (let i = rows - 1; i >= 0; i--) {
    total += load<f64>(ROWS + 8 * i, BEST)
    store<f64>(ROWS + 8 * i, total, TOTAL)
  }
  return true
}

function sweepDiagonal(diagonal: i32): void {
  const first = firstRow(diagonal)
  const end = ROWS + 8 * lastRow(diagonal)
  let pair = load<i32>(4 * diagonal, FIRST_PAIR)
  let column = COLUMNS + 8 * (columns - 1 - diagonal + first)
  const flagTable = flags
  for (let row = ROWS + 8 * first; row <= end; row += 16) {
    const probability = v128.load(16 * pair, PROBABILITIES)

    const columnMass = f64x2.add(v128.load(column, MASS), probability)
    const columnWelfare = f64x2.add(
      v128.load(column, WELFARE),
      f64x2.mul(probability, v128.load(row, WELFARE_RATE)),
    )
    const columnScore = f64x2.add(columnWelfare, f64x2.mul(columnMass, v128.load(row, REVENUE_RATE)))
    const columnBefore = v128.load(column, BEST)
    const columnBest = f64x2.pmax(columnBefore, columnScore)
    v128.store(column, columnMass, MASS)
    v128.store(column, columnWelfare, WELFARE)
    v128.store(column, columnBest, BEST)

    const rowMass = f64x2.add(v128.load(row, MASS), probability)
    const rowWelfare = f64x2.add(
      v128.load(row, WELFARE),
      f64x2.mul(probability, v128.load(column, WELFARE_RATE)),
    )
    const rowScore = f64x2.add(rowWelfare, f64x2.mul(rowMass, v128.load(column, REVENUE_RATE)))
    const rowBefore = v128.load(row, BEST)
    const rowBest = f64x2.pmax(rowBefore, rowScore)
    v128.store(row, rowMass, MASS)
    v128.store(row, rowWelfare, WELFARE)
    v128.store(row, rowBest, BEST)

    const right = f64x2.add(columnBest, v128.load(row, TOTAL))
    const down = f64x2.add(rowBest, v128.load(row, TOTAL + 8))
    v128.store(row, f64x2.pmax(right, down), TOTAL)
    store<u8>(
      flagTable + pair,
      (i64x2.bitmask(f64x2.lt(columnBefore, columnScore)) << COLUMN_IMPROVED) +
        (i64x2.bitmask(f64x2.lt(rowBefore, rowScore)) << ROW_IMPROVED) +
        (i64x2.bitmask(f64x2.lt(right, down)) << GOES_DOWN),
    )
    column += 16
    pair++
  }
}

/** The best weighted total within the bounds. Can leave each cell's best completion in the scratch table. */
export function sweep(welfareWeight: f64, revenueWeight: f64, keepCompletions: bool): f64 {
  if (!startLines(welfareWeight, revenueWeight)) return -Infinity
  if (keepCompletions) memory.fill(scratch, 0, 8 * (rows + 1) * (columns + 1))
  let belowLastRow: f64 = 0
  for (let diagonal = rows + columns - 2; diagonal >= 0; diagonal--) {
    const entering = diagonal - rows + 1
    if (entering >= 0 && i32(load<u16>(2 * entering, GREATEST)) < rows) belowLastRow = -Infinity
    store<f64>(ROWS + 8 * rows, belowLastRow, TOTAL)
    runEvents(diagonal)
    sweepDiagonal(diagonal)
    for (let i = firstRow(diagonal); keepCompletions && i <= lastRow(diagonal); i++) {
      store<f64>(scratch + 8 * (i * columns + diagonal), load<f64>(ROWS + 8 * i, TOTAL))
    }
  }
  return load<f64>(ROWS, TOTAL)
}

/** Writes the thresholds of the last sweep's best path. */
export function traceBack(): void {
  for (let i = 0, j = 0; i < rows || j < columns;) {
    const goesDown = j == columns || (i < rows && isFlagged(cellOf(i, j), GOES_DOWN))
    let threshold = goesDown ? j : i
    if (goesDown) while (threshold < columns && !isFlagged(cellOf(i, threshold), ROW_IMPROVED)) threshold++
    else while (threshold < rows && !isFlagged(cellOf(threshold, j), COLUMN_IMPROVED)) threshold++
    store<u16>(2 * (goesDown ? columns + i++ : j++), threshold, THRESHOLDS)
  }
}

// What follows serves the exact sweep (../exact-sweep.ts), after an unbounded sweep that kept its completions.

const MOVES_RIGHT: u8 = 1
const MOVES_DOWN: u8 = 2
const REACHED: u8 = 4
/** For each line, the last line across it that may want its threshold at their shared cell; -1 for none. */
const LAST_CLAIM: usize = NEXT_EVENT

function completionAt(state: i32): f64 {
  return load<f64>(scratch + 8 * state)
}

function addMoves(state: i32, bits: u8): void {
  store<u8>(moves + state, load<u8>(moves + state) | bits)
}

/** The probability of a cell at which this line may put its threshold; 0 at "never", and at a loss. */
function tradableAt(line: i32, position: i32): f64 {
  if (position == never(line)) return 0
  const gain = load<f64>(stateOf(line < columns ? columns + position : position), VALUE)
  return gain < 0 ? 0 : load<f64>(8 * cellOnLine(line, position), PROBABILITIES)
}

/** Marks where deciding this line loses at most `doubt`, and the cells at which it may want its threshold. */
function scanLine(line: i32, doubt: f64): void {
  const isColumn = line < columns
  const own = isColumn ? line : line - columns
  const along = isColumn ? columns + 1 : 1
  const across = isColumn ? 1 : columns + 1
  let mass: f64 = 0
  let welfare: f64 = 0
  let best: f64 = 0
  for (let position = never(line); position >= 0; position--) {
    const probability = tradableAt(line, position)
    if (probability > 0) {
      const crossing = isColumn ? columns + position : position
      mass += probability
      welfare += probability * load<f64>(stateOf(crossing), WELFARE_RATE)
      const score = welfare + mass * load<f64>(stateOf(crossing), REVENUE_RATE)
      if (score >= best - doubt) store<i32>(4 * crossing, own, LAST_CLAIM)
      if (score > best) best = score
    }
    const state = own * across + position * along
    if (best >= completionAt(state) - completionAt(state + across) - doubt)
      addMoves(state, isColumn ? MOVES_RIGHT : MOVES_DOWN)
  }
}

function follow(line: i32, position: i32, to: i32): void {
  if (position < i32(load<u16>(2 * line, LEAST))) store<u16>(2 * line, position, LEAST)
  store<u16>(2 * line, position, GREATEST)
  addMoves(to, REACHED)
}

/** Leaves in LEAST and GREATEST the first and the last position at which a nearly best path decides each line. */
export function admitMoves(doubt: f64): void {
  memory.fill(moves, 0, (rows + 1) * (columns + 1))
  memory.fill(LAST_CLAIM, 0xff, 4 * (rows + columns))
  memory.fill(LEAST, 0xff, 2 * (rows + columns))
  for (let line = 0; line < rows + columns; line++) scanLine(line, doubt)
  addMoves(0, REACHED)
  for (let i = 0; i <= rows; i++) {
    for (let j = 0; j <= columns; j++) {
      const state = i * (columns + 1) + j
      let admitted = load<u8>(moves + state)
      if (!(admitted & REACHED)) continue
      // A line whose cells no later line can want is decided at once, which spares the other orders.
      if (i < rows && load<i32>(4 * (columns + i), LAST_CLAIM) < j) admitted = MOVES_DOWN
      else if (j < columns && load<i32>(4 * j, LAST_CLAIM) < i) admitted = MOVES_RIGHT
      if (admitted & MOVES_RIGHT) follow(j, i, state + 1)
      if (admitted & MOVES_DOWN) follow(columns + i, j, state + columns + 1)
    }
  }
}

/** Writes to THRESHOLDS, falling, those that may be best from an admitted position. Returns how many. */
export function listContenders(line: i32, doubt: f64): i32 {
  const first = i32(load<u16>(2 * line, LEAST))
  const last = i32(load<u16>(2 * line, GREATEST))
  let mass: f64 = 0
  let welfare: f64 = 0
  let best: f64 = 0
  let count = 1
  store<u16>(THRESHOLDS, never(line))
  for (let position = never(line) - 1; position >= first; position--) {
    const probability = tradableAt(line, position)
    if (probability == 0) continue
    const crossing = stateOf(line < columns ? columns + position : position)
    mass += probability
    welfare += probability * load<f64>(crossing, WELFARE_RATE)
    const score = welfare + mass * load<f64>(crossing, REVENUE_RATE)
    // Open to every admitted position, and clearly better than all above it.
    if (position >= last && score > best + doubt) count = 0
    if (score >= best - doubt) store<u16>(2 * count++, position, THRESHOLDS)
    if (score > best) best = score
  }
  return count
}
