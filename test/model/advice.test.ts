import { readFileSync } from 'node:fs'
import { randomLcg } from 'd3-random'
import { describe, expect, test } from 'vitest'
import { checkModel } from '@shared/advice/model-check'
import { marketFrom, pastOf } from '@shared/advice/past'
import { smoothed, withTurnout } from '@shared/advice/remedies'
import { seatingsOf } from '@shared/advice/replay'
import { replayerFor } from '@shared/auction/expected'
import { meanPoint } from '@shared/auction/purchase'
import { certainly } from '@shared/auction/rule'
import { secondPriceAt } from '@shared/auction/simple'
import { scenariosOf, settingOf } from '@shared/advice/scenarios'
import { outcomeIn, whatIf } from '@shared/advice/what-if'
import { dealsIn, drawnIn, reordered } from '@shared/auction/draw'
import { compileDraft } from '@shared/design/compile'
import { draftOf } from '@shared/design/draft'
import { insightOf } from '@shared/explain/insight'
import { readInstance } from '@shared/formats/read-instance'
import { ebayAuctions, ebayBidders } from '@shared/lessons/ebay'
import { assess } from '../../src-main/assess'
import { ask } from '../../src-main/solver'
import { calibration } from '../bench/assess'
import { imported } from '../support/logs'
import { simulatedLog, STRONG_AND_WEAK } from '../support/simulated-log'
import { market } from '../support/markets'
import { playedTotals } from '../support/rounds'

const MOST_REVENUE = { kind: 'floors', epsilon: 0.01 }
const caseOf = (name) => readInstance(JSON.parse(readFileSync(`test/cases/${name}.json`, 'utf8')))
const SEEDS = Array.from({ length: 40 }, (_, at) => 104_729 * (at + 1))
function finished(steps) {
  for (;;) {
    const { done, value } = steps.next()
    if (done) return value
  }
}

describe('a market against its log', () => {
  test.each([12, 30, 300])('%i auctions drawn from the model raise no warning', async (auctions) => {
    for (const seed of SEEDS)
      expect((await imported(simulatedLog(seed, auctions))).preview.doubts).toEqual([])
  })

  test.each([2, 4])('items that differ are noticed among %i bidders', async (count) => {
    const bidders = Array.from({ length: count }, () => ({ type: 'any', median: 100, spread: 0.25 }))
    for (const seed of SEEDS) {
      const { preview } = await imported(simulatedLog(seed, 60, bidders, 0.4), { copies: count })
      expect(preview.doubts[1]).toMatch(/^The items differ.*--per/)
    }
  })

  test('more bidders are noticed, and seating them ends the warning', async () => {
    const { instance, past, preview } = await imported(
      simulatedLog(
        3,
        200,
        [0, 1, 1, 0, 1].map((at) => STRONG_AND_WEAK[at]),
      ),
    )
    const check = checkModel(instance, past)
    const wider = compileDraft(withTurnout(draftOf(instance.file, '.'), past, check))
    const again = pastOf(wider, preview.past)
    expect([check.causes, again.places, checkModel(wider, again).causes]).toEqual([
      ['more'],
      [0, 1, 0, 1, 1],
      [],
    ])
  })

  test.each([{}, { splitBy: 'type' }])('so does importing them as they came, with %j', async (options) => {
    const log = simulatedLog(
      3,
      200,
      [0, 1, 1].map((at) => STRONG_AND_WEAK[at]),
    )
    const { instance, preview } = await imported(log, { ...options, asCame: true })
    const names = options.splitBy ? ['strong', 'weak', 'weak (2)'] : ['Bidder 1', 'Bidder 2', 'Bidder 3']
    expect([instance.bidders.map(({ name }) => name), preview.doubts]).toEqual([names, []])
  })

  test('an edited market is no longer held against it', async () => {
    const { instance, preview } = await imported(simulatedLog(3, 20))
    const file = structuredClone(instance.file)
    file.bidders[0].weights[0]++
    expect(pastOf(readInstance(file), preview.past)).toBeUndefined()
  })

  test('one bidder of each kind in the eBay auctions that have both pays 430', () => {
    const instance = readInstance(market(ebayBidders()))
    const both = pastOf(instance, ebayAuctions()).auctions.filter((bids) =>
      bids.every(({ length }) => length > 0),
    )
    const points = both.map((bids) =>
      meanPoint(
        seatingsOf(bids, [0, 1], 1000, null).map(replayerFor(instance, certainly(secondPriceAt(instance)))),
      ),
    )
    expect([both.length, Math.round(meanPoint(points).revenue)]).toEqual([113, 430])
  })

  test('nobody is seated twice, and a place without a bidder stays empty', () => {
    expect(
      seatingsOf([[5], [1, 2, 3]], [0, 1, 0], 99, null)
        .map((seating) => seating.map(String).join())
        .sort(),
    ).toEqual(['5,1,null', '5,2,null', '5,3,null', 'null,1,5', 'null,2,5', 'null,3,5'])
    for (const seating of seatingsOf([[1, 2, 3, 4, 5]], [0, 0, 0], 10, randomLcg(0.5)))
      expect(new Set(seating).size).toBe(3)
  })

  test.each([{}, { correlated: true }, { side: 'buy', ownValue: '9', correlated: true }])(
    'part of a table with %j makes the market that importing it would',
    async (options) => {
      const rows = ['11,25', '13,25', '11,27', '12,26', '11,25', '14,22']
      const read = (some) => imported(['A,B', ...some].join('\n'), options)
      const [{ instance, past }, part] = await Promise.all([read(rows), read(rows.slice(0, 3))])
      const { bidders, joint } = marketFrom(instance, past, past.auctions.slice(0, 3), 0)
      expect([bidders, joint]).toEqual([part.instance.bidders, part.instance.joint])
    },
  )
})

describe('the sample', () => {
  test(
    'over 200 samples of 30 auctions the forecast is fair and its range holds',
    { timeout: 240_000 },
    async () => {
      const { welfare, revenue } = await calibration(200)
      expect(revenue[0]).toBeGreaterThan(1.1)
      for (const [, expected, inRange] of [welfare, revenue]) {
        expect(Math.abs(expected - 1)).toBeLessThan(0.05)
        expect(inRange).toBeGreaterThanOrEqual(0.85)
      }
    },
  )

  test.each([
    [8, false],
    [400, true],
  ])('whether %i auctions tell the best auction from second price', async (auctions, canTell) => {
    const { instance, past } = await imported(simulatedLog(5, auctions))
    const { mechanism } = await ask(instance, MOST_REVENUE)
    expect(await assess({ instance, past, mechanism, query: MOST_REVENUE, seed: 1 })).toMatchObject({
      canTell,
      auctions,
    })
  })

  test('it reports progress, and a stop ends it', async () => {
    const { instance, past } = await imported(simulatedLog(5, 100))
    const { mechanism } = await ask(instance, MOST_REVENUE)
    const shares = []
    const control = { onProgress: (share) => shares.push(share), isCancelled: () => shares.length === 2 }
    const { done, auctions } = await assess(
      { instance, past, mechanism, query: MOST_REVENUE, seed: 1 },
      control,
    )
    expect([shares, done, auctions]).toEqual([[0.05, 0.1], 0.1, 20])
  })
})

describe('what if', () => {
  test.each([
    'figure-2',
    'three-independent-3',
    'three-correlated-2x2x2',
    'supply/buying-split',
    'supply/two-units',
  ])('every scenario of %s scores as it plays, exactly and by simulation', async (name) => {
    const instance = caseOf(name)
    const { mechanism } = await ask(instance, { kind: 'knee', epsilon: 0.01 })
    for (const scenario of scenariosOf(instance)) {
      const setting = settingOf(instance, mechanism, scenario)
      const exact = outcomeIn(setting)
      const drawn = outcomeIn(setting, 0)
      if (!setting.mechanism) continue
      const played = meanPoint(
        dealsIn(setting.market, drawnIn(setting.home)).map((deal) =>
          playedTotals(setting.home, setting.mechanism, reordered(setting.market, deal)),
        ),
      )
      expect(exact.auction.revenue).toBeCloseTo(played.revenue, 8)
      const [lead, drawnLead] = [exact, drawn].map(
        ({ auction, secondPrice }) => auction.revenue - secondPrice.revenue,
      )
      expect(Math.abs(lead - drawnLead)).toBeLessThanOrEqual(2 * drawn.margin + 1e-9)
    }
  })

  test('prices on two typed values are fragile, and smoothing keeps the means', async () => {
    const bidder = { values: [90, 100], weights: [1, 1] }
    const instance = readInstance(market([bidder, bidder]))
    const found = finished(whatIf(instance, (await ask(instance, MOST_REVENUE)).mechanism))
    expect([found.isFragile, found.sitsOnValues]).toEqual([true, true])
    const away = found.outcomes.find(({ scenario }) => scenario.kind === 'away')
    expect(away.secondPrice).toEqual({ welfare: 95, revenue: 0 })
    const smooth = compileDraft(smoothed(draftOf(instance.file, '.'), instance))
    expect(insightOf(smooth, 0).mean).toBeCloseTo(95, 1)
    expect(finished(whatIf(smooth, (await ask(smooth, MOST_REVENUE)).mechanism)).sitsOnValues).toBe(false)
  })

  test('a reserve on evenly spread values is not fragile', async () => {
    const instance = caseOf('uniform-10')
    expect(finished(whatIf(instance, (await ask(instance, MOST_REVENUE)).mechanism)).isFragile).toBe(false)
  })
})
