import { describe, expect, test } from 'vitest'
import { kindsOf } from '@shared/auction/kinds'
import { compileDraft, withLabels } from '@shared/design/compile'
import { draftOf, draftSchema } from '@shared/design/draft'
import * as edits from '@shared/design/edits'
import { discretise, FAMILIES, familyOf } from '@shared/design/families'
import { groupsOf, setApart } from '@shared/design/groups'
import { withFittedGrid } from '@shared/design/fitted-grid'
import { BLANK_STARTS, newDraft, READY_STARTS } from '@shared/design/starts'
import { withLotKind, withMustBuy } from '@shared/design/terms'
import { problemText, termsText } from '@shared/design/wording'
import { NumberStyle } from '@shared/numbers/display'
import { market } from '../support/markets'

const tender = draftOf(
  {
    ...market([
      { values: [1, 2], weights: [1, 2] },
      { values: [5, 7, 8], weights: [1, 3, 5] },
    ]),
    ...{ version: 2, side: 'buy', ownValue: 10 },
  },
  '.',
)
const namesOf = ({ bidders }) => bidders.map(({ name }) => name)
const more = (draft, like, count) => edits.addAlike(draft, compileDraft(draft), like, count)
const jointOf = (draft) => edits.toJointTable(draft, compileDraft(draft))

function firstProblem(draft) {
  try {
    compileDraft(draft)
  } catch (error) {
    return problemText(draft, error.problems[0])
  }
}

describe('buying', () => {
  test('each weight stays with its cost, into a joint table and out of it', () => {
    const joint = jointOf(tender)
    expect(joint.joint).toEqual([1, 3, 5, 2, 6, 10])
    expect(edits.toIndependent(joint, compileDraft(joint)).bidders).toEqual(tender.bidders)
    expect(more(joint, 0, 1).joint).toEqual([1, 2, 3, 6, 5, 10, 2, 4, 6, 12, 10, 20])
    const correlated = jointOf({ ...tender, correlation: 0.5 })
    const [low, high] = correlated.bidders[0].weights
    expect(high / low).toBeCloseTo(2, 6)
    expect(correlated.joint[0] / correlated.joint[3]).toBeGreaterThan(1)
  })

  test('a new supplier spans the costs of the others', () => {
    const { name, family, values } = edits.addBidder(tender, compileDraft(tender)).bidders[2]
    expect([name, family.low, family.high, values.at(-1)]).toEqual(['Supplier C', 0.8, 10, 10])
  })

  test.each(Object.keys(FAMILIES))('%s lists no cost under those that it stands for', (kind) => {
    const family = familyOf(kind, { low: 10, high: 110, levels: 4 })
    const costs = discretise(family, 'buy')
    const values = discretise(family)
    expect(costs.values).toEqual([35, 60, 85, 110])
    expect(costs.weights.slice(0, 3)).toEqual(values.weights.slice(0, 3))
    if (kind === 'equal-revenue') expect(costs.truncated).toBeCloseTo(10 / 110, 12)
  })

  test('changing sides rounds families anew, renames defaults only, and asks for the own value', () => {
    const sale = edits.withBidder({ ...newDraft('.'), ownValue: 5 }, 1, { name: 'Bidder of note' })
    const purchase = edits.withSide(sale, 'buy')
    expect(namesOf(purchase)).toEqual(['Supplier A', 'Bidder of note'])
    expect(purchase.bidders.map(({ values }) => values[0])).toEqual([10, 10])
    expect(firstProblem(purchase)).toMatch(/^Details, worth to us: a buyer must say/)
    expect(compileDraft(withMustBuy(purchase)).file).toMatchObject({ version: 2, ownValue: 10_000 })
    const back = edits.withSide(withMustBuy(purchase), 'sell')
    expect([back.bidders, compileDraft(back).file.version]).toEqual([sale.bidders, 1])
  })

  test('a supplier with no name is called one', () => {
    const draft = edits.withBidder(tender, 1, { name: ' ' })
    expect(compileDraft(draft).bidders[1].name).toBe('Supplier 2')
    expect(withLabels(compileDraft(tender), draft).bidders[1].name).toBe('Supplier 2')
  })
})

describe('terms', () => {
  test.each([
    [{ ownValue: 'lots' }, /^Details, worth to us: "lots" is not a number/],
    [{ units: '' }, /^Details, number of units: expected a whole number/],
    [{ slots: [1, '0'] }, /^Details, size of slot 2: a size must be more than zero/],
    [edits.setCells(tender, 0, 1, 0, [['value']]), /, cost 2: "value" is not a number/],
    [edits.setCells(tender, 0, 1, 0, [['1e30']]), /a cost is 0 or from/],
    [{ ownValue: '1e30' }, /worth to us: .* a value is 0 or from/],
    [{ slots: [1, -2] }, /slot 2: -2 is negative; it must be more than zero/],
    [
      edits.setFamily(tender, 0, familyOf('uniform', { low: 5, high: 5, levels: 2 })),
      /the lowest cost must be/,
    ],
  ])('problem %# is named by its field', (change, text) =>
    expect(firstProblem({ ...tender, ...change })).toMatch(text),
  )

  test('lots have their own limit on correlated profiles', () => {
    const four = more(newDraft('.', 'buy'), 0, 2)
    expect(jointOf(four).joint).toHaveLength(10_000)
    const limit = /past the limit of 1,000 for correlated suppliers with units or slots; 5 costs for each/
    expect(() => jointOf(withLotKind(four, 'units'))).toThrow(limit)
    expect(firstProblem({ ...withLotKind(four, 'slots'), correlation: 0.5 })).toMatch(limit)
    const three = jointOf(withLotKind(edits.removeBidder(four, 3), 'units'))
    expect(() => edits.addValue(three, 0)).toThrow('1,100 profiles are past the limit of 1,000')
    expect(() => more(three, 0, 1)).toThrow(limit)
  })

  test('a market is stated in a line', () => {
    const texts = [
      ...READY_STARTS.map(({ draft }) => draft('.')),
      { ...newDraft(','), units: '2', ownValue: '1,5' },
    ]
    expect(texts.map((draft) => termsText(draft, new NumberStyle('en-US', '')))).toEqual([
      'Selling one item.',
      'Buying one item, worth 600,000 to us.',
      'Selling 3 units.',
      'Selling 3 slots.',
      'Selling 2 units, worth 1.5 each to us if unsold.',
    ])
  })
})

describe('bidders who are kept alike', () => {
  const six = more(edits.withBidder(newDraft('.'), 1, { name: 'Small firm' }), 1, 4)
  const kinds = (draft) => kindsOf(compileDraft(draft))

  test('are named after the first, and stored', () => {
    expect(namesOf(six).slice(1)).toEqual(['Small firm', ...[2, 3, 4, 5].map((at) => `Small firm ${at}`)])
    expect(namesOf(more(six, 0, 1)).at(-1)).toBe('Bidder G')
    expect(groupsOf(draftSchema.parse(JSON.parse(JSON.stringify(more(six, 0, 1)))))).toEqual([
      [0, 6],
      [1, 2, 3, 4, 5],
    ])
  })

  test.each([
    ['a cell', (draft) => edits.setCells(draft, 3, 0, 1, [[7]])],
    ['a new value', (draft) => edits.addValue(draft, 5)],
    ['a removed value', (draft) => edits.removeValue(draft, 1, 0)],
    ['a family', (draft) => edits.setFamily(draft, 2, familyOf('beta', { low: 0, high: 9, levels: 3 }))],
  ])('share %s, but not their names', (_, edit) => {
    const next = edit(six)
    expect(next.bidders[4].weights).not.toEqual(six.bidders[4].weights)
    expect([kinds(next), namesOf(next)]).toEqual([[[0], [1, 2, 3, 4, 5]], namesOf(six)])
    expect(next.bidders[0]).toBe(six.bidders[0])
  })

  test('go their own way once set apart', () => {
    const apart = edits.addValue(setApart(six, [2]), 2)
    expect(kinds(apart)).toEqual([[0], [1, 3, 4, 5], [2]])
    expect(groupsOf(more(apart, 2, 1))).toEqual([[0], [1, 3, 4, 5], [2, 6]])
    expect(groupsOf(jointOf(more(tender, 0, 1)))).toEqual([[0], [1], [2]])
  })

  test('are refused past the limit on bidders', () =>
    expect(() => more(six, 0, 95)).toThrow('101 bidders are past the limit of 100'))
})

test.each([...READY_STARTS, ...BLANK_STARTS])('$title can be stored, and its groups are alike', (start) => {
  const draft = draftSchema.parse(start.draft(','))
  expect(kindsOf(compileDraft(draft))).toEqual(groupsOf(draft))
  expect(draft.bidders.every(({ family }) => family.automatic)).toBe(true)
  expect(withFittedGrid(draft)).toEqual(draft)
})
