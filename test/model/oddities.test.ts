import { expect, test } from 'vitest'
import { ironedRule, REVENUE_ONLY } from '@shared/auction/ironing'
import { certainly } from '@shared/auction/rule'
import { secondPriceAt } from '@shared/auction/simple'
import { clauseOf } from '@shared/clause/clause'
import { Drafting } from '@shared/clause/drafting'
import { absenceInWords, tiedBandInWords } from '@shared/clause/pitfalls'
import { readInstance } from '@shared/formats/read-instance'
import { NumberStyle } from '@shared/numbers/display'
import { runAuction } from '../support/rounds'

const style = new NumberStyle('en')

function twins(values, weights, terms = {}) {
  const bidders = ['A', 'B'].map((name) => ({ name, values, weights }))
  const instance = readInstance({ format: 'auction-frontier/instance', version: 2, bidders, ...terms })
  return {
    instance,
    drafting: new Drafting(instance, style),
    rule: ironedRule(instance.bidders, REVENUE_ONLY),
  }
}

test('a band that ironing ties is named, selling and buying', () => {
  // The virtual values are 9.33, 2 and 20, so the first two are ironed.
  const sale = twins([10, 11, 20], [3, 1, 1])
  expect(tiedBandInWords(sale.drafting, certainly(sale.rule))).toMatch(
    /^For A and B, all bids from 10 to 11 have/,
  )
  const purchase = twins([10, 19, 20], [1, 1, 3], { side: 'buy', ownValue: 30 })
  expect(tiedBandInWords(purchase.drafting, certainly(purchase.rule))).toContain('from 19 to 20 have')
  const regular = twins([10, 11, 12], [1, 1, 1])
  expect(tiedBandInWords(regular.drafting, certainly(regular.rule))).toBeUndefined()
})

test('an absent bidder is warned of only where they can block a sale', () => {
  const { instance, drafting, rule } = twins([10, 11, 12], [1, 1, 1])
  expect(runAuction(instance, rule, [0, 10]).awards).toEqual([])
  expect(absenceInWords(drafting, certainly(rule))).toContain('not sold, even if others bid')
  const simple = secondPriceAt(instance)
  expect(absenceInWords(drafting, certainly(simple))).toBeUndefined()
  const reserved = twins([1, 10], [1, 1])
  expect(runAuction(reserved.instance, reserved.rule, [0, 10]).awards).toHaveLength(1)
  expect(absenceInWords(reserved.drafting, certainly(reserved.rule))).toBeUndefined()
})

test('the tables of a lottery say which rule they belong to', () => {
  const { instance, rule } = twins([10, 11, 12], [1, 1, 1])
  const half = { probability: '1/2', rule }
  expect(clauseOf(instance, [half, half], style).tables.map(({ title }) => title)).toEqual([
    'Table 1. The bidders',
    'Table 2. Place 1 (rule 1)',
    'Table 3. Place 2 (rule 1)',
    'Table 4. Place 1 (rule 2)',
    'Table 5. Place 2 (rule 2)',
  ])
})
