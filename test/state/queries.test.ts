import { openWindow, until } from '../support/window'
import { expect, test } from 'vitest'
import { ref } from 'vue'
import { queryKey } from '@shared/api/queries'
import { certainly } from '@shared/auction/rule'
import { useAnswer } from '../../src-renderer/state/answers'
import { caseFile } from '../support/oracle'

const instance = caseFile('uniform-10')

test('a key changes with every number of the market, and with no name', () => {
  const [first, second] = instance.bidders
  const key = (change) => queryKey('landmarks', { instance: { ...instance, ...change } })
  const changes = [
    {},
    { side: 'buy' },
    { ownValue: 1 },
    { units: 2 },
    { slots: [2, 1] },
    { joint: [[1]] },
    { bidders: [first] },
    { bidders: [{ ...first, values: [...first.values, 99] }, second] },
    { bidders: [{ ...first, weights: first.values.map((_, at) => at + 1) }, second] },
  ]
  expect(new Set(changes.map(key)).size).toBe(changes.length)
  expect(key({ name: 'Other', notes: 'More', bidders: [{ ...first, name: 'Z' }, second] })).toBe(key({}))
})

test('a key tells rules apart, and stays short however large they are', () => {
  const rule = (threshold) => ({ kind: 'thresholds', thresholds: new Uint16Array(100_000).fill(threshold) })
  const key = (chosen) => queryKey('whatIf', { instance, mechanism: certainly(chosen) })
  const first = rule(1)
  expect(key(first)).toBe(key(first))
  expect(key(first)).not.toBe(key(rule(2)))
  expect(key(first).length).toBeLessThan(300)
})

test('an answer or a failure is shown only under its own key, from the very moment that the key changes', async () => {
  const window = openWindow()
  const reserve = ref(2)
  const asked = useAnswer('firstPrice', () => reserve.value && { instance, reserve: reserve.value })
  const pending = { answer: undefined, isPending: true, failure: '' }
  expect(asked).toMatchObject(pending)
  await until(() => asked.answer)
  window.fail('firstPrice')
  reserve.value = 3
  expect(asked).toMatchObject(pending)
  await until(() => asked.failure)
  expect(asked).toMatchObject({ answer: undefined, isPending: false, failure: 'It failed on purpose.' })
  reserve.value = 4
  expect(asked).toMatchObject(pending)
  reserve.value = undefined
  expect(asked).toMatchObject({ ...pending, isPending: false })
  expect(window.sent('firstPrice').map((sent) => sent.reserve)).toEqual([2, 3])
})
