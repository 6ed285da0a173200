import { describe, expect, test } from 'vitest'
import { textbookAuctions } from '@shared/auction/textbook'
import { withCoarseGrid } from '@shared/design/coarse-grid'
import { draftSchema, shapeOf } from '@shared/design/draft'
import { entryCount } from '@shared/grids/profiles'
import { compileDraft } from '@shared/design/compile'
import { addAlike, addBidder, familyBidder, setCells, setFamily, toJointTable } from '@shared/design/edits'
import { discretise, FAMILIES, familyOf } from '@shared/design/families'
import { settled, withAutomaticGrid } from '@shared/design/fitted-grid'
import { gridErrorOf, gridInWords, worstOf } from '@shared/design/grid-error'
import { BLANK_STARTS, newDraft, READY_STARTS } from '@shared/design/starts'
import { NumberStyle } from '@shared/numbers/display'
import { solve } from '../../src-main/solver'

const style = new NumberStyle('en-US')
const family = (kind, low, high, levels = 10, parameters = undefined) => ({
  ...familyOf(kind, { low, high, levels }),
  ...(parameters && { parameters }),
})
const marketOf = (families, terms = {}) => ({
  ...newDraft('.'),
  ...terms,
  bidders: families.map((each, at) => familyBidder(`B${at}`, each, terms.side)),
})

/** The market on 10,000 equal steps. */
function farFiner(draft) {
  const bidders = draft.bidders.map(({ name, family }) => {
    const { values, weights } = discretise({ ...family, levels: 10_000 }, draft.side)
    return { name, values, weights }
  })
  // Two bidders this long are past a limit, and a third who never gains changes nothing.
  const idle = { name: 'Idle', values: [draft.side === 'buy' ? draft.ownValue : 0], weights: [1] }
  return { ...draft, bidders: [...bidders, idle] }
}

/** Every total of every textbook auction, as it is shown. */
function figuresOf(draft, worth = 0) {
  return textbookAuctions(compileDraft(draft)).auctions.flatMap(({ id, welfare, revenue }) => [
    [`${id} welfare`, Math.abs(worth - welfare)],
    [`${id} revenue`, Math.abs(worth - revenue)],
  ])
}

function expectFine(draft, worth = 0, isCompared = () => true) {
  const shown = figuresOf(draft, worth)
  const finer = figuresOf(farFiner(draft), worth)
  const moved = shown.map(([name, figure], at) => [
    name,
    figure === finer[at][1] ? 0 : figure / finer[at][1] - 1,
  ])
  expect(moved.filter(([name, share]) => isCompared(name) && !(Math.abs(share) <= 0.005))).toEqual([])
}

describe('the automatic grid moves no textbook figure by over 0.5%', () => {
  test.each([...READY_STARTS, ...BLANK_STARTS])('$title', (start) => expectFine(start.draft('.')))

  describe.each(Object.keys(FAMILIES))('%s', (kind) => {
    const strong = family(kind, 10, 100)
    const weak = family(kind, 5, 70)
    // Against equal revenue every price earns the same, so the best one, and its welfare, is arbitrary.
    const isSettled = (name) =>
      kind !== 'equal-revenue' || /^vickrey|^(myerson|posted-price) revenue/.test(name)
    test.each([
      ['alone', [strong], {}],
      ['a pair', [strong, weak], {}],
      ['an own value', [strong, strong, weak], { ownValue: 21.3 }],
      ['units', [strong, strong, weak, weak], { units: 2 }],
      ['slots', [strong, weak, weak], { slots: [1, 0.6, 0.3] }],
      ['buying', [strong, weak], { side: 'buy', ownValue: 80 }],
      ['buying units', [strong, strong, weak], { side: 'buy', ownValue: 120, units: 2 }],
    ])('%s', (_, families, terms) => expectFine(withAutomaticGrid(marketOf(families, terms)), 0, isSettled))

    test('having to buy', () =>
      expectFine(withAutomaticGrid(marketOf([strong, weak, weak], { side: 'buy', ownValue: 1e4 })), 1e4))
  })

  test('two uniform bidders, against theory', () => {
    const draft = withAutomaticGrid(marketOf([family('uniform', 0, 120), family('uniform', 0, 120)]))
    const figures = Object.fromEntries(figuresOf(draft))
    const theory = {
      'vickrey welfare': 80,
      'vickrey revenue': 40,
      'myerson welfare': 70,
      'myerson revenue': 50,
    }
    for (const [name, figure] of Object.entries(theory))
      expect(Math.abs(figures[name] / figure - 1)).toBeLessThan(0.005)
  })

  test('a family that fills a hundredth of its range, against theory', () => {
    const narrow = family('exponential', 0, 1000, 10, [0.01])
    const figures = Object.fromEntries(figuresOf(withAutomaticGrid(marketOf([narrow, narrow]))))
    expect(1 - figures['vickrey revenue'] / 5).toBeLessThan(0.005)
    expect(1 - figures['vickrey welfare'] / 15).toBeLessThan(0.005)
  })
})

test.each([...READY_STARTS, ...BLANK_STARTS])(
  'the ends of the frontier of $title are within 0.5%',
  async (start) => {
    const endsOf = async (draft) => {
      const { points } = await solve(compileDraft(draft), { precision: 0.2 })
      return [points[0], points.at(-1)].flatMap(({ welfare, revenue }) => [welfare, revenue])
    }
    const draft = start.draft('.')
    const shown = await endsOf(draft)
    const finer = await endsOf(farFiner(draft))
    shown.forEach((figure, at) => expect(Math.abs(figure / finer[at] - 1)).toBeLessThan(0.005))
  },
)

describe('the stated error', () => {
  const pair = [family('uniform', 0, 100), family('uniform', 0, 100)]

  test('is that of theory', () => {
    // On ten steps, the higher of two is 61.5 and the lower 28.5 on average.
    const { welfare, revenue } = gridErrorOf(marketOf(pair))
    expect([welfare, revenue]).toEqual([
      expect.closeTo(1 - 61.5 / (200 / 3), 4),
      expect.closeTo(1 - 28.5 / (100 / 3), 4),
    ])
    expect(gridInWords(marketOf(pair), style)).toBe(
      'Values are rounded down to 10 levels for each bidder, which moves the most welfare by 7.8% and second price’s revenue by 15%.',
    )
  })

  test.each([0.7, -0.5])('holds at a correlation of %d', (correlation) => {
    const draft = marketOf(pair, { correlation })
    const [[, welfare], [, revenue]] = figuresOf(draft)
    // Under a Gaussian copula, two uniform shares lie this far apart on average.
    const gap = Math.acos((1 + correlation) / 2) / Math.PI
    expect(gridErrorOf(draft)).toEqual({
      welfare: expect.closeTo(1 - welfare / (50 + 50 * gap), 3),
      revenue: expect.closeTo(1 - revenue / (50 - 50 * gap), 3),
    })
  })

  test('is of cost and spending for one who must buy', () =>
    expect(gridInWords(marketOf(pair, { side: 'buy', ownValue: 1e4 }), style)).toBe(
      'Costs are rounded up to 10 levels for each supplier, which moves the least cost by 16% and second price’s spending by 7.3%.',
    ))

  test('is none for typed tables', () => {
    const draft = { ...newDraft('.'), bidders: [{ name: 'A', values: [1, 2], weights: [1, 1] }] }
    expect([gridErrorOf(draft), gridInWords(draft, style)]).toEqual([
      undefined,
      'The values are used just as they are listed.',
    ])
  })
})

describe('an edit', () => {
  const site = READY_STARTS[0].draft('.')

  test('fits the grid to a new bidder and a new own value, in round amounts', () => {
    const next = settled(site, { ...addBidder(site, compileDraft(site)), ownValue: 900_000 })
    expect(worstOf(gridErrorOf(next))).toBeLessThan(0.005)
    expect(next.bidders.flatMap(({ values }) => values).filter((value) => value % 20 !== 0)).toEqual([])
  })

  test('leaves a grid that was set by hand, or stored without the choice', () => {
    const stored = newDraft('.')
    expect(shapeOf(settled(stored, { ...stored, ownValue: 5 }))).toEqual([10, 10])
    const byHand = setFamily(site, 0, { ...site.bidders[0].family, automatic: undefined, levels: 7 })
    expect(shapeOf(settled(site, byHand))[0]).toBe(7)
  })

  test('makes the grid give way to a limit, and take its place again', () => {
    const linked = settled(site, { ...site, correlation: 0.5 })
    expect(entryCount(compileDraft(linked).shape)).toBeGreaterThan(8500)
    expect(worstOf(gridErrorOf(linked))).toBeGreaterThan(0.005)
    const more = settled(linked, addAlike(linked, compileDraft(linked), 0, 3))
    expect(compileDraft(more).shape).toHaveLength(6)
    expect(settled(linked, { ...linked, correlation: 0 })).toEqual(site)
  })

  test('keeps what a joint table lost until one of its numbers changes', () => {
    const joint = settled(site, toJointTable(site, compileDraft(site)))
    const lost = 1 - figuresOf(joint)[0][1] / figuresOf(farFiner(site))[0][1]
    expect(gridErrorOf(draftSchema.parse(joint)).welfare).toBeCloseTo(lost, 3)
    expect(settled(joint, { ...joint, name: 'Ours' }).rounding).toBe(joint.rounding)
    expect(gridErrorOf(settled(joint, setCells(joint, 0, 0, 0, [[1]])))).toBeUndefined()
  })

  test('gives a valid market for any range and own value', () => {
    for (const kind of Object.keys(FAMILIES)) {
      for (const [low, high] of [
        [1e-9, 3e-9],
        [0.001, 1e12],
        [999_999, 1_000_000],
        [1 / 3, 2 / 3],
      ]) {
        for (const terms of [
          {},
          { ownValue: 2 * high },
          { side: 'buy', ownValue: low / 2 },
          { side: 'buy', ownValue: 1000 * high },
        ]) {
          const draft = withAutomaticGrid(
            marketOf([family(kind, low, high), family('uniform', low, 2 * high)], terms),
          )
          expect(Math.max(...compileDraft(draft).shape)).toBeLessThanOrEqual(1000)
          expect(gridInWords(draft, style)).not.toMatch(/NaN|∞|undefined/)
        }
      }
    }
  })

  test('can ask for a few round, equal steps to paint on', () => {
    const { bidders } = withCoarseGrid(site, 20, 1e6)
    expect(bidders.map(({ values }) => [values.length, values[1] - values[0]])).toEqual([
      [20, 50_000],
      [12, 50_000],
      [12, 50_000],
    ])
  })
})
