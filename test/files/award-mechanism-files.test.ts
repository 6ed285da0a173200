import Ajv from 'ajv/dist/2020'
import fc from 'fast-check'
import Fraction from 'fraction.js'
import { expect, test } from 'vitest'
import { ironedRule } from '@shared/auction/ironing'
import { certainly } from '@shared/auction/rule'
import { scoreMechanism } from '@shared/auction/scoring'
import { mechanismJsonSchema } from '@shared/formats/mechanism-file'
import { readInstance } from '@shared/formats/read-instance'
import { mechanismFile } from '@shared/formats/write-mechanism'
import { readScoreTables } from '@shared/verify/check-scores'
import { findScoreLie } from '@shared/verify/score-lies'
import { verifyMechanism } from '@shared/verify/verify'
import { openJson } from '../../src-main/import/open-json'
import { asText, fraction } from '../support/oracle'
import { awardsOfScores, fileOfAwards, gainOfLie, lotsIn, TENDER, throughText } from '../support/award-files'
import { allAwards, awardScorerOf, SOME_LOTS, supplyMarkets } from '../support/award-oracle'

const HEADER = { format: 'auction-frontier/mechanism', version: 2 }
const runs = (numRuns) => ({ seed: 2012, numRuns: numRuns * Number(process.env.PROPERTY_RUNS ?? 1) })
const ALL_LOTS = [{}, ...SOME_LOTS]
const fitsSchema = new Ajv({ allowUnionTypes: true }).compile(mechanismJsonSchema())
const opened = (file) => openJson(new TextEncoder().encode(JSON.stringify(file)), '.').markets[0].pins[0]
const rewritten = (file) => throughText(mechanismFile(readInstance(file.instance), opened(file).mechanism))
const figures = ({ awards, charges, allocation, payments }) => ({ awards, charges, allocation, payments })

const someAuction = fc
  .tuple(supplyMarkets([[3], [2, 2], [1, 3], [2, 1, 1]], ALL_LOTS), fc.nat())
  .map(([market, draw]) => {
    const all = allAwards(market)
    return { market, awards: all[draw % all.length] }
  })

test('any truthful auction verifies, opens, and is written again with the same tables', () => {
  fc.assert(
    fc.property(someAuction, ({ market, awards }) => {
      const file = fileOfAwards(market, awards)
      const truth = awardScorerOf(market)(awards)
      const { faults, totals } = verifyMechanism(file)
      expect(faults).toEqual([])
      expect(asText([totals])).toEqual(asText([truth]))
      const again = rewritten(file)
      expect(figures(again)).toEqual(figures(file))
      expect([[again.exact.welfare, again.exact.revenue]]).toEqual(asText([truth]))
      expect(again.version).toBe(again.instance.version)
      expect(verifyMechanism(again)).toMatchObject({ faults: [], notChecked: [] })
      expect(fitsSchema(again)).toBe(true)
    }),
    runs(150),
  )
})

test('a changed award or charge is caught unless it is right, and every lie that is named pays', () => {
  const seen = new Set()
  fc.assert(
    fc.property(
      someAuction,
      fc.nat(),
      fc.nat(),
      fc.boolean(),
      ({ market, awards }, where, draw, isCharge) => {
        const score = awardScorerOf(market)
        const [sizes, charges] = [awards, score(awards).charges].map((lists) =>
          lists.map((list) => [...list]),
        )
        const bidder = draw % awards.length
        const at = where % awards[0].length
        const lots = [new Fraction(0), ...lotsIn(market)]
        if (isCharge) charges[bidder][at] = charges[bidder][at].add(where % 2 ? 0.5 : -0.5)
        else sizes[bidder][at] = lots[(draw >> 3) % lots.length]
        // An allocation can name only one winner, and only their payment.
        fc.pre(lots.length > 2 || sizes.every((list, whose) => list[at].n > 0n === (whose === bidder)))
        const isRight = () => {
          try {
            return String(score(sizes).charges) === String(charges)
          } catch {
            return false
          }
        }
        const { faults } = verifyMechanism(fileOfAwards(market, sizes, charges))
        expect(faults.length === 0).toBe(isRight())
        for (const fault of faults) {
          seen.add(fault.kind)
          if (fault.lie) expect(gainOfLie(market, sizes, charges, fault).gt(0)).toBe(true)
        }
      },
    ),
    runs(300),
  )
  expect([...seen].sort()).toEqual(['lots', 'not-truthful', 'payment'])
})

/** Scores in which the first two bidders are referees, and the other two have their ties broken both ways. */
function refereed(market, draws, isMonotone) {
  const next = () => draws.push(draws.shift()) && draws[0]
  const levels = market.bidders.map(({ values }) => {
    const own = values.map(() => (next() % 4) - 1)
    if (isMonotone) own.sort((a, b) => (market.side === 'buy' ? b - a : a - b))
    return own
  })
  const table = (bonuses) =>
    levels.map((own, bidder) => own.map((level) => (level < 0 ? null : 4 * level + bonuses[bidder])))
  const referees = [1, 2].slice(next() % 2).map((bidder) => {
    const { values } = market.bidders[bidder - 1]
    return { bidder, mark: values[next() % values.length] }
  })
  const second = { referees, scores: table([3, 0, 1, 2]) }
  return { ...HEADER, instance: market, scores: table([3, 0, 2, 1]), second }
}

const fourBidders = supplyMarkets(
  [
    [2, 2, 2, 2],
    [3, 2, 2, 1],
  ],
  ALL_LOTS,
  fc.constant(false),
)
const draws = fc.array(fc.nat(), { minLength: 13, maxLength: 13 })

test('scores and referees mean what the format says, on either side and with any lots', () => {
  fc.assert(
    fc.property(fourBidders, draws, (market, numbers) => {
      const file = refereed(market, [...numbers], true)
      const awards = awardsOfScores(file)
      const { faults, totals } = verifyMechanism(file)
      expect(faults).toEqual([])
      expect(asText([totals])).toEqual(asText([awardScorerOf(market)(awards)]))
      const again = rewritten(file)
      expect(figures(again)).toEqual(figures(fileOfAwards(market, awards)))
      expect(String(awardsOfScores(again))).toBe(String(awards))
      expect(verifyMechanism(again).faults).toEqual([])
    }),
    runs(150),
  )
})

test('a lie under odd scores is found without listing the profiles, just when there is one', () => {
  fc.assert(
    fc.property(fourBidders, draws, (market, numbers) => {
      const file = refereed(market, [...numbers], false)
      const instance = readInstance(market)
      const awards = awardsOfScores(file)
      const lie = findScoreLie(instance, readScoreTables(instance, file))
      expect(verifyMechanism(file).truthful).toBe(lie === 'none')
      if (lie === 'none') return void awardScorerOf(market)(awards)
      // The lie must bring a larger lot. With a bonus for size, that is a gain even at a value of 0.
      const bonuses = awards.map((list) => list.map((size) => size.neg()))
      expect(gainOfLie({ ...market, side: 'sell' }, awards, bonuses, lie).gt(0)).toBe(true)
    }),
    runs(150),
  )
})

const efficient = (market) => {
  const instance = readInstance(market)
  return [instance, ironedRule(instance.bidders, { welfare: 1n, revenue: 0n })]
}
const written = (market) => {
  const [instance, rule] = efficient(market)
  return throughText(mechanismFile(instance, certainly(rule)))
}

test('a split tender is written with its costs rising', () => {
  expect(written(TENDER)).toMatchObject({
    version: 2,
    awards: [
      [
        [0.7, 0.7],
        [0.3, 0.7],
      ],
      [
        [0.3, 0],
        [0.7, 0],
      ],
    ],
    charges: [
      [
        [4, 5.6],
        [2.4, 5.6],
      ],
      [
        [1.5, 0],
        [3.5, 0],
      ],
    ],
    thresholds: [
      [8, 8],
      [5, 5],
    ],
    steps: [
      {
        size: 0.3,
        thresholds: [
          [8, 8],
          [5, 5],
        ],
      },
      {
        size: 0.7,
        thresholds: [
          [4, 8],
          [null, 5],
        ],
      },
    ],
    scores: [
      [2, 0],
      [1, null],
    ],
  })
})

test.each([
  [
    (file) => (file.charges[0][1][0] = 2.5),
    'payment',
    "(8, 5), A's charge is given as 2.5, but their steps in size come to 2.4",
  ],
  [
    (file) => (file.charges[0][1][0] = 3),
    'not-truthful',
    '(4, 5), A gets size 0.7 and is paid 4 with the true cost 4 but gets size 0.3 and is paid 3 by bidding 8',
  ],
  [
    (file) => (file.awards[1][0][0] = 0.7),
    'lots',
    '(4, 5), 2 lots of size 0.7 are awarded, but the market has 1 such lot',
  ],
  [(file) => (file.awards[1][0][0] = 0.5), 'lots', '(4, 5), B is given 0.5, but no lot has that size'],
  [
    (file) => (file.steps[1].thresholds[0][0] = 8),
    'threshold',
    "(4, 5), A's threshold for size 0.7 is given as 8, but the highest winning cost is 4",
  ],
  [
    (file) => (file.thresholds[1][1] = null),
    'threshold',
    "(8, 5), B's threshold is given as null, but the highest winning cost is 5",
  ],
  [
    (file) => (file.scores[1][0] = 3),
    'scores',
    '(4, 5), the scores and the awards deal the lots differently',
  ],
])('a fault in a tender is named with its profile: %#', (spoil, kind, message) => {
  const file = JSON.parse(JSON.stringify(written(TENDER)))
  spoil(file)
  expect(verifyMechanism(file).faults).toContainEqual(
    expect.objectContaining({ kind, message: `At the profile ${message}.` }),
  )
})

test.each([
  [(file) => (file.charges[0][1][0] = 'much'), /^charges\[0\]\[1\]\[0\]: "much" is not a number/],
  [(file) => file.awards.pop(), /^awards: expected a list of 2 entries, one for each bidder, found 1/],
  [
    (file) =>
      (file.allocation = [
        [1, 1],
        [2, 1],
      ]),
    /^allocation: with more than one lot, give "awards"/,
  ],
  [(file) => file.steps.reverse(), /^steps\[0\].size: the sizes rise, so expected 0.3/],
  [(file) => (file.version = 1), /^version: expected 2/],
  [(file) => (file.version = 3), /from a newer Auction Frontier/],
])('what cannot be read is refused with its place in the file: %#', (spoil, message) => {
  const file = JSON.parse(JSON.stringify(written(TENDER)))
  spoil(file)
  expect(() => verifyMechanism(file)).toThrow(message)
})

test('totals may be negative, and are still checked', () => {
  const instance = { ...TENDER, slots: [0.5], bidders: [{ values: [11, 12], weights: [1, 2] }] }
  const file = { ...HEADER, instance, allocation: [1, 1], payments: [6, 6], welfare: -5 / 6, revenue: -1 }
  expect(verifyMechanism(file).faults).toEqual([])
  expect(verifyMechanism({ ...file, welfare: -0.8 }).faults).toMatchObject([{ kind: 'total' }])
  expect(verifyMechanism({ ...file, payments: [12, 12] }).faults[0].message).toContain('for size 0.5 makes 6')
})

test('a lottery over auctions of several lots verifies and opens', () => {
  const [instance, rule] = efficient(TENDER)
  const other = ironedRule(instance.bidders, { welfare: 0n, revenue: 1n })
  const mechanism = [
    { probability: '1/3', rule },
    { probability: '2/3', rule: other },
  ]
  const file = throughText(mechanismFile(instance, mechanism))
  const [first, second] = file.lottery.map((part) =>
    awardScorerOf(TENDER)(part.awards.map((table) => table.flat())),
  )
  expect(fraction(file.exact.revenue)).toEqual(first.revenue.add(second.revenue.mul(2)).div(3))
  expect(verifyMechanism(file).faults).toEqual([])
  expect(opened(file).mechanism).toEqual(mechanism)
})

test('fifty suppliers and twenty slots are written and verified as scores alone', () => {
  const bidders = Array.from({ length: 50 }, (_, at) => ({
    values: Array.from({ length: 20 }, (_, step) => at + 7 * step),
    weights: Array.from({ length: 20 }, (_, step) => (at + step) % 5),
  }))
  const market = {
    ...TENDER,
    ownValue: 90,
    bidders,
    slots: Array.from({ length: 20 }, (_, at) => `1/${at + 1}`),
  }
  const file = written(market)
  const [instance, rule] = efficient(market)
  expect(file.awards).toBeUndefined()
  const { faults, totals } = verifyMechanism(file)
  expect(faults).toEqual([])
  expect(asText([totals])).toEqual(asText([scoreMechanism(instance, certainly(rule))]))
  file.scores[49].reverse()
  expect(verifyMechanism(file).truthful).toBe(false)
})

test('a file of version 1 ignores the new fields, and a warning names them', () => {
  const instance = { ...TENDER, version: 1 }
  const file = {
    ...HEADER,
    version: 1,
    instance,
    allocation: [
      [2, 2],
      [1, 2],
    ],
    awards: 'none',
  }
  expect(verifyMechanism(file)).toMatchObject({ faults: [], notChecked: ['awards'] })
  const problemsOf = (data) => openJson(new TextEncoder().encode(JSON.stringify(data)), '.').problems
  expect(problemsOf(file)).toEqual([
    expect.stringMatching(/^instance: "side", "ownValue", "slots" are ignored/),
    '"awards" is ignored in a file of version 1.',
  ])
  expect(problemsOf(instance)).toEqual([expect.stringMatching(/^"side", "ownValue", "slots" are ignored/)])
  expect(written(instance).version).toBe(1)
})
