import fc from 'fast-check'
import { expect, test } from 'vitest'
import { adaptMechanism } from '@shared/auction/adapt'
import { certainly } from '@shared/auction/rule'
import { thresholdsOf } from '@shared/auction/thresholds'
import { supportKey } from '@shared/auction/support'
import { readInstance } from '@shared/formats/read-instance'
import { Lines } from '@shared/grids/lines'
import { checkMechanism } from '@shared/verify/check-rule'
import { solve } from '../../src-main/solver'
import { allocationOfThresholds, thresholdsOfAllocation } from '../support/allocations'
import { forAll, markets } from '../support/markets'
import { caseFile, fraction, monotoneAllocations, profilesOf } from '../support/oracle'

const pairs = fc.oneof(
  ...[
    [[3], [4]],
    [
      [2, 3],
      [3, 2],
      [3, 3],
    ],
    [
      [2, 1, 2],
      [2, 2, 2],
    ],
  ].map((shapes) => fc.tuple(markets(shapes), markets(shapes), fc.nat())),
)

test('an adapted auction has the winner that the old one has at the values rounded down', () =>
  forAll(pairs, 60, async ([before, after, draw]) => {
    const [old, now] = [before, after].map(readInstance)
    const all = monotoneAllocations(before)
    const winners = all[draw % all.length]
    const rule = {
      kind: 'thresholds',
      thresholds: thresholdsOfAllocation(new Lines(old.shape), winners),
    } as const
    const adapted = adaptMechanism(certainly(rule), supportKey(old), now)
    checkMechanism(now.shape, adapted)
    const oldProfiles = profilesOf(before).map(String)
    const expected = profilesOf(after).map((profile) => {
      const rounded = profile.map((at, bidder) =>
        Math.max(
          0,
          before.bidders[bidder].values.findLastIndex((value) =>
            fraction(value).lte(fraction(after.bidders[bidder].values[at])),
          ),
        ),
      )
      return winners[oldProfiles.indexOf(String(rounded))]
    })
    const lines = new Lines(now.shape)
    expect([...allocationOfThresholds(lines, thresholdsOf(lines, adapted[0].rule))]).toEqual(expected)
  }))

test('scores with referees stay truthful when values are edited, and fit no other number of bidders', async () => {
  const town = caseFile('town')
  const old = readInstance(town)
  const rules = (await solve(old, { precision: 1e-4 }, { timeLimit: 1 })).points.map(({ rule }) => rule)
  expect(rules.some(({ second }) => second)).toBe(true)
  const bidders = town.bidders.map(({ values }) => ({
    values: [1000, ...values.slice(3), 300_001],
    weights: Array(9).fill(1),
  }))
  const now = readInstance({ ...town, bidders })
  for (const rule of rules) checkMechanism(now.shape, adaptMechanism(certainly(rule), supportKey(old), now))
  expect(
    adaptMechanism(
      certainly(rules[0]),
      supportKey(old),
      readInstance({ ...town, bidders: bidders.slice(1) }),
    ),
  ).toBeUndefined()
})
