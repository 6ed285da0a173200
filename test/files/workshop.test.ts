import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { certainly } from '@shared/auction/rule'
import { supportKey } from '@shared/auction/support'
import { compileDraft } from '@shared/design/compile'
import { draftOf } from '@shared/design/draft'
import { stringifyWithRules } from '@shared/formats/rule-data'
import { InputError, userMessageOf } from '@shared/input-error'
import { lessonDraft, LESSONS } from '@shared/lessons/lessons'
import { paintingOf } from '@shared/workshop/market-view'
import { workshopFile } from '@shared/workshop/workshop-file'
import { openJson } from '../../src-main/import/open-json'
import { ask, solve } from '../../src-main/solver'
import { Library } from '../../src-main/store/library'
import { fingerprintOf } from '../../src-main/store/results'
import { correlatedMarket, independentMarket } from '../bench/families'
import { market } from '../support/markets'
import { caseFile, CASES } from '../support/oracle'

const written = (markets) => JSON.parse(stringifyWithRules(workshopFile(markets))).markets
const fileOf = (markets) =>
  Buffer.from(stringifyWithRules({ format: 'auction-frontier/workshop', version: 1, markets }))
const folder = mkdtempSync(join(tmpdir(), 'auction-frontier-'))
let packed

/** Every lesson and every kind of market, each with its result, a pin of each kind of rule found, and a view. */
beforeAll(async () => {
  const files = [
    ...CASES.map(({ file }) => file),
    caseFile('town'),
    independentMarket(6, 7),
    correlatedMarket([4, 4, 4]),
    market([{ values: [1, 2] }], [1, 1]),
    market([{ values: [0], weights: [1] }]),
    market([1, 2, 3].map((value) => ({ values: [value], weights: [1] }))),
  ]
  const drafts = [
    ...LESSONS.map((lesson) => lessonDraft(lesson, '.')),
    ...files.map((file) => draftOf(file, ',')),
  ]
  const library = new Library(join(folder, 'first'))
  for (const draft of drafts) {
    const instance = compileDraft(draft)
    const result = await solve(instance, { precision: 0.002 }, { timeLimit: 1 })
    const query = { kind: 'floors', welfare: '99%', epsilon: 0.01, randomized: true } as const
    const rules = result.points.map(({ rule }) => rule)
    const mechanisms = [
      (await ask(instance, query)).mechanism,
      certainly(rules.find(({ second }) => second) ?? rules[0]),
    ]
    const support = supportKey(instance)
    const pins = mechanisms.map((mechanism, at) => ({
      id: randomUUID(),
      name: `Pick ${at}`,
      support,
      mechanism,
    }))
    const view = {
      choice: { kind: 'floor', axis: 'welfare', text: '97%', lottery: true },
      rival: pins[0].id,
      bids: instance.shape.map(() => 2.5),
      painting: paintingOf([2, 2], Int8Array.of(0, -1, 1, 1)),
    }
    library.markets.add({ draft, instance: instance.file, precision: 0.002, pins, view })
    library.results.save(fingerprintOf(instance.file), 0.002, result)
  }
  packed = written(library.pack())
  library.close()
}, 120_000)
afterAll(() => rmSync(folder, { recursive: true }))

test('a library of every lesson and every kind of market and rule comes back whole', () => {
  const rules = packed.flatMap(({ pins }) =>
    pins.flatMap(({ mechanism }) => mechanism.map(({ rule }) => rule)),
  )
  expect(new Set(rules.map(({ kind, second }) => (second ? 'referees' : kind))).size).toBe(3)
  expect(packed.some(({ pins }) => pins[0].mechanism.length > 1)).toBe(true)

  const { markets, problems } = openJson(fileOf(packed), '.')
  const library = new Library(join(folder, 'second'))
  library.unpack(markets)
  const again = written(library.pack())
  library.close()
  expect(problems).toEqual([])
  expect(again).toEqual(packed)
})

test.each([
  ['no market at all', () => 7, /^Market 2 was left out: expected an object, found 7\.$/, 2],
  [
    'a bad instance',
    (own) => ({ ...own, instance: { ...own.instance, bidders: [] } }),
    /^Market 2 \("Figure 2.* was left out: instance: bidders: at least one/,
    2,
  ],
  ['a bad draft', (own) => ({ ...own, draft: { name: 'X' } }), /^Market 2 \("X"\) opens as plain tables/, 3],
  [
    'a bad pin',
    (own) => ({ ...own, pins: [{ ...own.pins[0], support: '1;;x' }] }),
    /without pin 1 \("Pick 0"\): support/,
    3,
  ],
])('%s keeps out only itself, and is named', (_name, spoil, message, count) => {
  const { markets, problems } = openJson(fileOf([packed[0], spoil(packed[1]), packed[2]]), '.')
  expect([markets.length, problems]).toEqual([count, [expect.stringMatching(message)]])
  expect(written(markets).at(-1)).toEqual(packed[2])
})

test('an odd view or result falls back without a word, since neither is lost work', () => {
  const view = { choice: { kind: 'later' }, bids: [1, 2], painting: { shape: [2, 2], runs: [1, 400] } }
  const { markets, problems } = openJson(fileOf([{ ...packed[1], view, result: { points: 3 } }]), '.')
  expect([markets[0].view, markets[0].result, problems]).toEqual([
    { choice: { kind: 'knee' }, bids: [1, 2] },
    undefined,
    [],
  ])
})

test("a slip of the app's own goes to the log, and not to the user", () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => undefined)
  const slip = new TypeError('Reduce of empty array with no initial value')
  expect([slip, new InputError('line 3: no')].map(userMessageOf)).toEqual([
    expect.stringMatching(/^The app ran into a fault/),
    'line 3: no',
  ])
  expect(log.mock.calls).toEqual([[slip]])
  log.mockRestore()
})
