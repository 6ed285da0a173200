import normalQuantile from '@stdlib/stats-base-dists-normal-quantile'
import { randomLcg } from 'd3-random'
import { expect, test } from 'vitest'
import { expectedBids } from '@shared/auction/expected'
import { readInstance } from '@shared/formats/read-instance'
import { importTable } from '../../src-main/import'
import { firstPrice } from '../../src-main/solver'
import { market } from '../support/markets'

const LEVELS = 600
const TYPES = { strong: [100, 0.3], weak: [75, 0.35] }
const quantile = (type, share) => TYPES[type][0] * Math.exp(normalQuantile(share, 0, TYPES[type][1]))
const read = (rows, options) =>
  importTable('log.csv', Buffer.from(rows.join('\n')), { auctionFormat: 'first-price', ...options })

/** 1,000 auctions in equilibrium, each with one of the mixes of types. */
async function simulated(side, mixes, seed) {
  const games = []
  for (const mix of mixes) {
    const bidders = mix.map((type) => ({
      values: Array.from({ length: LEVELS }, (_, at) => quantile(type, (at + 0.5) / LEVELS).toFixed(3)),
      weights: new Array(LEVELS).fill(1),
    }))
    const instance = readInstance({
      ...market(bidders),
      version: 2,
      side,
      ownValue: side === 'buy' ? 300 : 0,
    })
    games.push({ mix, instance, ...(await firstPrice(instance, side === 'buy' ? 300 : 0)) })
  }
  const random = randomLcg(seed)
  const rows = Array.from({ length: 1000 }, (_, auction) => {
    const { mix, instance, ...rule } = games[auction % games.length]
    return mix.map((type, at) => {
      const value = instance.bidders[at].values[Math.floor(random() * LEVELS)]
      const draw = random()
      const bid = expectedBids(
        instance,
        rule,
        mix.map(() => value),
        () => draw,
      )[at]
      return `${auction},b${at},${type},${bid.toFixed(2)}`
    })
  })
  return ['auction,bidder,type,bid', ...rows.flat()]
}

test.each(
  ['sell', 'buy'].flatMap((side) => [
    [side, [['strong', 'strong', 'strong']]],
    [side, [['strong', 'weak', 'weak']]],
    [side, [2, 3, 5].map((count) => new Array(count).fill('weak'))],
    [
      side,
      [
        ['strong', 'weak'],
        ['strong', 'strong', 'weak', 'weak'],
      ],
    ],
  ]),
)('values to %s come back within 5%% from auctions of %j', async (side, mixes) => {
  const rows = await simulated(side, mixes, 0.3)
  const { instance, warnings, shading } = await read(rows, {
    side,
    splitBy: 'type',
    ownValue: side === 'buy' ? '300' : undefined,
  })
  expect(warnings).toEqual([])
  instance.bidders.forEach(({ name, values, weights }, kind) => {
    const all = values.flatMap((value, at) => new Array(weights[at]).fill(value))
    for (let share = 0.1; share < 0.95; share += 0.1)
      expect(Math.abs(all[Math.floor(share * all.length)] / quantile(name, share) - 1)).toBeLessThan(0.05)
    expect(Math.abs(shading[kind].bids[9] / quantile(name, 0.5) - 1)).toBeGreaterThan(0.08)
  })
})

test('a column for each bidder gives the values that its log does', async () => {
  const rows = await simulated('sell', [['strong', 'weak']], 0.4)
  const bids = rows.slice(1).map((row) => row.split(',')[3])
  const wide = [
    'strong,weak',
    ...Array.from({ length: 1000 }, (_, at) => bids.slice(2 * at, 2 * at + 2).join()),
  ]
  expect((await read(wide, {})).instance.bidders).toEqual(
    (await read(rows, { splitBy: 'type' })).instance.bidders,
  )
})

test('tenders that crowd at the ceiling, with a minimum price, are warned of', async () => {
  const random = randomLcg(0.5)
  const rows = Array.from({ length: 400 }, (_, tender) => {
    const ceiling = 1000 + 37 * tender
    const shares = [0, 1, 2].map(() => (random() < 0.25 ? 0.69 + 0.03 * random() : 0.96 + 0.04 * random()))
    const winner = shares.indexOf(Math.min(...shares.filter((share) => share >= 0.7)))
    return shares.map((share, at) =>
      [tender, `f${at}`, ceiling, 0.7 * ceiling, (share * ceiling).toFixed(2), Number(at === winner)].join(),
    )
  })
  const { warnings } = await read(['lot,bidder,top,bottom,bid,chosen', ...rows.flat()], {
    side: 'buy',
    per: 'top',
  })
  for (const words of [
    /best bid lost/,
    /crowd at the ceiling/,
    /"bottom" looks like a minimum price/,
    /fall as the bids rise/,
  ])
    expect(warnings.join(' ')).toMatch(words)
  expect(warnings.join(' ')).not.toMatch(/collu/i)
})

test('costs that come out under zero are counted, and taken as zero', async () => {
  // Two suppliers who bid evenly from 10 to 100 would have costs from −80 to 100.
  const random = randomLcg(0.3)
  const rows = Array.from(
    { length: 1000 },
    (_, at) => `${at >> 1},s${at % 2},${(10 + 90 * random()).toFixed(2)}`,
  )
  const { notes, instance } = await read(['auction,bidder,bid', ...rows], { side: 'buy', ownValue: '100' })
  const [, count] = /For (\d+) bids, only a cost under zero/.exec(notes.join(' '))
  expect(Math.abs(count - (1000 * 80) / 180)).toBeLessThan(50)
  expect(Number(instance.bidders[0].values[0])).toBe(0)
})
