import fc from 'fast-check'
import Fraction from 'fraction.js'
import { expect, test } from 'vitest'
import { scoredTerms } from '@shared/advice/round-terms'
import { thresholdsBySteps } from '@shared/auction/thresholds'
import { certainly } from '@shared/auction/rule'
import { simpleRule } from '@shared/auction/simple'
import { clauseOf, clauseText } from '@shared/clause/clause'
import { offerOf } from '@shared/clause/offer'
import { chargeText } from '@shared/explain/thresholds'
import { readInstance } from '@shared/formats/read-instance'
import { Lines } from '@shared/grids/lines'
import { NumberStyle } from '@shared/numbers/display'
import { readClause } from '../support/clause-reader'
import { forAll } from '../support/markets'
import { SOME_LOTS } from '../support/award-oracle'
import { exactSize, runAuction } from '../support/rounds'

const style = new NumberStyle('en')
// Few amounts, so that ties, like bidders and bids on a reserve are common.
const VALUES = [10, 12, 15, 20, 24.5]
const BIDS = [0, 9.99, 11, 12.5, 16, 18, 30, ...VALUES, ...VALUES]
const marketOf = (lists, terms = {}) =>
  readInstance({
    format: 'auction-frontier/instance',
    version: 2,
    bidders: lists.map((values, at) => ({
      name: `Firm ${'ABCD'[at]}`,
      values,
      weights: values.map(() => 1),
    })),
    ...terms,
  })
const instances = fc
  .tuple(
    fc.array(fc.oneof(fc.subarray(VALUES, { minLength: 1, maxLength: 4 }), fc.constant([12, 15, 20])), {
      minLength: 1,
      maxLength: 4,
    }),
    fc.constantFrom({}, { side: 'buy', ownValue: 30 }),
    fc.constantFrom({}, {}, {}, ...SOME_LOTS),
  )
  .map(([lists, side, lots]) => marketOf(lists, { ...side, ...lots }))

const scoresOf = ({ shape }, draw) =>
  shape.map((size) => Int32Array.from({ length: size }, () => 3 * draw(6) - 4).sort())
const RULES = {
  simple: (instance, draw) => {
    const reserves = 1 + 4 * draw(2)
    const credits = 1 + 3 * draw(2)
    return simpleRule({
      reserves: instance.shape.map(() => ['12', '0', '20', '16', '50/3'][draw(reserves)]),
      credits: instance.shape.map(() => ['0', '0.25', '0.2', '1/3'][draw(credits)]),
    })
  },
  scores: (instance, draw) => ({ kind: 'scores', scores: scoresOf(instance, draw) }),
  refereed: (instance, draw) => {
    const referees = instance.shape
      .map((size, bidder) => ({ bidder, mark: draw(size) }))
      .slice(draw(instance.shape.length))
    return { ...RULES.scores(instance, draw), second: { referees, scores: scoresOf(instance, draw) } }
  },
  thresholds: (instance, draw) => ({
    kind: 'thresholds',
    thresholds: thresholdsBySteps(instance, new Lines(instance.shape), RULES.scores(instance, draw)),
  }),
}

test.each(Object.keys(RULES))(
  'a stranger who reads the clause of a %s rule gets what Play gets',
  async (kind) => {
    await forAll(
      fc.tuple(instances, fc.infiniteStream(fc.noBias(fc.nat()))),
      100,
      async ([instance, draws]) => {
        const draw = (count) => draws.next().value % count
        const rule = RULES[kind](instance, draw)
        const clause = clauseOf(instance, certainly(rule), style)
        expect(clause.isWhole).toBe(true)
        const example = clause.examples[0].table.rows.map((row) => Number(row[1]))
        for (const bids of [
          example,
          ...Array.from({ length: 15 }, () => instance.shape.map(() => BIDS[draw(BIDS.length)])),
        ]) {
          const { awards } = runAuction(instance, rule, bids)
          const read = readClause(
            clause,
            bids.map((bid) => new Fraction(String(bid))),
          )
          expect(read.map((each) => each && [each.size.valueOf(), each.charge.valueOf()])).toEqual(
            bids.map((_, place) => {
              const award = awards.find(({ bidder }) => bidder === place)
              return award ? [exactSize(instance, award.step).valueOf(), award.charge] : null
            }),
          )
          if (bids === example)
            expect(clause.examples[0].table.rows.map((row) => row[3].split(' ').at(-1))).toEqual(
              read.map((each) => (each ? chargeText(each.charge.valueOf(), style) : 'win')),
            )
        }
        expect(clauseText(clause)).not.toMatch(
          instance.organiser.side === 'buy'
            ? /\bsale|sold|reserve|\bpays|bidder|undefined/i
            : /supplier|ceiling|undefined/i,
        )
      },
    )
  },
)

const simple = (instance, reserves, credits = reserves.map(() => '0')) => ({
  ...scoredTerms(instance, { reserves, credits }),
  mechanism: certainly(simpleRule({ reserves, credits })),
})

test('a lottery states its chances, and each of its rules can be run', () => {
  const instance = marketOf([
    [10, 20],
    [12, 15],
  ])
  const mechanism = [
    ['3/4', '11'],
    ['1/4', '16'],
  ].map(([probability, reserve]) => ({
    probability,
    rule: simple(instance, [reserve, reserve]).mechanism[0].rule,
  }))
  const clause = clauseOf(instance, mechanism, style)
  expect(clauseText(clause)).toContain('rule 1 with a chance of 75% and rule 2 with a chance of 25%')
  const priceUnder = (drawn) => {
    const paragraphs = clause.paragraphs.map(({ heading, text }) => ({
      heading: heading.replace(` (rule ${drawn})`, ''),
      text,
    }))
    return readClause({ ...clause, paragraphs }, [new Fraction(19), new Fraction(13)])[0].charge.valueOf()
  }
  expect([1, 2].map(priceUnder)).toEqual([13, 16])
  expect(clause.summary.filter((line) => line.includes('a reserve of'))).toEqual([
    expect.stringMatching(/^If rule 1 is drawn: \D*11\.$/),
    expect.stringMatching(/^If rule 2 is drawn: \D*16\.$/),
  ])
})

test('unequal terms bring a warning, and the cost of equal ones', () => {
  const instance = marketOf([[20], [10]])
  const chosen = simple(instance, ['20', '10'])
  const sameTerms = simple(instance, ['15', '15'])
  expect(offerOf(instance, chosen, { sameTerms }, style).cautions.join(' ')).toMatch(
    /state-aid law.*one reserve, 15 .* 5 less revenue and the same welfare/,
  )
  expect(offerOf(instance, sameTerms, { sameTerms }, style).cautions).toEqual([])
  const alike = marketOf([VALUES, VALUES])
  const { cautions, clause } = offerOf(alike, simple(alike, ['20', '10']), {}, style)
  expect(cautions).toEqual([expect.stringContaining('places of like bidders have different terms')])
  expect(clauseText(clause)).toContain('places 1 and 2 are dealt again at random')
})

test.each([
  ['EUR', 'nearest €0.01', '€4,659.29'],
  ['JPY', 'nearest ¥1', '¥4,659'],
  ['KWD', 'nearest KWD\u00a00.001', 'KWD\u00a04,659.292'],
  ['', 'nearest smallest unit of its currency', 'about 4,659.29'],
])('in “%s” the clause says how to round a price, and its example does so', (currency, unit, paid) => {
  // The second bidder pays 5,265 ÷ 1.13 = 4,659.292035…
  const instance = marketOf([[5265], [6000]])
  const { mechanism } = simple(instance, ['0', '0'], ['0', '0.13'])
  const clause = clauseOf(instance, mechanism, new NumberStyle('en', currency))
  expect(clause.paragraphs.find(({ heading }) => heading === 'The price').text).toContain(unit)
  expect(clause.examples[0].table.rows[1].at(-1)).toBe(`wins, and pays ${paid}`)
})

test('half a cent goes up, and a price for one click keeps its digits', () => {
  const paidAgainst = (rival) => {
    const instance = marketOf([[rival], [6000]])
    const clause = clauseOf(instance, simple(instance, ['0', '0']).mechanism, new NumberStyle('en', 'EUR'))
    return clause.examples[0].table.rows[1].at(-1)
  }
  expect([1.005, 0.0032].map(paidAgainst)).toEqual(['wins, and pays €1.01', 'wins, and pays €0.0032'])
})

test('a buyer’s example is worked from the rival’s own bid, not from a rounded one', () => {
  const instance = marketOf([[100], [200]], { side: 'buy', ownValue: 300 })
  const { mechanism } = simple(instance, ['300', '300'], ['0', '0.13'])
  const [{ table, lines }] = clauseOf(instance, mechanism, new NumberStyle('en', 'EUR')).examples
  expect(table.rows.map((row) => row.slice(2))).toEqual([
    ['€100', 'wins, and is paid €176.99'],
    ['about €176.99', 'does not win'],
  ])
  expect(lines[0]).toContain('(b) €200 ÷ (1 + 13%).')
})

test('an amount whose digits never end is exact in the tables, and short in the summary and the example', () => {
  const instance = marketOf([['100/3'], [10]], { currency: 'EUR' })
  // Firm A always wins at its one value; Firm B never does.
  const rule = { kind: 'thresholds', thresholds: Uint16Array.of(0, 1) }
  const clause = clauseOf(instance, certainly(rule), new NumberStyle('en', 'EUR'))
  expect(clauseText(clause)).toContain('€100 ÷ 3 (about €33.33)')
  expect(clause.summary.join(' ')).toContain('Firm A must bid ≈€33.33')
  expect(clause.examples[0].table.rows[0].join(' | ')).toBe(
    'Firm A | €33.70 | about €33.33 | wins, and pays €33.33',
  )
  expect(JSON.stringify(clause)).not.toContain('33.333')
})
