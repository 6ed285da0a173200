// One test for each lesson, holding every claim in its text.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkModel } from '@shared/advice/model-check'
import { Fraction } from '@shared/numbers/exact'
import { secondPriceAt } from '@shared/auction/simple'
import { meanBid } from '@shared/explain/first-price-words'
import { pastOf } from '@shared/advice/past'
import { matchingEdges } from '@shared/auction/matching-graph'
import { certainly } from '@shared/auction/rule'
import { thresholdAt } from '@shared/auction/thresholds'
import { textbookAuctions } from '@shared/auction/textbook'
import { compileDraft } from '@shared/design/compile'
import { addAlike, setFamily } from '@shared/design/edits'
import { insightOf } from '@shared/explain/insight'
import { statisticsOf } from '@shared/explain/statistics'
import { readInstance } from '@shared/formats/read-instance'
import { Lines } from '@shared/grids/lines'
import { lessonDraft, LESSONS } from '@shared/lessons/lessons'
import { halvesOf, partitionMarket } from '@shared/lessons/partition'
import { settled } from '@shared/design/fitted-grid'
import { ask, firstPrice, solve } from '../src-main/solver'
import { feasiblePoints } from '../src-main/solver/queries/enumerate'
import { forAll } from './support/markets'
import { allPoints, asText, caseFile, CASES, hullOf, paretoOf, profilesOf, scorerOf } from './support/oracle'
import { roundAt } from './support/rounds'

const tested = new Set<string>()

/** `quoted` are the figures of the text that the test stands behind. */
function lessonTest(id, quoted, check) {
  const lesson = LESSONS.find((each) => each.id === id)
  tested.add(id)
  test(lesson.title, async () => {
    for (const claim of quoted) expect(`${lesson.text} ${lesson.tryThis}`).toContain(claim)
    const draft = lessonDraft(lesson, '.')
    const instance = compileDraft(draft)
    const { points } = await solve(instance, { precision: 0.0005 })
    const textbook = Object.fromEntries(
      textbookAuctions(instance).auctions.map((auction) => [auction.id, auction]),
    )
    await check({
      draft,
      instance,
      file: instance.file,
      points,
      first: points[0],
      last: points.at(-1),
      textbook,
    })
  })
}
const numbersOf = ({ bidders }) => bidders.map(({ values, weights }) => [values, weights])

lessonTest('one-bidder', ['Asking 20', 'asking 60', 'above 60', 'three points'], ({ file, instance }) => {
  const atPrice = (position) => scorerOf(file)([0, 1, 2, 3, 4].map((at) => Number(at >= position)))
  expect(instance.bidders[0].values.slice(0, 3)).toEqual([20, 40, 60])
  expect(asText(paretoOf(allPoints(file)))).toEqual(asText([2, 1, 0].map(atPrice)))
  for (const higher of [atPrice(3), atPrice(4)])
    expect(higher.welfare.lt(atPrice(2).welfare) && higher.revenue.lt(atPrice(2).revenue)).toBe(true)
})

lessonTest('dent', ['30 truthful', 'Five', 'Two of those five'], ({ file, instance }) => {
  const pareto = paretoOf(allPoints(file))
  expect(numbersOf(file)).toEqual(numbersOf(caseFile('figure-2')))
  expect([
    allPoints(file).length,
    feasiblePoints(instance).count,
    pareto.length,
    hullOf(pareto).length,
  ]).toEqual([30, 30, 5, 3])
})

lessonTest('mixing', ['over 7% more'], ({ points, first, last }) => {
  const better = points.find(({ welfare }) => welfare >= (first.welfare + last.welfare) / 2)
  expect(better.revenue / ((first.revenue + last.revenue) / 2)).toBeGreaterThan(1.07)
})

lessonTest(
  'two-uniform',
  ['58.3', '41.7', '66.7', '33.3', 'within 0.5%', 'within 2%'],
  ({ instance, points, first, last }) => {
    const theory = [7 / 12, 5 / 12, 2 / 3, 1 / 3].map((share) => 100 * share)
    expect(theory.map((amount) => amount.toFixed(1))).toEqual(['58.3', '41.7', '66.7', '33.3'])
    ;[first.welfare, first.revenue, last.welfare, last.revenue].forEach((amount, at) =>
      expect(Math.abs(amount / theory[at] - 1)).toBeLessThan(0.005),
    )
    const { reserveCurve } = textbookAuctions(instance)
    const isNear = (point) =>
      reserveCurve.some(
        ({ welfare, revenue }) => welfare * 1.019 >= point.welfare && revenue * 1.019 >= point.revenue,
      )
    expect(points.every(isNear)).toBe(true)
  },
)

lessonTest(
  'strong-weak',
  ['twice', 'never sells to a lower value'],
  ({ draft, instance, file, first, last }) => {
    const [strong, weak] = instance.bidders
    expect(draft.bidders[0].family).toEqual({
      ...draft.bidders[1].family,
      high: 2 * draft.bidders[1].family.high,
    })
    const upsets = (winner) =>
      profilesOf(file).filter(
        ([i, j]) =>
          roundAt(instance, first.rule, [i, j]).winner === winner &&
          (winner === 1 ? weak.values[j] < strong.values[i] : strong.values[i] < weak.values[j]),
      )
    expect([upsets(1).length > 0, upsets(0).length]).toEqual([true, 0])
    const [myerson, vickrey] = [first, last].map(({ rule }) => statisticsOf(instance, certainly(rule)))
    expect(myerson.bidders[0].payment).toBeGreaterThan(vickrey.bidders[0].payment)
    expect([myerson.soldToLower > 0, vickrey.soldToLower]).toEqual([true, 0])
  },
)

lessonTest('first-price', ['33%', '25%', 'about 10% more', 'gains by it'], async ({ instance, textbook }) => {
  const { winChances, revenue, welfare, strategies } = await firstPrice(instance, 0)
  const second = certainly(secondPriceAt(instance))
  const [, entrant] = statisticsOf(instance, second).bidders
  const shares = [winChances[1], entrant.winChance, revenue / textbook.vickrey.revenue - 1]
  expect(shares.map((share) => Math.round(100 * share))).toEqual([33, 25, 10])
  expect(1 - welfare / textbook.vickrey.welfare).toSatisfy((lost) => lost > 0 && lost < 0.03)
  expect(meanBid(strategies[0][200])).toBeLessThan(meanBid(strategies[1][200]))
  const rivalBids = strategies[0].flat()
  const winsWith = (bid) =>
    rivalBids.reduce((sum, other) => sum + (other.bid < bid ? other.probability / 500 : 0), 0)
  const gains = strategies[1].flatMap((bids, at) =>
    bids.map(
      ({ bid, probability }) => (probability / 250) * winsWith(bid) * (instance.bidders[1].values[at] - bid),
    ),
  )
  expect(gains.reduce((a, b) => a + b)).toBeGreaterThan(entrant.surplus)
})

lessonTest('ironing', ['valley', 'widen the peaks'], ({ draft, instance, first, textbook }) => {
  const { isRegular, points } = insightOf(instance, 0)
  const valley = points.filter(({ value }) => value >= 32 && value <= 56)
  expect([
    isRegular,
    valley[1].virtual < valley[0].virtual,
    new Set(valley.map(({ ironed }) => ironed)).size,
  ]).toEqual([false, true, 1])
  expect(textbook.myerson.revenue).toBe(first.revenue)
  const { family } = draft.bidders[0]
  const widened = setFamily(draft, 0, { ...family, parameters: family.parameters.with(2, 0.3) })
  expect(insightOf(compileDraft(settled(draft, widened)), 0).isRegular).toBe(true)
})

lessonTest(
  'correlation',
  ['revenue is higher', 'welfare is lower', 'earns less'],
  async ({ draft, first, last, textbook }) => {
    const { points } = await solve(compileDraft({ ...draft, correlation: 0 }), { precision: 0.01 })
    expect(first.revenue).toBeGreaterThan(points[0].revenue)
    expect(last.welfare).toBeLessThan(points.at(-1).welfare)
    expect(textbook.myerson.revenue).toBeLessThan(first.revenue * 0.999)
  },
)

lessonTest('one-more-bidder', ['about 42', 'about 50'], ({ draft, instance, first }) => {
  const [secondPrice] = textbookAuctions(
    compileDraft(settled(draft, addAlike(draft, instance, 0, 1))),
  ).auctions
  expect([
    Math.round(first.revenue),
    Math.round(secondPrice.revenue),
    insightOf(instance, 0).isRegular,
  ]).toEqual([42, 50, true])
})

lessonTest('exponential', ['128', 'doubles', '595', 'only 14', 'under ten'], async ({ instance, file }) => {
  const reference = CASES.find(({ name }) => name === 'exponential-8')
  expect(numbersOf(file)).toEqual(numbersOf(reference.file))
  expect([reference.pareto.length, reference.hull.length]).toEqual([595, 14])
  expect((await solve(instance, { precision: 'auto' })).points).toHaveLength(595)
  expect((await solve(instance, { precision: 0.01 })).points.length).toBeLessThan(10)
  for (const [count, unbeaten] of [
    [8, 128],
    [7, 64],
    [6, 32],
  ]) {
    const part = {
      ...file,
      bidders: file.bidders.map(({ values, weights }) => ({
        values: values.slice(0, count),
        weights: weights.slice(0, count),
      })),
    }
    const frontier = new Set(
      (await solve(readInstance(part), { precision: 'exact' })).points.map(({ exact }) =>
        String([exact.welfare, exact.revenue]),
      ),
    )
    const score = scorerOf(part)
    const profiles = profilesOf(part)
    const diagonals = Array.from({ length: 2 ** count }, (_, bits) =>
      score(profiles.map(([i, j]) => (i > j || (i === j && bits & (1 << i)) ? 1 : 2))),
    )
    expect(
      new Set(
        asText(diagonals)
          .map(String)
          .filter((point) => frontier.has(point)),
      ).size,
    ).toBe(unbeaten)
  }
})

lessonTest('partition', ['just when they can', 'spells out the halves'], () =>
  forAll(fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 2, maxLength: 9 }), 80, async (given) => {
    const numbers = given.sort((a, b) => b - a)
    const sum = (list) => list.reduce((a, b) => a + b, 0)
    const canSplit = numbers
      .reduce((sums, number) => [...sums, ...sums.map((each) => each + number)], [0])
      .includes(sum(numbers) / 2)
    const { file, welfare } = partitionMarket(numbers)
    const answer = await ask(readInstance(file), {
      kind: 'exact-value',
      objective: 'welfare',
      amount: welfare,
    })
    expect(answer.status).toBe(canSplit ? 'found' : 'none')
    if (canSplit)
      expect(halvesOf(numbers, readInstance(file), answer.mechanism[0].rule).map(sum)).toEqual([
        sum(numbers) / 2,
        sum(numbers) / 2,
      ])
  }),
)

lessonTest(
  'matching',
  ['eight profiles', '5,075', 'watch the matching change'],
  ({ file, instance, points }) => {
    expect([profilesOf(file).length, allPoints(file).length, points.length > 3]).toEqual([8, 5075, true])
    // That matchings and auctions are one and the same is tested with the solver.
    const lines = new Lines(instance.shape)
    const isTaken = ({ bidder, high, threshold }) =>
      thresholdAt(lines, points[0].rule, bidder, profilesOf(file)[high]) === threshold
    const corners = matchingEdges(3)
      .filter(isTaken)
      .flatMap(({ high, low }) => (low === undefined ? [high] : [high, low]))
    expect(new Set(corners).size).toBe(corners.length)
  },
)

lessonTest(
  'ebay',
  ['922', '136', 'Jank and Shmueli', '$800', '45% more', '26% less', 'about seven'],
  ({ instance }) => {
    const past = pastOf(instance, LESSONS.find(({ id }) => id === 'ebay').past())
    const { auctions, turnout, model, real, causes } = checkModel(instance, past)
    const reserved = textbookAuctions(instance, { reserve: new Fraction(800) }).auctions[2].revenue
    const paid = past.auctions.map((kinds) => {
      const [first, second = 0] = kinds.flat().sort((a, b) => b - a)
      return first >= 800 ? Math.max(800, second) : 0
    })
    const replayed = paid.reduce((a, b) => a + b) / auctions
    expect([auctions, turnout * auctions, turnout, model, real].map(Math.round)).toEqual([
      136, 922, 7, 262, 838,
    ])
    expect([reserved / model - 1, replayed / real - 1].map((share) => Math.round(100 * share))).toEqual([
      45, -26,
    ])
    expect(causes).toEqual(['items', 'more'])
  },
)

test('no lesson goes untested', () => expect([...tested]).toEqual(LESSONS.map(({ id }) => id)))
