import { readFileSync } from 'node:fs'
import { randomLcg } from 'd3-random'
import { expect, test } from 'vitest'
import { scoreOn } from '@shared/auction/cross-scoring'
import { nearestPoint } from '@shared/auction/instance'
import { certainly } from '@shared/auction/rule'
import { scoreMechanism } from '@shared/auction/scoring'
import { nest } from '@shared/formats/nested'
import { readInstance } from '@shared/formats/read-instance'
import { readMechanism } from '../../src-main/import/open-rule'
import { solve } from '../../src-main/solver'
import { market } from '../support/markets'
import { playedTotals } from '../support/rounds'

const random = randomLcg(0.15)
const whole = (below) => Math.floor(random() * below)

function randomMarket(count, terms, isJoint, top = 12) {
  const lists = Array.from({ length: count }, () => [...new Set([0, 1, 2].map(() => (top * whole(25)) / 24))])
  const bidders = lists.map((values) => ({
    values,
    weights: isJoint ? undefined : values.map(() => 1 + whole(4)),
  }))
  const joint = isJoint
    ? nest(
        lists.map(({ length }) => length),
        (at) => (at ? whole(4) : 1),
      )
    : undefined
  return readInstance({ ...market(bidders, joint), version: 2, ...terms })
}

function expectAsPlayed(home, mechanism, other) {
  const exact = nearestPoint(scoreOn(home, mechanism, other))
  const played = playedTotals(home, mechanism, other)
  for (const axis of ['welfare', 'revenue']) expect(exact[axis]).toBeCloseTo(played[axis], 6)
}

test.each([
  [1, {}],
  [2, {}],
  [3, { ownValue: 2 }],
  [2, { side: 'buy', ownValue: 10 }],
  [4, { side: 'buy', ownValue: 11, units: 2 }],
  [3, { slots: [1, 0.4] }],
])('an auction for %i bidders with %j scores elsewhere as it plays', async (count, terms) => {
  for (let run = 0; run < 8; run++) {
    const home = randomMarket(count, terms, count < 4 && run % 2 === 1)
    for (const { rule } of (await solve(home, { precision: 0.05 })).points) {
      const mechanism = certainly(rule)
      expect(scoreOn(home, mechanism, home)).toEqual(scoreMechanism(home, mechanism))
      for (const isJoint of [false, true])
        expectAsPlayed(home, mechanism, randomMarket(count, { ...terms, ownValue: whole(12) }, isJoint))
    }
  }
})

test.each([1, 2].flatMap((version) => ['referees', 'scores', 'lottery'].map((name) => [version, name])))(
  'version %i of %s.json scores on shifted values as it plays',
  (version, name) => {
    const text = readFileSync(`test/fixtures/formats/version-${version}/${name}.json`, 'utf8')
    const { instance, mechanism } = readMechanism(JSON.parse(text))
    const bidders = instance.bidders.map(({ values }, at) => ({
      values: at < 5 ? [0.5 * values[0], values[values.length >> 1], 1.25 * values.at(-1)] : [values[0]],
      weights: at < 5 ? [1, 2, 3] : [1],
    }))
    expectAsPlayed(instance, mechanism, readInstance({ ...instance.file, bidders, joint: undefined }))
  },
)

test.each([
  [3, {}, /2 bidders, and the market has 3/],
  [2, { side: 'buy', ownValue: 5 }, /for selling, and the market for buying/],
  [2, { units: 2 }, /other units or slots/],
])('a market of %i with %j is refused', (count, terms, message) =>
  expect(() => scoreOn(randomMarket(2, {}, false), [], randomMarket(count, terms, false))).toThrow(message),
)
