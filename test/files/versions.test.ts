import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { readInstance } from '@shared/formats/read-instance'
import { stringifyWithRules } from '@shared/formats/rule-data'
import { mechanismFile } from '@shared/formats/write-mechanism'
import { workshopFile } from '@shared/workshop/workshop-file'
import { openJson } from '../../src-main/import/open-json'

const plain = (data) => JSON.parse(stringifyWithRules(data))
const fixture = (version, name) =>
  JSON.parse(readFileSync(`test/fixtures/formats/version-${version}/${name}`, 'utf8'))
const open = (file) => openJson(Buffer.from(JSON.stringify(file)), '.')

describe.each([1, 2])('version %i', (version) => {
  test.each(['lottery', 'matrix', 'scores', 'referees'])('%s.json is written again as it was', (name) => {
    const file = fixture(version, `${name}.json`)
    const { markets, problems } = open(file)
    const [{ instance, pins }] = markets
    const again = mechanismFile(readInstance(instance), pins[0].mechanism, {
      name: file.name,
      epsilon: file.epsilon,
    })
    expect([file.version, problems]).toEqual([version, []])
    expect(plain(again)).toEqual(file)
  })

  test('a workshop is written again with its version', () => {
    const { markets, problems } = open(fixture(version, 'workshop.afw'))
    expect([workshopFile(markets).version, problems]).toEqual([version, []])
  })
})

test('a market of version 2 that uses nothing new is written as version 1', () => {
  const file = fixture(1, 'instance.json')
  const [market] = open({ ...file, version: 2, side: 'sell', ownValue: 0, units: 1 }).markets
  expect([plain(market.instance), workshopFile([market]).version]).toEqual([file, 1])
})

test("a pin or a draft left from a buyer's market keeps a workshop from an older release", () => {
  const [market] = open(fixture(1, 'workshop.afw')).markets
  const [{ pins }] = open(fixture(2, 'workshop.afw')).markets
  const withPins = { ...market, pins }
  const withDraft = { ...market, draft: { ...market.draft, side: 'buy' } }
  expect([withPins, withDraft].map((each) => workshopFile([each]).version)).toEqual([2, 2])
  expect(open(plain(workshopFile([withPins]))).markets[0].pins).toEqual(pins)
})

test('a stored result with lots is rescored, and a pin must suit the lots that it was made for', () => {
  const file = fixture(2, 'workshop.afw')
  const [, slots] = file.markets
  slots.result.points[0].revenue *= 1.001
  slots.pins[0].support = slots.pins[0].support.replace(/\|[\d,]+$/, '|2')
  const { markets, problems } = open(file)
  expect([markets[1].result, markets[1].pins]).toEqual([undefined, []])
  expect(problems).toEqual([expect.stringMatching(/^Market 2 .* without pin 1 .* not a valid auction/)])
})

test.each([1, 2])(
  'the results and pins of a workshop of version %i are written again as they were',
  (version) => {
    const given = JSON.parse(readFileSync(`test/fixtures/formats/version-${version}/workshop.afw`, 'utf8'))
    const written = JSON.parse(stringifyWithRules(workshopFile(open(given).markets)))
    const parts = ({ markets }) => markets.map(({ pins, result }) => [pins, result?.points, result?.ceiling])
    expect(given.markets.some(({ result }) => result?.ceiling)).toBe(true)
    expect(parts(written)).toEqual(parts(given))
  },
)
