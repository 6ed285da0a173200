import Fraction from 'fraction.js'
import { randomLcg } from 'd3-random'
import { expect, test } from 'vitest'
import { thresholdsBySteps } from '@shared/auction/thresholds'
import { ironedRule, REVENUE_ONLY } from '@shared/auction/ironing'
import { certainly } from '@shared/auction/rule'
import { clauseText } from '@shared/clause/clause'
import { offerOf } from '@shared/clause/offer'
import { compileDraft } from '@shared/design/compile'
import { BLANK_STARTS, READY_STARTS } from '@shared/design/starts'
import { profileDrawer } from '@shared/explain/play'
import { whereRuleIsWhole } from '@shared/explain/whole-rule'
import { readInstance } from '@shared/formats/read-instance'
import { Lines } from '@shared/grids/lines'
import { NumberStyle } from '@shared/numbers/display'
import { ask } from '../../src-main/solver'
import { readClause } from '../support/clause-reader'
import { caseFile } from '../support/oracle'
import { runAuction } from '../support/rounds'

const style = new NumberStyle('en')
const nearest = { name: 'Reserves and credits', welfare: 9, revenue: 5 }
const offerFor = (instance, mechanism) =>
  offerOf(instance, { mechanism, welfare: 9, revenue: 7 }, { nearest }, style)

function evenMarket(bidders, values) {
  const list = Array.from({ length: values }, (_, at) => at + 1)
  return readInstance({
    format: 'auction-frontier/instance',
    version: 1,
    bidders: Array.from({ length: bidders }, (_, at) => ({
      values: list.map((value) => value + at),
      weights: list.map(() => 1),
    })),
  })
}

/** Reads the clause as a stranger would, on likely bids, against Play. */
function expectSameAuction(instance, rule, clause) {
  const draw = profileDrawer(instance, randomLcg(7))
  for (let round = 0; round < 20; round++) {
    const bids = draw().map((at, place) => instance.bidders[place].values[at] + (round % 2) / 128)
    const { awards } = runAuction(instance, rule, bids)
    const read = readClause(
      clause,
      bids.map((bid) => new Fraction(String(bid))),
    )
    expect(read.map((each) => each?.charge.valueOf())).toEqual(
      bids.map((_, place) => awards.find(({ bidder }) => bidder === place)?.charge),
    )
  }
}

test.each([...READY_STARTS, ...BLANK_STARTS])(
  'the clause for “$title” is the chosen rule, whole',
  async (start) => {
    const instance = compileDraft(start.draft('.'))
    const { mechanism } = await ask(instance, { kind: 'floors', welfare: '97%', epsilon: 0.01 }, {})
    const { clause, tooLong } = offerFor(instance, mechanism)
    expect([clause.isWhole, tooLong]).toEqual([true, undefined])
    expectSameAuction(instance, mechanism[0].rule, clause)
  },
)

test('a long name changes neither the rule nor its length', async () => {
  const instance = readInstance(caseFile('claims/long-name'))
  const { mechanism } = await ask(instance, { kind: 'knee', epsilon: 0.01 }, {})
  const { clause } = offerFor(instance, mechanism)
  expect(clause.tables.map(({ title }) => title).at(-1)).toBe('Table 3. Threshold of Place 2')
  expect(clause.tables[0].rows[1]).toEqual(['2', instance.bidders[1].name])
  expectSameAuction(instance, mechanism[0].rule, clause)
})

test('one line names the nearest simple rule, and gives none of its terms', () => {
  const instance = evenMarket(2, 300)
  const offer = offerFor(instance, certainly(ironedRule(instance.bidders, REVENUE_ONLY)))
  expect(offer.nearest).toMatch(/“Reserves and credits”.* has 2 less revenue and the same welfare/)
  expect(clauseText(offer.clause)).not.toMatch(/reserve|credit/)
})

test('past ten pages the workbook holds the rule, and the example is still its own', () => {
  const instance = evenMarket(8, 2000)
  const rule = ironedRule(instance.bidders, REVENUE_ONLY)
  const { clause, tooLong } = offerFor(instance, certainly(rule))
  expect(tooLong).toMatch(/do not fit on 10 pages.*Rule \(Excel\)/)
  expect([clause.paragraphs, clause.tables]).toEqual([[], []])
  const { rows } = clause.examples[0].table
  const bids = rows.map((row) => Number(row[1].replace(',', '')))
  // Uniform values with equal ranges: the highest bid wins, and pays about the second.
  const [highest, second] = [...bids].sort((a, b) => b - a)
  const paid = Number(/^wins, and pays (.*)/.exec(rows[bids.indexOf(highest)][2])[1].replace(',', ''))
  expect(Math.abs(paid - second)).toBeLessThan(8)
})

test('a rule that no workbook can hold is not said to be in one', () => {
  const instance = evenMarket(6, 10)
  const scores = ironedRule(instance.bidders, REVENUE_ONLY)
  const thresholds = thresholdsBySteps(instance, new Lines(instance.shape), scores)
  expect(whereRuleIsWhole(instance, certainly({ kind: 'thresholds', thresholds }))).toContain(
    'Auction (JSON)',
  )
})
