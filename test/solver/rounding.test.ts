// Some margins are enough only within the limits. These fail if a limit or a margin moves too far.
import { expect, test } from 'vitest'
import { LIMITS } from '@shared/limits'
import * as rounding from '../../src-main/solver/core/rounding'

test('a probe claims more than the floor, and searches more than it claims', () => {
  const { searched, claimed } = rounding.PROBE_FLOOR
  const lines = LIMITS.correlatedBidders * LIMITS.correlatedProfiles
  const shape = new Array(LIMITS.bidders).fill(LIMITS.valuesPerBidder)
  const r = rounding.tableRounding(rounding.sumRounding(lines, shape))
  expect(1 - claimed).toBeGreaterThan(r)
  expect(claimed - searched).toBeGreaterThan(r + LIMITS.bidders * rounding.MILP_SMALLEST_COEFFICIENT)
})

test('a bound as close as prices can prove falls under half of any unit that counts as distinct', () => {
  const r = rounding.MAX_DRIFT
  const excess = (1 + rounding.closestPricedGap(r)) * rounding.boundFactor(r) * (1 + r) - 1
  expect(rounding.unitsAreDistinct(rounding.HALF_UNIT / excess, r)).toBe(false)
  expect(rounding.unitsAreDistinct(Number(rounding.MAX_WHOLE_UNITS), r)).toBe(true)
})

test('raised probabilities add less than a rounding to a total of 1e-93', () => {
  const added = rounding.SMALLEST_PROBABILITY * LIMITS.largestValue * LIMITS.twoBidderProfiles
  expect(added).toBeLessThan(1e-93 * 2 ** -53)
})
