import { expect, test } from 'vitest'
import { winnersOfThresholds } from '@shared/auction/thresholds'
import { Lines } from '@shared/grids/lines'
import { LIMITS } from '@shared/limits'
import { MAX_PACKED_LINE, packMove, unpackMove } from '../../src-main/solver/lists/packed-move'
import { Trail, PATH_START } from '../../src-main/solver/lists/trail'
import { createKernel } from '../../src-main/solver/two-bidders/kernel'

test('the longest list that fits keeps its "never", and a longer one throws', () => {
  expect([...new Lines([65_535]).noSale()]).toEqual([65_535])
  expect(() => new Lines([2, 65_536])).toThrow('65536 values do not fit')
})

test('the last bidder that fits can win, and one more throws', () => {
  const lines = new Lines(new Array(128).fill(1))
  expect([...winnersOfThresholds(lines, lines.noSale().fill(0, 127))]).toEqual([127])
  expect(() => new Lines(new Array(129).fill(1))).toThrow('129 bidders do not fit')
})

test('the largest move survives 32 bits, and a larger one throws', () => {
  const [stored] = Int32Array.of(packMove(32_767, 65_535))
  expect(unpackMove(stored)).toEqual({ line: 32_767, threshold: 65_535 })
  expect(() => packMove(0, 65_536)).toThrow(RangeError)
  expect(() => new Trail(new Lines([2, 40_000])).add(PATH_START, 32_768, 0)).toThrow(RangeError)
})

test('every line of two bidders within the limits fits in a move', () => {
  expect(2 * LIMITS.valuesPerBidder - 1).toBeLessThanOrEqual(MAX_PACKED_LINE)
})

test('the kernel is built for the limit on values, and refuses more', () => {
  expect(createKernel([LIMITS.valuesPerBidder, 2]).MAX_VALUES.value).toBe(LIMITS.valuesPerBidder)
  expect(() => createKernel([2, LIMITS.valuesPerBidder + 1])).toThrow('do not fit in a kernel')
})
