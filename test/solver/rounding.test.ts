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

test('summing a price for each profile stays within what a bound has to spare', () => {
  expect(LIMITS.correlatedProfiles * 2 ** -53).toBeLessThan(2 * rounding.MAX_DRIFT)
})

test('raised probabilities add less than a rounding to a total of 1e-93', () => {
  const added = rounding.SMALLEST_PROBABILITY * LIMITS.largestValue * LIMITS.twoBidderProfiles
  expect(added).toBeLessThan(1e-93 * 2 ** -53)
})
