import { randomLcg } from 'd3-random'
import { expect, test } from 'vitest'
import { playOut } from '@shared/auction/first-price'
import { textbookAuctions } from '@shared/auction/textbook'
import { meanBid, regretInWords } from '@shared/explain/first-price-words'
import { readInstance } from '@shared/formats/read-instance'
import { Fraction } from '@shared/numbers/exact'
import { firstPrice } from '../../src-main/solver'
import { market } from '../support/markets'
import { caseFile } from '../support/oracle'
import { lognormalBidders } from '../support/simple-targets'

const even = (count, step) => ({
  values: Array.from({ length: count }, (_, at) => at * step),
  weights: new Array(count).fill(1),
})

/** Totals and regret by the definition: every bid against every rival's distribution. */
function byDefinition(instance, reserve, strategies) {
  const sign = instance.organiser.side === 'sell' ? 1 : -1
  const own = Number(instance.organiser.ownValue) / Number(instance.valueScale)
  const chanceOf = (bidder, at) =>
    Number(instance.bidders[bidder].weights[at]) / Number(instance.bidders[bidder].totalWeight)
  const bids = strategies.map((mixes, bidder) =>
    mixes.flatMap((mix, at) =>
      mix.map(({ bid, probability }) => [sign * bid, probability * chanceOf(bidder, at)]),
    ),
  )
  const wins = (bidder, offer, isPast) =>
    bids.reduce((chance, list, rival) => {
      if (rival === bidder) return chance
      const beats = list.reduce(
        (sum, [other, each]) =>
          sum + (other > offer || (other === offer && rival < bidder && !isPast) ? each : 0),
        0,
      )
      return chance * (1 - beats)
    }, 1)
  const offers = [sign * reserve, ...bids.flat().map(([offer]) => offer)]
  const sums = { welfare: 0, revenue: 0, paid: 0, lost: 0 }
  instance.bidders.forEach(({ values }, bidder) => {
    const chances = offers.map((offer) => wins(bidder, offer, true))
    values.forEach((value, at) => {
      sums.lost +=
        chanceOf(bidder, at) *
        offers.reduce((most, offer, place) => Math.max(most, (sign * value - offer) * chances[place]), 0)
      for (const { bid, probability } of strategies[bidder][at]) {
        const chance = chanceOf(bidder, at) * probability * wins(bidder, sign * bid, false)
        sums.welfare += chance * sign * (value - own)
        sums.revenue += chance * sign * (bid - own)
        sums.paid += chance * bid
        sums.lost -= chance * sign * (value - bid)
      }
    })
  })
  return sums
}

test.each(['sell', 'buy'])(
  'random markets to %s have little regret, and the totals of their strategies',
  async (side) => {
    const random = randomLcg(0.17)
    const whole = (below) => Math.floor(random() * below)
    for (let run = 0; run < 150 * Number(process.env.PROPERTY_RUNS ?? 1); run++) {
      const tables = [0, 1, 2].map(() => {
        const values = [...new Set(Array.from({ length: 1 + whole(5) }, () => whole(12)))]
        return { values, weights: values.map((_, at) => [1, 1, 2, 5, 40, at ? 0 : 1][whole(6)]) }
      })
      const bidders = Array.from({ length: 1 + whole(4) }, () => tables[whole(3)])
      const ownValue = side === 'buy' ? 6 + whole(10) : whole(2)
      const instance = readInstance({ ...market(bidders), version: 2, side, ownValue })
      const reserve = whole(2) ? ownValue : whole(24) / 2
      const sign = side === 'sell' ? 1 : -1
      const { strategies, welfare, revenue, regret } = await firstPrice(instance, reserve)
      expect(regret, JSON.stringify([bidders, reserve])).toBeLessThanOrEqual(0.001)
      strategies.forEach((own, bidder) =>
        own.forEach((mix, at) => {
          const value = instance.bidders[bidder].values[at]
          expect(mix.every(({ bid }) => sign * bid <= sign * value && sign * bid >= sign * reserve)).toBe(
            true,
          )
          expect(mix.reduce((sum, { probability }) => sum + probability, 0)).toBeCloseTo(
            Number(sign * value >= sign * reserve),
            9,
          )
        }),
      )
      if (strategies.flat(2).length > 3000) continue
      const right = byDefinition(instance, reserve, strategies)
      expect([welfare, revenue, regret * right.paid]).toEqual(
        [right.welfare, right.revenue, right.lost].map((each) => expect.closeTo(each, 8)),
      )
    }
  },
)

test('a crowded market gets few bids, and the revenue of the closed form', async () => {
  // Sixty bidders who are uniform on 0 to 1, each on a grid of their own.
  const bidders = Array.from({ length: 60 }, (_, bidder) => ({
    values: Array.from({ length: 150 }, (_, at) => `${60 * at + bidder}/9000`),
    weights: new Array(150).fill(1),
  }))
  const instance = readInstance(market(bidders))
  const { strategies, revenue, regret } = await firstPrice(instance, 0)
  expect(regret).toBeLessThan(0.0005)
  expect(revenue).toBeCloseTo(59 / 61, 2)
  expect(strategies.flat(2).length).toBeLessThan(50_000)
  const isSound = (mix, value) =>
    mix.every(({ bid }) => bid <= value) &&
    Math.abs(mix.reduce((sum, { probability }) => sum + probability, 0) - 1) < 1e-9
  expect(
    strategies.every((own, bidder) =>
      own.every((mix, at) => isSound(mix, instance.bidders[bidder].values[at])),
    ),
  ).toBe(true)
})

test('a regret of next to nothing is near an equilibrium, though the payments are as small', async () => {
  const instance = readInstance(caseFile('claims/regret-100'))
  const found = await firstPrice(instance, 0)
  expect(found.forgone).toBeLessThan(4e-6)
  expect(found.isNearEquilibrium).toBe(true)
  expect(regretInWords(instance, found)).toBe('a millionth of the highest value')
  const bidding = (bid) => playOut(instance, 0, [[[{ bid: 0, probability: 1 }]], [[{ bid, probability: 1 }]]])
  expect([3.9e-6, 4.1e-6].map((bid) => bidding(bid).isNearEquilibrium)).toEqual([true, false])
})

test.each([
  [2, {}, 0],
  [5, {}, 4],
  [3, { side: 'buy', ownValue: 20 }, 20],
])('%i like bidders with %j earn what second price does', async (count, terms, reserve) => {
  const bidder = { values: [0, 4, 5, 9, 12], weights: [3, 1, 4, 1, 2] }
  const instance = readInstance({ ...market(new Array(count).fill(bidder)), version: 2, ...terms })
  const second = textbookAuctions(instance, { reserve: new Fraction(reserve) }).auctions[2]
  const { welfare, revenue } = await firstPrice(instance, reserve)
  expect([revenue / second.revenue, welfare / second.welfare]).toEqual([
    expect.closeTo(1, 3),
    expect.closeTo(1, 3),
  ])
})

// The revenues of the public solver discrete_fpa_bne.
test.each([
  [
    [
      { values: [1, 2, 3, 4, 5], weights: [2, 1, 1, 2, 4] },
      { values: [0, 1, 3, 4, 5], weights: [4, 1, 3, 1, 1] },
    ],
    1.418,
  ],
  [[even(50, 2), even(50, 1)], 22.2],
])('a known equilibrium is met (%#)', async (bidders, revenue) => {
  expect((await firstPrice(readInstance(market(bidders)), 0)).revenue / revenue).toBeCloseTo(1, 2.8)
})

test('two unequal uniform bidders bid as the closed form says', async () => {
  const instance = readInstance(market([even(1000, 0.1), even(500, 0.1)]))
  const { strategies, regret } = await firstPrice(instance, 0)
  expect(regret).toBeLessThan(0.001)
  // With tops a and b, a bid x comes from the value 2x ÷ (1 + k x²), where k is 1 ÷ a² − 1 ÷ b².
  ;[1, -1].forEach((way, bidder) => {
    const k = way * (1 / 100 ** 2 - 1 / 50 ** 2)
    for (let at = 50; at < instance.shape[bidder]; at += 50) {
      const bid = meanBid(strategies[bidder][at])
      expect(Math.abs((2 * bid) / (1 + k * bid ** 2) - instance.bidders[bidder].values[at])).toBeLessThan(
        0.25,
      )
    }
  })
})

test.each([
  [2, 200],
  [3, 30],
  [8, 50],
  [30, 20],
])('%i unlike bidders of %i values reach the aim for regret', async (count, levels) => {
  expect((await firstPrice(readInstance(lognormalBidders(count, levels)), 0)).regret).toBeLessThan(0.001)
})

test('a stop gives the best so far with its own regret, and other markets are told why not', async () => {
  const instance = readInstance(lognormalBidders(2, 6))
  const { regret, strategies } = await firstPrice(instance, 0, { isCancelled: () => true })
  const { lost, paid } = byDefinition(instance, 0, strategies)
  expect(regret).toBeCloseTo(lost / paid, 9)
  await expect(firstPrice(readInstance({ ...instance.file, version: 2, units: 2 }), 0)).rejects.toThrow(
    /one item only/,
  )
})
