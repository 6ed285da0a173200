import { expect, test } from 'vitest'
import { History } from '../../src-renderer/state/history'

/** A history of these states, of which the first is the start. Gives the states that Undo then goes through. */
function undoneAfter(states, gestures = []) {
  const history = new History()
  for (let at = 1; at < states.length; at++)
    history.record(states[at - 1], states[at], 'design', gestures[at - 1])
  const undone = []
  while (history.peek('undo')) undone.push(history.travel('undo', undone.at(-1) ?? states.at(-1)).snapshot)
  return undone
}
const named = (names) => [...names].map((name) => ({ name }))
const counting = (length) => Array.from({ length }, (_, at) => at)

test('the changes of one gesture are one step', () => {
  const gestures = ['drag', 'drag', 'keys', undefined, undefined]
  expect(undoneAfter(named('abcdef'), gestures)).toEqual(named('edca'))
})

test('a gesture that ends where it began is no step, and is one again if it goes on', () => {
  expect(undoneAfter(named('abcb'), [undefined, 'drag', 'drag'])).toEqual(named('a'))
  expect(undoneAfter(named('abcbd'), [undefined, 'drag', 'drag', 'drag'])).toEqual(named('ba'))
})

test('a change after Undo is a step of its own, and leaves nothing to redo', () => {
  const [a, b, c, d] = named('abcd')
  const history = new History()
  history.record(a, b, 'design')
  history.record(b, c, 'explore', 'keys')
  history.travel('undo', c)
  expect(history.peek('redo')).toMatchObject({ snapshot: c, screen: 'explore' })
  history.record(b, d, 'explore', 'keys')
  expect(history.peek('redo')).toBeUndefined()
  expect(history.peek('undo').snapshot).toBe(b)
})

test('small edits of the largest market keep 200 steps, since they share its tables', () => {
  const table = counting(400_000)
  const undone = undoneAfter(counting(250).map((name) => ({ name, table })))
  expect(undone.map(({ name }) => name)).toEqual(counting(249).slice(-200).reverse())
})

test('steps that each hold other tables keep 32 MB, and always the last', () => {
  const withTables = (count, length) => counting(count).map((name) => ({ name, table: counting(length) }))
  expect(undoneAfter(withTables(14, 400_000)).map(({ name }) => name)).toEqual([12, 11, 10, 9, 8, 7, 6, 5, 4])
  const huge = counting(3).map((name) => ({ name, table: new Uint8Array(40_000_000) }))
  expect(undoneAfter([...huge.slice(0, 2), { name: 2 }]).map(({ name }) => name)).toEqual([1])
})
