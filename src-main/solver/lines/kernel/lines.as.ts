// The loops over a table of lines, in AssemblyScript (a subset of TypeScript that compiles to WebAssembly).
// They are here because a fresh process would run them as JavaScript at a thirtieth of the speed. The
// methods are explained in ../groups.ts and ../crossover.ts, and the arrays in ./index.ts.

export let SHAPE: usize
export let TAILS: usize
export let OFFSET_OF: usize
export let SCALE_OF: usize
export let BIDDER_OF: usize
export let START_OF: usize
export let FROM: usize
export let TO: usize
export let CURRENT: usize
export let LEADER: usize
export let CHANGES: usize
export let ORDER: usize
export let LOG: usize
export let STOPS: usize
export let bidders: i32
export let lines: i32

function intAt(array: usize, at: i32): i32 {
  return load<i32>(array + 4 * at)
}

function thresholdAt(array: usize, line: i32): i32 {
  return i32(load<u16>(array + 2 * line))
}

function sizeOf(bidder: i32): i32 {
  return intAt(SHAPE, bidder)
}

function strideOf(bidder: i32): i32 {
  return intAt(SHAPE, bidders + bidder)
}

function firstLineOf(bidder: i32): i32 {
  return intAt(SHAPE, 2 * bidders + bidder)
}

/** Welfare in the first lane, revenue in the second. */
function shareOf(line: i32, threshold: i32): v128 {
  const tail = v128.load(TAILS + 8 * usize(intAt(OFFSET_OF, line) + 2 * threshold))
  return f64x2.mul(f64x2.splat(load<f64>(SCALE_OF + 8 * line)), tail)
}

function totalOf(thresholds: usize): v128 {
  let total = f64x2.splat(0)
  for (let line = 0; line < lines; line++)
    total = f64x2.add(total, shareOf(line, thresholdAt(thresholds, line)))
  return total
}

export function indexLines(): void {
  for (let bidder = 0; bidder < bidders; bidder++) {
    const stride = strideOf(bidder)
    for (let line = firstLineOf(bidder); line < firstLineOf(bidder + 1); line++) {
      const own = line - firstLineOf(bidder)
      store<u8>(BIDDER_OF + line, bidder)
      store<i32>(START_OF + 4 * line, (own / stride) * stride * sizeOf(bidder) + (own % stride))
    }
  }
}

/** Writes the totals of FROM as the first stop. */
export function score(): void {
  v128.store(STOPS, totalOf(FROM))
}

function find(line: i32): i32 {
  while (intAt(LEADER, line) != line) {
    const above = intAt(LEADER, intAt(LEADER, line))
    store<i32>(LEADER + 4 * line, above)
    line = above
  }
  return line
}

/**
 * Finds the lines that lowering `line` to its place in TO would take a profile from. On a walk, in CURRENT,
 * they make way; in FROM they join its group.
 */
function meetBlockers(thresholds: usize, line: i32): void {
  const bidder = i32(load<u8>(BIDDER_OF + line))
  const start = intAt(START_OF, line)
  const end = thresholdAt(thresholds, line)
  for (let rival = 0; rival < bidders; rival++) {
    if (rival == bidder) continue
    const stride = strideOf(rival)
    const rivalPosition = (start / stride) % sizeOf(rival)
    const first = firstLineOf(rival) + (start / (stride * sizeOf(rival))) * stride + (start % stride)
    const step = rival > bidder ? strideOf(bidder) / sizeOf(rival) : strideOf(bidder)
    for (let position = thresholdAt(TO, line); position < end; position++) {
      const crossing = first + position * step
      if (thresholdAt(thresholds, crossing) > rivalPosition) continue
      if (thresholds == CURRENT) makeWay(crossing, rivalPosition + 1)
      else store<i32>(LEADER + 4 * find(crossing), find(line))
    }
  }
}

/**
 * Groups the lines on which FROM and TO differ. LEADER then links each group's lines in rising order, to
 * -1; ORDER has each group's first line, and CHANGES, at that line, what the group changes. Returns how many.
 */
export function groupLines(): i32 {
  for (let line = 0; line < lines; line++) store<i32>(LEADER + 4 * line, line)
  for (let line = 0; line < lines; line++)
    if (thresholdAt(TO, line) < thresholdAt(FROM, line)) meetBlockers(FROM, line)
  // LOG is free, and holds each line's root, then each root's first and last line so far.
  memory.fill(LOG + 4 * lines, 0xff, 4 * lines)
  for (let line = 0; line < lines; line++) store<i32>(LOG + 4 * line, find(line))
  let groups = 0
  for (let line = 0; line < lines; line++) {
    if (thresholdAt(FROM, line) == thresholdAt(TO, line)) continue
    const root = intAt(LOG, line)
    if (intAt(LOG, lines + root) < 0) {
      store<i32>(LOG + 4 * (lines + root), line)
      store<i32>(ORDER + 4 * groups++, line)
      v128.store(CHANGES + 16 * line, f64x2.splat(0))
    } else store<i32>(LEADER + 4 * intAt(LOG, 2 * lines + root), line)
    store<i32>(LOG + 4 * (2 * lines + root), line)
    store<i32>(LEADER + 4 * line, -1)
    const change = f64x2.sub(shareOf(line, thresholdAt(TO, line)), shareOf(line, thresholdAt(FROM, line)))
    const sum = CHANGES + 16 * intAt(LOG, lines + root)
    v128.store(sum, f64x2.add(v128.load(sum), change))
  }
  return groups
}

function sizeOfGroup(first: i32): f64 {
  return abs(load<f64>(CHANGES + 16 * first)) + abs(load<f64>(CHANGES + 16 * first, 8))
}

/** Puts small groups first in ORDER, by Shell's sort. */
export function sortGroups(groups: i32): void {
  for (let gap = groups; gap > 1;) {
    gap = gap < 5 ? 1 : (gap * 4) / 9
    for (let next = gap; next < groups; next++) {
      const first = intAt(ORDER, next)
      let at = next
      for (; at >= gap && sizeOfGroup(intAt(ORDER, at - gap)) > sizeOfGroup(first); at -= gap)
        store<i32>(ORDER + 4 * at, intAt(ORDER, at - gap))
      store<i32>(ORDER + 4 * at, first)
    }
  }
}

let direction: v128 = f64x2.splat(0)
let total: v128 = f64x2.splat(0)
let lastFresh: v128 = f64x2.splat(0)
let drift: v128 = f64x2.splat(0)
let logged: i32
let stops: i32
export let DRIFT_PER_UPDATE: f64
export let MAX_DRIFT: f64
export let DEEPEST_FALL: f64

function weighted(line: i32, threshold: i32): f64 {
  const parts = f64x2.mul(direction, shareOf(line, threshold))
  return f64x2.extract_lane(parts, 0) + f64x2.extract_lane(parts, 1)
}

function sumAfresh(): void {
  total = lastFresh = totalOf(CURRENT)
  drift = f64x2.splat(0)
}

function setThreshold(line: i32, threshold: i32): void {
  const before = total
  total = f64x2.add(total, f64x2.sub(shareOf(line, threshold), shareOf(line, thresholdAt(CURRENT, line))))
  drift = f64x2.add(drift, f64x2.mul(f64x2.splat(DRIFT_PER_UPDATE), f64x2.pmax(before, total)))
  store<u16>(CURRENT + 2 * line, threshold)
  store<i32>(LOG + 4 * logged++, line)
  store<i32>(LOG + 4 * logged++, threshold)
}

function makeWay(blocker: i32, clear: i32): void {
  const last = thresholdAt(TO, blocker)
  setThreshold(blocker, weighted(blocker, clear) > weighted(blocker, last) ? clear : last)
}

/** Records a stop, unless the one before it is within a factor `spacing` of it or beyond. */
function stop(spacing: f64): void {
  const place = STOPS + 24 * stops
  if (stops > 0 && i64x2.all_true(f64x2.le(total, f64x2.mul(v128.load(place - 24), f64x2.splat(spacing)))))
    return
  const hasDrifted = f64x2.gt(drift, f64x2.mul(f64x2.splat(MAX_DRIFT), total))
  const hasFallen = f64x2.lt(total, f64x2.mul(f64x2.splat(DEEPEST_FALL), lastFresh))
  if (v128.any_true(v128.or(hasDrifted, hasFallen))) sumAfresh()
  v128.store(place, total)
  store<f64>(place, f64(logged), 16)
  stops++
}

/** Walks from FROM to TO, a group at a time. Returns the number of stops. */
export function walk(groups: i32, welfareWeight: f64, revenueWeight: f64, spacing: f64): i32 {
  direction = f64x2(welfareWeight, revenueWeight)
  logged = stops = 0
  memory.copy(CURRENT, FROM, 2 * lines)
  sumAfresh()
  for (let group = 0; group < groups; group++) {
    for (let line = intAt(ORDER, group); line >= 0; line = intAt(LEADER, line)) {
      if (thresholdAt(TO, line) >= thresholdAt(CURRENT, line)) continue
      meetBlockers(CURRENT, line)
      setThreshold(line, thresholdAt(TO, line))
      stop(spacing)
    }
    for (let line = intAt(ORDER, group); line >= 0; line = intAt(LEADER, line)) {
      if (thresholdAt(TO, line) == thresholdAt(CURRENT, line)) continue
      setThreshold(line, thresholdAt(TO, line))
      stop(spacing)
    }
  }
  return stops
}
