import fc from 'fast-check'
import { expect, test } from 'vitest'
import { thresholdsBySteps } from '@shared/auction/thresholds'
import { valuesAt } from '@shared/auction/bids'
import { replayerFor, scoreRule } from '@shared/auction/expected'
import { profileProbability } from '@shared/auction/instance'
import { meanPoint } from '@shared/auction/purchase'
import { roundTotaller } from '@shared/auction/round'
import { certainly } from '@shared/auction/rule'
import { auctioneerFor } from '@shared/auction/run'
import { secondPriceAt, simpleRule } from '@shared/auction/simple'
import { readInstance } from '@shared/formats/read-instance'
import { Lines } from '@shared/grids/lines'
import { forEachProfile } from '@shared/grids/profiles'
import { SOME_LOTS, supplyMarkets } from '../support/award-oracle'
import { forAll } from '../support/markets'
import { runAuction } from '../support/rounds'

const SHAPES = [[3], [3, 4], [2, 3, 2], [2, 2, 2, 2]]

/** Values are sixths, which doubles do not hold, and which often meet a reserve or a credited bid exactly. */
function marketOfSixths(file, draw) {
  const bidders = file.bidders.map((bidder) => {
    const first = 1 + draw(3)
    return { ...bidder, values: bidder.values.map((_, at) => `${first + 2 * at}/6`) }
  })
  const ownValue = file.side === 'buy' ? ['7/6', 2, 1000][draw(3)] : [0, '1/3'][draw(2)]
  return readInstance({ ...file, bidders, ownValue })
}

const someScores = ({ shape }, draw) => ({
  kind: 'scores',
  scores: shape.map((size) => Int32Array.from({ length: size }, () => draw(5) - 1).sort()),
})

const RULES = {
  scores: someScores,
  thresholds: (instance, draw) => ({
    kind: 'thresholds',
    thresholds: thresholdsBySteps(instance, new Lines(instance.shape), someScores(instance, draw)),
  }),
  'simple terms': ({ shape }, draw) =>
    simpleRule({
      reserves: shape.map(() => `${draw(11)}/6`),
      credits: shape.map(() => ['0', '0', '1/3', '2/3', '1'][draw(5)]),
    }),
  // Today's reserve is stored as a double. What is scored from that must be what is run on the sixths that it means.
  'second price': (instance, draw) => {
    const sixths = draw(11)
    const meant = simpleRule({
      reserves: instance.shape.map(() => `${sixths}/6`),
      credits: instance.shape.map(() => '0'),
    })
    return { ...secondPriceAt(instance, sixths / 6), meant }
  },
  'first price': ({ bidders, organiser }, draw) => {
    const reserve = 1 + (organiser.side === 'buy' ? 1 : -1) * (draw(4) / 6)
    const someBid = () => reserve + (organiser.side === 'buy' ? -1 : 1) * (draw(4) / 6)
    const mix = () =>
      [[], [1], [0.25, 0.75], [0.5]][draw(4)].map((probability) => ({ bid: someBid(), probability }))
    return { kind: 'first-price', reserve, strategies: bidders.map(({ values }) => values.map(mix)) }
  },
}

/** Every list of bids that can be made at a profile, with its chance. */
function bidsAt(instance, { strategies }, profile) {
  if (!strategies) return [{ bids: valuesAt(instance, profile), chance: 1 }]
  return profile.reduce(
    (partial, position, bidder) => {
      const mix = strategies[bidder][position]
      const out = { bid: null, probability: 1 - mix.reduce((sum, { probability }) => sum + probability, 0) }
      return partial.flatMap(({ bids, chance }) =>
        [...mix, out].map(({ bid, probability }) => ({ bids: [...bids, bid], chance: chance * probability })),
      )
    },
    [{ bids: [], chance: 1 }],
  )
}

function averageRound(instance, rule) {
  const run = auctioneerFor(instance, rule)
  const totalsOf = roundTotaller(instance)
  const points = []
  const chances = []
  forEachProfile(instance.shape, (profile) => {
    for (const { bids, chance } of bidsAt(instance, rule, profile)) {
      points.push(totalsOf(run(bids), valuesAt(instance, profile)))
      chances.push(chance * profileProbability(instance, profile))
    }
  })
  return meanPoint(points, chances)
}

const figuresOf = ({ welfare, revenue, purchase }) => [welfare, revenue, ...Object.values(purchase ?? {})]

test.each(Object.keys(RULES))('running %s on every profile gives what scoring does', (kind) => {
  const markets =
    kind === 'first price'
      ? supplyMarkets(SHAPES, [{}], fc.constant(false))
      : supplyMarkets(SHAPES, [{}, {}, ...SOME_LOTS])
  return forAll(fc.tuple(markets, fc.infiniteStream(fc.nat(9999))), 150, async ([file, draws]) => {
    const draw = (count) => draws.next().value % count
    const instance = marketOfSixths(file, draw)
    const rule = RULES[kind](instance, draw)
    const scored = figuresOf(scoreRule(instance, rule)).map((figure) => expect.closeTo(figure, 8))
    expect(figuresOf(averageRound(instance, rule.meant ?? rule))).toEqual(scored)
  })
})

const sixths = { values: ['1/6', '5/6'], weights: [1, 1] }
const pair = readInstance({ format: 'auction-frontier/instance', version: 1, bidders: [sixths, sixths] })

test('a value of 5/6 meets a reserve of 5/6, in a round and in the totals', () => {
  const rule = secondPriceAt(pair, 5 / 6)
  expect(runAuction(pair, rule, [1 / 6, 5 / 6])).toMatchObject({ winner: 1, price: 5 / 6 })
  expect(scoreRule(pair, rule)).toEqual({ welfare: 5 / 8, revenue: 5 / 8 })
})

test('first price gives a tie to the first bidder, and takes no bid short of the reserve', () => {
  const run = (...bids) => runAuction(pair, { kind: 'first-price', reserve: 0.5 }, bids).awards
  expect(run(0.6, 0.6)).toEqual([{ bidder: 0, step: 0, charge: 0.6 }])
  expect(run(null, 0.5)).toEqual([{ bidder: 1, step: 0, charge: 0.5 }])
  expect(run(0.49, null)).toEqual([])
})

test('a lottery of simple auctions is replayed at their own prices', () => {
  const lottery = [0.2, 0.4].map((reserve) => ({ probability: '1/2', rule: secondPriceAt(pair, reserve) }))
  expect(replayerFor(pair, lottery)([0.5, null]).revenue).toBeCloseTo(0.3, 12)
  expect(replayerFor(pair, certainly(lottery[0].rule))([null, null])).toEqual({ welfare: 0, revenue: 0 })
})

test('listed values that share a double are told apart', () => {
  const close = (...values) => ({ values, weights: values.map(() => 1) })
  const bidders = [close('1.00000000000000000002'), close('1.00000000000000000001', '1.00000000000000000003')]
  const market = readInstance({ format: 'auction-frontier/instance', version: 1, bidders })
  const run = auctioneerFor(market, secondPriceAt(market))
  expect([0, 1].map((position) => run({ profile: [0, position] }).winner)).toEqual([0, 1])
})
