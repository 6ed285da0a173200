// Each edit returns a new draft and shares what it leaves alone, so undo is a list of drafts.
import { checkShape } from '../auction/instance-limits'
import type { LoadedInstance } from '../formats/read-instance'
import { entryCount, flatIndexOf, forEachProfile, without } from '../grids/profiles'
import { InputError } from '../input-error'
import { gcd, quotient, quotients, sumOf, type Numeral } from '../numbers/exact'
import type { DecimalMark } from '../numbers/typed'
import { integersOf } from './compile'
import { draftOf, shapeOf, type Draft, type DraftBidder, type Family } from './draft'
import { discretise, familyOf } from './families'

const LONGEST_EXACT_WEIGHT = 10n ** 15n

function nextName(bidders: DraftBidder[]): string {
  for (let count = bidders.length; ; count++) {
    const name = count < 26 ? `Bidder ${String.fromCharCode(65 + count)}` : `Bidder ${count + 1}`
    if (bidders.every((bidder) => bidder.name !== name)) return name
  }
}

export function familyBidder(name: string, family: Family): DraftBidder {
  const { values, weights } = discretise(family)
  return { name, values, weights, family }
}

export function newDraft(decimalMark: DecimalMark): Draft {
  const range = { low: 0, high: 100, levels: 10 }
  const bidders = [
    familyBidder('Bidder A', familyOf('uniform', range)),
    familyBidder('Bidder B', familyOf('exponential', range)),
  ]
  return { name: 'New market', notes: '', currency: '', decimalMark, bidders, correlation: 0 }
}

export function withBidder(draft: Draft, bidder: number, change: Partial<DraftBidder>): Draft {
  return { ...draft, bidders: draft.bidders.map((old, at) => (at === bidder ? { ...old, ...change } : old)) }
}

/** Rearranges a bidder's rows. Each entry of `sources` is the old row that goes there, or -1 for a new one. */
function withRows(draft: Draft, bidder: number, sources: number[]): Draft {
  const { values, weights } = draft.bidders[bidder]
  const rows = {
    values: sources.map((at) => values[at] ?? ''),
    weights: sources.map((at) => weights[at] ?? 1),
  }
  const next = withBidder(draft, bidder, { ...rows, family: undefined })
  checkShape(shapeOf(next), Boolean(draft.joint))
  if (!draft.joint) return next
  const [before, joint]: [number[], Numeral[]] = [shapeOf(draft), []]
  forEachProfile(shapeOf(next), (profile) => {
    const old = profile.map((position, at) => (at === bidder ? sources[position] : position))
    joint.push(old[bidder] < 0 ? 0 : draft.joint![flatIndexOf(before, old)])
  })
  return { ...next, joint }
}

function withRowCount(draft: Draft, bidder: number, count: number): Draft {
  const { length } = draft.bidders[bidder].values
  return withRows(
    draft,
    bidder,
    Array.from({ length: count }, (_, at) => (at < length ? at : -1)),
  )
}

/** Adds a value one step above the highest, as likely as the last. */
export function addValue(draft: Draft, bidder: number): Draft {
  const { values, weights } = draft.bidders[bidder]
  const last = integersOf(values.slice(-2), draft.decimalMark)
  const [before, top] = last ? [0n, ...last.integers].slice(-2) : [0n, 0n]
  const value = last && top > before ? quotient(2n * top - before, last.denominator) : ''
  return setCells(draft, bidder, values.length, 0, [[value, weights[weights.length - 1]]])
}

/** Removes `count` rows from `row` on, unless that would leave none. */
export function removeValue(draft: Draft, bidder: number, row: number, count = 1): Draft {
  const rows = draft.bidders[bidder].values.map((_, at) => at).filter((at) => at < row || at >= row + count)
  return rows.length > 0 ? withRows(draft, bidder, rows) : draft
}

/** Writes a block of cells into a bidder's table (column 0 is values, 1 weights), adding rows as needed. */
export function setCells(
  draft: Draft,
  bidder: number,
  row: number,
  column: number,
  block: Numeral[][],
): Draft {
  const grows = row + block.length > draft.bidders[bidder].values.length
  const next = grows ? withRowCount(draft, bidder, row + block.length) : draft
  const columns = [[...next.bidders[bidder].values], [...next.bidders[bidder].weights]]
  block.forEach((cells, down) =>
    cells.slice(0, 2 - column).forEach((cell, right) => (columns[column + right][row + down] = cell)),
  )
  return withBidder(next, bidder, { values: columns[0], weights: columns[1], family: undefined })
}

export function setJointCells(draft: Draft, cells: [index: number, cell: Numeral][]): Draft {
  const joint = [...draft.joint!]
  for (const [index, cell] of cells) joint[index] = cell
  return { ...draft, joint }
}

/** A family that cannot be discretised is kept, to be mended, over the last good table. */
export function setFamily(draft: Draft, bidder: number, family: Family): Draft {
  try {
    return withBidder(draft, bidder, familyBidder(draft.bidders[bidder].name, family))
  } catch (error) {
    if (error instanceof InputError) return withBidder(draft, bidder, { family })
    throw error
  }
}

/** Whole numbers in lowest terms where those are short, else probabilities to twelve digits. */
function shortWeights(integers: bigint[], total: bigint): number[] {
  const divisor = integers.reduce(gcd)
  if (total / divisor < LONGEST_EXACT_WEIGHT) return integers.map((weight) => Number(weight / divisor))
  return Array.from(quotients(integers, total), (probability) => Number(probability.toPrecision(12)))
}

function withTables(draft: Draft, instance: LoadedInstance): DraftBidder[] {
  return draftOf(instance.file, draft.decimalMark).bidders.map((bidder, at) => {
    const { weights, totalWeight } = instance.bidders[at]
    return { ...bidder, weights: shortWeights(weights, totalWeight) }
  })
}

/** Turns the market, which must be valid and equal to `instance`, into a joint table. */
export function toJointTable(draft: Draft, instance: LoadedInstance): Draft {
  checkShape(instance.shape, true)
  const product = (all: bigint[], own: bigint[]): bigint[] =>
    all.flatMap((left) => own.map((right) => left * right))
  const joint = instance.joint ?? instance.bidders.map(({ weights }) => weights).reduce(product)
  return {
    ...draft,
    bidders: withTables(draft, instance),
    correlation: 0,
    joint: shortWeights(joint, instance.totalWeight),
  }
}

/** Keeps each bidder's own distribution and drops the joint table. */
export function toIndependent(draft: Draft, instance: LoadedInstance): Draft {
  return { ...draft, bidders: withTables(draft, instance), correlation: 0, joint: undefined }
}

/** Adds a bidder who is independent of a joint table: a copy of `like`, or one who is evenly spread. */
export function addBidder(draft: Draft, instance: LoadedInstance, like?: number): Draft {
  const top = Math.max(...instance.bidders.map(({ values }) => values[values.length - 1])) || 100
  const even = familyBidder(
    '',
    familyOf('uniform', { low: 0, high: Number((top * 1.25).toPrecision(2)), levels: 5 }),
  )
  const models = draft.joint ? withTables(draft, instance) : draft.bidders
  const added = { ...(like === undefined ? even : models[like]), name: nextName(draft.bidders) }
  const next = { ...draft, bidders: [...draft.bidders, added] }
  checkShape(shapeOf(next), Boolean(draft.joint) || draft.correlation > 0)
  if (!draft.joint) return next
  const [joint, own] = [draft.joint, added.weights].map(
    (cells) => integersOf(cells, draft.decimalMark)!.integers,
  )
  const product = joint.flatMap((left) => own.map((right) => left * right))
  next.bidders[draft.bidders.length].family = undefined
  return { ...next, joint: shortWeights(product, sumOf(product)) }
}

/** A joint table, which must be valid, is summed over the bidder who leaves. */
export function removeBidder(draft: Draft, bidder: number): Draft {
  const next = { ...draft, bidders: without(draft.bidders, bidder) }
  if (!draft.joint) return next
  const { integers } = integersOf(draft.joint, draft.decimalMark)!
  const shape = shapeOf(next)
  const sums = new Array<bigint>(entryCount(shape)).fill(0n)
  forEachProfile(
    shapeOf(draft),
    (profile, at) => (sums[flatIndexOf(shape, without(profile, bidder))] += integers[at]),
  )
  const joint = shortWeights(sums, sumOf(sums))
  return shape.length > 1
    ? { ...next, joint }
    : withBidder({ ...next, joint: undefined }, 0, { weights: joint })
}
