import { expect, test } from 'vitest'
import { kindsOf } from '@shared/auction/kinds'
import { readInstance } from '@shared/formats/read-instance'
import { market } from '../support/markets'

test('independent bidders are of one kind when their values and chances agree', () => {
  const bidders = [
    { values: [1, 2], weights: [1, 3] },
    { values: [1, 3], weights: [1, 3] },
    { values: [1, 2], weights: [0.25, 0.75] },
    { values: [1, 2], weights: [3, 1] },
    { values: [1, 2, 3], weights: [1, 3, 0] },
  ]
  expect(kindsOf(readInstance(market(bidders)))).toEqual([[0, 2], [1], [3], [4]])
})

test('correlated bidders with the same marginals are of one kind only if the joint table allows the swap', () => {
  const table = (weight) => [0, 1].map((a) => [0, 1].map((b) => [0, 1].map((c) => weight(a, b, c))))
  const kinds = (weight) => kindsOf(readInstance(market(Array(3).fill({ values: [1, 2] }), table(weight))))
  expect(kinds((a, _, c) => (a === c ? 3 : 1))).toEqual([[0, 2], [1]])
  expect(kinds((a, b, c) => 1 + a + b + c)).toEqual([[0, 1, 2]])
})
