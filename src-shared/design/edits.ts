// Each edit returns a new draft and shares what it leaves alone, so undo is a list of drafts.
import { range } from 'd3-array'
import { inFileOrder, type Bidder } from '../auction/instance'
import { whyTooLarge } from '../auction/instance-limits'
import { isOneItem } from '../auction/lots'
import { vocabularyOf } from '../auction/vocabulary'
import type { LoadedInstance } from '../formats/read-instance'
import { entryCount, flatIndexOf, forEachProfile, without } from '../grids/profiles'
import { InputError } from '../input-error'
import { LIMITS } from '../limits'
import { gcd, quotient, quotients, sumOf, type Numeral } from '../numbers/exact'
import { compileDraft, integersOf } from './compile'
import { draftOf, shapeOf, type Draft, type DraftBidder, type Family, type Side } from './draft'
import { discretise, familyOf, whyUnsound } from './families'
import { hasAutomaticGrid, withFittedGrid } from './fitted-grid'
import { gridErrorOf } from './grid-error'
import { groupOf, withGroup } from './groups'
import { nameAfter, nameOnSide, nextName } from './names'
import { lotsOfDraft } from './terms'

const LONGEST_EXACT_WEIGHT = 10n ** 15n

export function familyBidder(name: string, family: Family, side?: Side): DraftBidder {
  const { values, weights } = discretise(family, side)
  return { name, values, weights, family }
}

/** Everything but a name changes for the bidder's whole group. */
export function withBidder(draft: Draft, bidder: number, change: Partial<DraftBidder>): Draft {
  const alike = Object.keys(change).some((key) => key !== 'name') ? groupOf(draft, bidder) : []
  const bidders = draft.bidders.map((old, at) => {
    if (at === bidder) return { ...old, ...change }
    return alike.includes(at) ? { ...old, ...change, name: old.name } : old
  })
  return { ...draft, bidders }
}

/** Refuses an edit that would take the market past a limit. */
function checkSize(draft: Draft, shape: number[], isCorrelated: boolean): void {
  const cause = whyTooLarge(shape, isCorrelated, lotsOfDraft(draft), vocabularyOf(draft.side))
  if (cause) throw new InputError(cause)
}

/** Rearranges a bidder's rows. Each entry of `sources` is the old row that goes there, or past them for a new one. */
function withRows(draft: Draft, bidder: number, sources: number[]): Draft {
  const { values, weights } = draft.bidders[bidder]
  const rows = {
    values: sources.map((at) => values[at] ?? ''),
    weights: sources.map((at) => weights[at] ?? 1),
  }
  const next = withBidder(draft, bidder, { ...rows, family: undefined })
  checkSize(next, shapeOf(next), Boolean(draft.joint))
  if (!draft.joint) return next
  const before: number[] = shapeOf(draft)
  const joint: Numeral[] = []
  forEachProfile(shapeOf(next), (profile) => {
    const old = profile.map((position, at) => (at === bidder ? sources[position] : position))
    joint.push(old[bidder] >= before[bidder] ? 0 : draft.joint![flatIndexOf(before, old)])
  })
  return { ...next, joint }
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
  const next = grows ? withRows(draft, bidder, range(row + block.length)) : draft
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
  if (whyUnsound(family)) return withBidder(draft, bidder, { family })
  return withBidder(draft, bidder, familyBidder(draft.bidders[bidder].name, family, draft.side))
}

/** Whole numbers in lowest terms where those are short, else probabilities to twelve digits. */
function shortWeights(integers: bigint[], total: bigint): number[] {
  const divisor = integers.reduce(gcd)
  if (total / divisor < LONGEST_EXACT_WEIGHT) return integers.map((weight) => Number(weight / divisor))
  return Array.from(quotients(integers, total), (probability) => Number(probability.toPrecision(12)))
}

function outerProduct(all: bigint[], own: bigint[]): bigint[] {
  return all.flatMap((left) => own.map((right) => left * right))
}

function withTables(draft: Draft, instance: LoadedInstance): DraftBidder[] {
  return draftOf(instance.file, draft.decimalMark).bidders.map((bidder, at) => {
    const { weights, totalWeight } = instance.bidders[at]
    return { ...bidder, weights: shortWeights(inFileOrder(instance, weights), totalWeight) }
  })
}

/** Turns the market, which must be valid and equal to `given`, into a joint table, small enough to edit. */
export function toJointTable(whole: Draft, given: LoadedInstance): Draft {
  const most = isOneItem(given.lots) ? LIMITS.correlatedProfiles : LIMITS.correlatedProfilesWithLots
  const draft = withFittedGrid(whole, most)
  const instance = hasAutomaticGrid(draft) ? compileDraft(draft) : given
  const moved = gridErrorOf(draft)
  checkSize(draft, instance.shape, true)
  const joint = instance.joint ?? instance.bidders.map(({ weights }) => weights).reduce(outerProduct)
  return {
    ...draft,
    bidders: withTables(draft, instance),
    correlation: 0,
    joint: shortWeights(inFileOrder(instance, joint), instance.totalWeight),
    ...(moved && { rounding: { ...draft.rounding, moved } }),
  }
}

/** The side decides how families are rounded and what the own value means, so that is asked for again. */
export function withSide(draft: Draft, side: Side): Draft {
  if (side === (draft.side ?? 'sell')) return draft
  const bidders = draft.bidders.map((bidder) => ({ ...bidder, name: nameOnSide(bidder.name, side) }))
  return bidders.reduce<Draft>((next, { family }, at) => (family ? setFamily(next, at, family) : next), {
    ...draft,
    side,
    ownValue: undefined,
    bidders,
  })
}

/** Keeps each bidder's own distribution and drops the joint table. */
export function toIndependent(draft: Draft, instance: LoadedInstance): Draft {
  return { ...draft, bidders: withTables(draft, instance), correlation: 0, joint: undefined }
}

/** Those who join a joint table are independent of it. */
function withNewcomers(draft: Draft, added: DraftBidder[]): Draft {
  const next = { ...draft, bidders: [...draft.bidders, ...added] }
  // An automatic grid gives way to a limit.
  const fewest = next.bidders.map(({ family, values }) => (family?.automatic ? 1 : values.length))
  checkSize(next, fewest, Boolean(draft.joint) || draft.correlation > 0)
  if (!draft.joint) return next
  const joint = [draft.joint, ...added.map(({ weights }) => weights)]
    .map((cells) => integersOf(cells, draft.decimalMark)!.integers)
    .reduce(outerProduct)
  const tables = added.map(({ name, values, weights }) => ({ name, values, weights }))
  return { ...draft, bidders: [...draft.bidders, ...tables], joint: shortWeights(joint, sumOf(joint)) }
}

/** A round range around some bidders' amounts. Values start at zero; a cost near zero would win every time. */
export function rangeAround(
  bidders: readonly Bidder[],
  side: Side | undefined,
  headroom: number,
): Pick<Family, 'low' | 'high'> {
  const ends = bidders.flatMap(({ values }) => [values[0], values[values.length - 1]])
  const rounded = (amount: number): number => Number(amount.toPrecision(2))
  const high = rounded((Math.max(0, ...ends) || 100) * headroom)
  return { low: side === 'buy' && ends.length > 0 ? rounded(Math.min(...ends) / headroom) : 0, high }
}

/** Adds a bidder who is evenly spread. */
export function addBidder(draft: Draft, instance: LoadedInstance): Draft {
  const ends = rangeAround(instance.bidders, draft.side, 1.25)
  const family = familyOf('uniform', { ...ends, levels: 5, automatic: !draft.joint })
  return withNewcomers(draft, [familyBidder(nextName(draft.bidders, draft.side), family, draft.side)])
}

/** Adds bidders like one, in a group with them. A joint table is edited cell by cell, and so has no groups. */
export function addAlike(draft: Draft, instance: LoadedInstance, like: number, count: number): Draft {
  const grouped = draft.joint ? draft : withGroup(draft, like)
  const model = (draft.joint ? withTables(draft, instance) : grouped.bidders)[like]
  const added: DraftBidder[] = []
  while (added.length < count)
    added.push({ ...model, name: nameAfter(model.name, [...draft.bidders, ...added], draft.side) })
  return withNewcomers(grouped, added)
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
