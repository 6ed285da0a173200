import { readFileSync } from 'node:fs'
import { read, utils } from '@e965/xlsx'
import { randomLcg } from 'd3-random'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { drawnIn } from '@shared/auction/draw'
import { ironedRule } from '@shared/auction/ironing'
import { kindsOf } from '@shared/auction/kinds'
import { ONE_ITEM } from '@shared/auction/lots'
import { certainly } from '@shared/auction/rule'
import { simpleRule } from '@shared/auction/simple'
import { nest } from '@shared/formats/nested'
import { readInstance } from '@shared/formats/read-instance'
import { stringifyWithRules } from '@shared/formats/rule-data'
import { frontierFile, mechanismFile } from '@shared/formats/write-mechanism'
import { toNumber } from '@shared/numbers/exact'
import { verifyMechanism } from '@shared/verify/verify'
import { workshopFile } from '@shared/workshop/workshop-file'
import { exportText } from '../../src-main/export/text-exports'
import { exportWorkbook } from '../../src-main/export/workbook'
import { openJson } from '../../src-main/import/open-json'
import { readMechanism } from '../../src-main/import/open-rule'
import { market } from '../support/markets'
import { caseFile } from '../support/oracle'
import { simpleTotals } from '../support/simple-oracle'
import { roundAt } from '../support/rounds'

const random = randomLcg(0.61)
const whole = (below) => Math.floor(random() * below)
const plain = (data) => JSON.parse(stringifyWithRules(data))
const opened = (data) => openJson(Buffer.from(stringifyWithRules(data)), '.')
const kindsIn = (file) => [...new Set(verifyMechanism(file).faults.map(({ kind }) => kind))]
const simple = (instance, reserves, credits) =>
  certainly(simpleRule({ reserves: reserves.map(String), credits: credits.map(String) }))

const STRONG = { name: '=1+1', values: [10, 15, 20], weights: [1, 1, 1] }
const WEAK = { name: '_x0041_', values: [8, 12], weights: [1, 1] }
const PAIR = readInstance(market([STRONG, WEAK]))
const PAIR_RULE = simple(PAIR, [11, 7], [0, 0.25])
const pairFile = () => plain(mechanismFile(PAIR, PAIR_RULE))

test('the tables hold the prices of the terms, and a tie goes to the first bidder', () => {
  const tables = {
    allocation: [
      [2, 2],
      [1, 1],
      [1, 1],
    ],
    payments: [
      [7, 7],
      [11, 15],
      [11, 15],
    ],
    simple: { reserves: [11, 7], credits: [0, 0.25] },
  }
  expect(pairFile()).toMatchObject({ version: 2, ...tables, exact: { revenue: '11' } })
  const points = [{ welfare: 15, revenue: 11, rule: PAIR_RULE[0].rule }]
  expect(frontierFile(PAIR, { points }, true).points[0]).toMatchObject(tables)
  expect(mechanismFile(PAIR, simple(PAIR, [11, 7], [1, 1.5]))).toMatchObject(tables)
  expect(verifyMechanism(pairFile())).toMatchObject({ faults: [], truthful: true, notChecked: [] })
  expect(verifyMechanism(pairFile()).checked).toEqual(expect.arrayContaining(Object.keys(tables)))
})

test.each([
  [[0, 1], {}, false],
  [[0, 1], { side: 'buy', ownValue: 11 }, true],
  [[0, 1, 1], { side: 'buy', ownValue: 14 }, false],
  [[0, 1, 0, 1], { units: 2, ownValue: 2 }, false],
  [[0, 1], { units: 3 }, false],
  [[1, 0, 1], { slots: [1, 0.5, 0.5, 0.2], side: 'buy', ownValue: 12 }, false],
  [[0, 1], { slots: [1, 0.3] }, true],
  [[0, 1], { slots: [0.7] }, false],
  [[0, 1, 2], {}, true],
])(
  'kinds %j with %j (joint: %s) verify as brute force has them, and not once changed',
  (kinds, terms, isJoint) => {
    for (let run = 0; run < 25; run++) {
      const tables = [0, 1, 2].map(() => {
        const values = [...new Set([0, 1, 2].map(() => whole(13)))]
        return { values, weights: isJoint ? undefined : values.map((_, at) => whole(4) + Number(at === 0)) }
      })
      const bidders = kinds.map((kind) => tables[kind])
      const joint = isJoint
        ? nest(
            bidders.map(({ values }) => values.length),
            (at) => (at ? whole(4) : 1),
          )
        : undefined
      const instance = readInstance({ ...market(bidders, joint), version: 2, ...terms })
      const reserves = []
      const credits = []
      for (const kind of kindsOf(instance)) {
        const reserve = whole(25) / 2
        const credit = kind[0] === 0 ? 0 : [0, 0.25, 0.5, 1][whole(4)]
        for (const bidder of kind) [reserves[bidder], credits[bidder]] = [reserve, credit]
      }
      const mechanism = simple(instance, reserves, credits)
      const file = plain(mechanismFile(instance, mechanism, { drawn: drawnIn(instance) }))
      const { format, version } = file
      const expected = simpleTotals(instance, reserves, credits)
      for (const form of [file, { format, version, instance: file.instance, simple: file.simple }]) {
        const { faults, totals } = verifyMechanism(form)
        expect(faults).toEqual([])
        expect(toNumber(totals.welfare)).toBeCloseTo(expected.welfare, 9)
        expect(toNumber(totals.revenue)).toBeCloseTo(expected.revenue, 9)
      }
      expect(readMechanism(file).drawn).toEqual(drawnIn(instance))
      expect(readMechanism(file).mechanism[0].rule.scores).toEqual(mechanism[0].rule.scores)
      let row = file.payments ?? file.charges
      while (Array.isArray(row[0])) row = row[whole(row.length)]
      row[whole(row.length)] += 0.001
      expect(kindsIn(file)).toContain('payment')
    }
  },
)

test.each([
  ['the other side of a tie', (file) => (file.allocation[1][1] = 2), 'terms'],
  ['a listed price', (file) => (file.payments[0] = [8, 8]), 'payment'],
  ['a price that rises with the bid', (file) => (file.payments[2][0] = 12), 'not-truthful'],
  ['another reserve', (file) => (file.simple.reserves[0] = 12), 'payment'],
  ['a negative reserve', (file) => (file.simple.reserves[1] = -1), 'terms'],
  ['a credit of -1', (file) => (file.simple.credits[1] = -1), 'terms'],
  ['no credit of 0', (file) => (file.simple.credits = [1, 1.5]), 'terms'],
  ['another total', (file) => (file.exact.revenue = '12'), 'total'],
  ['a draw of unlike bidders', (file) => (file.drawn = [[1, 2]]), 'draw'],
  ['a draw of a stranger', (file) => (file.drawn = [[3, 1]]), 'draw'],
  ['a bidder drawn twice', (file) => (file.drawn = [[1], [1]]), 'draw'],
])('%s is a fault', (_, change, kind) => {
  const file = pairFile()
  change(file)
  expect(kindsIn(file)).toContain(kind)
})

test('bidders of one kind need the same terms, and each bidder needs some', () => {
  const twins = readInstance(market([WEAK, { ...WEAK, name: 'B' }]))
  expect(kindsIn(plain(mechanismFile(twins, simple(twins, [8, 9], [0, 0]))))).toEqual(['terms'])
  expect(() => verifyMechanism({ ...pairFile(), simple: { reserves: [1], credits: [0, 0] } })).toThrow(
    'simple.reserves',
  )
})

test('version 1 ignores the terms and the draw, and says so', () => {
  const { warnings, faults } = verifyMechanism({ ...pairFile(), version: 1, drawn: 'any' })
  expect(warnings).toEqual(['"simple", "drawn" are ignored in a file of version 1'])
  expect(faults.map(({ kind }) => kind)).toContain('payment')
})

test('markets too large for a matrix are verified exactly', () => {
  const bidders = Array.from({ length: 20 }, (_, at) => ({
    values: Array.from({ length: 200 }, (_, level) => 10 + level * (1 + (at % 4))),
    weights: Array.from({ length: 200 }, (_, level) => 1 + ((level * (at % 4)) % 7)),
  }))
  for (const given of [
    caseFile('town'),
    market(bidders),
    { ...market(bidders), version: 2, units: 3, side: 'buy', ownValue: 900 },
  ]) {
    const instance = readInstance(given)
    const kindOf = instance.shape.map((_, bidder) =>
      kindsOf(instance).findIndex((kind) => kind.includes(bidder)),
    )
    const reserves = instance.bidders.map(({ values }) => values[values.length >> 1] + 0.5)
    const file = plain(
      mechanismFile(
        instance,
        simple(
          instance,
          reserves,
          kindOf.map((kind) => kind / 8),
        ),
      ),
    )
    expect(file.allocation ?? file.awards).toBeUndefined()
    expect(kindsIn(file)).toEqual([])
    expect(kindsIn({ ...file, revenue: file.revenue * 1.000001 })).toEqual(['total'])
  }
})

test('a simple pin or view makes a workshop of version 2, and scores are rebuilt from the terms', () => {
  const [packed] = opened(pairFile()).markets
  const file = plain(workshopFile([packed]))
  expect(file.version).toBe(2)
  file.markets[0].pins[0].mechanism[0].rule.scores = [
    [9, 9, 9],
    [0, 0],
  ]
  expect(opened(file).markets[0].pins).toEqual(packed.pins)
  file.markets[0].pins[0].mechanism[0].rule.simple = { reserves: ['1'], credits: ['0'] }
  expect(opened(file).problems).toEqual([expect.stringContaining('without pin 1')])
  const knee = { choice: { kind: 'knee' } }
  const views = [
    knee,
    { ...knee, simple: 'reserve' },
    { choice: { kind: 'terms', reserves: ['1', '2'], credits: ['0', '0'] } },
  ]
  const files = views.map((view) => workshopFile([{ ...packed, pins: [], view }]))
  expect(files.map(({ version }) => version)).toEqual([1, 2, 2])
  expect(files.map((each) => opened(each).markets[0].view)).toEqual(views)
})

test('a stored simple tender keeps opening', () => {
  const { mechanism, drawn } = readMechanism(
    JSON.parse(readFileSync('test/fixtures/formats/version-2/simple.json', 'utf8')),
  )
  expect(mechanism[0].rule).toEqual({
    kind: 'simple',
    reserves: ['9', '21/2', '21/2'],
    credits: ['0', '1/4', '1/4'],
  })
  expect(drawn).toEqual([[1, 2]])
})

test('text exports have the real prices, and the JSON has the draw', () => {
  const exported = (kind) => exportText({ kind, instance: PAIR.file, mechanism: PAIR_RULE, name: '' })
  const rows = Papa.parse(exported('matrix-csv').trim(), { dynamicTyping: true }).data.slice(1)
  expect(rows.map((row) => row.slice(4))).toEqual([
    [7, 11, 7],
    [7, 15, 7],
    [11, 11, 12],
    [15, 15, 12],
    [11, 11, 16],
    [15, 15, 16],
  ])
  expect(exported('latex')).toContain('$20$ & (1) $11$ & (1) $15$ & $16$')
  const five = readInstance(caseFile('five-alike'))
  const mechanism = certainly(ironedRule(five.bidders, { welfare: 1n, revenue: 0n }))
  const file = JSON.parse(exportText({ kind: 'mechanism', instance: five.file, mechanism, name: '' }))
  expect(file).toMatchObject({ version: 2, drawn: [[1, 2, 3, 4, 5]] })
})

function sheetsOf(instance, mechanism) {
  const { Sheets } = read(
    exportWorkbook({ kind: 'workbook', instance: instance.file, mechanism, name: '@rule' }),
  )
  expect(
    Object.values(Sheets)
      .flatMap(Object.values)
      .filter((cell) => cell.f),
  ).toEqual([])
  return Object.fromEntries(
    Object.entries(Sheets).map(([name, sheet]) => [name, utils.sheet_to_json(sheet, { header: 1 })]),
  )
}

test('a workbook holds the terms, with names as text', () => {
  const sheets = sheetsOf(PAIR, PAIR_RULE)
  expect(Object.keys(sheets)).toEqual(['Instructions', 'Bidders', 'Terms'])
  expect(sheets.Bidders.slice(1)).toEqual([
    [1, '=1+1'],
    [2, '_x0041_'],
  ])
  expect(sheets.Terms.slice(1)).toEqual([
    [1, 11, 0],
    [2, 7, 0.25],
  ])
})

test.each([1, 2])("a workbook's tables name the winners of a rule with referees (version %i)", (version) => {
  const given = JSON.parse(readFileSync(`test/fixtures/formats/version-${version}/referees.json`, 'utf8'))
  const { instance } = readMechanism(given)
  const scored = { ...given, allocation: undefined, awards: undefined }
  const [{ rule }] = readMechanism(scored).mechanism
  const { Scores, Referees } = sheetsOf(instance, certainly(rule))
  expect([2, 3].map((column) => Scores.slice(1).map((row) => row[column]))).toEqual(
    [given.scores, given.second.scores].map((table) => table.flat().map((score) => score ?? 'never')),
  )
  for (let run = 0; run < 200; run++) {
    const profile = instance.shape.map(whole)
    const bids = profile.map((at, bidder) => instance.bidders[bidder].values[at])
    const decider = Referees.slice(1).find(([place, mark]) => bids[place - 1] !== mark)
    const column = decider && bids[decider[0] - 1] < decider[1] ? 2 : 3
    const scores = bids.map((bid, at) => Scores.find((row) => row[0] === at + 1 && row[1] === bid)[column])
    expect(scores.indexOf(Math.max(...scores.filter(Number.isInteger)))).toBe(
      roundAt({ ...instance, lots: ONE_ITEM }, rule, profile).winner,
    )
  }
})

test('a workbook holds each auction of a lottery, and thresholds for each bidder', () => {
  const rule = { kind: 'thresholds', thresholds: Uint16Array.of(1, 2, 0, 1, 2) }
  const sheets = sheetsOf(PAIR, [
    { probability: '1/3', rule },
    { ...PAIR_RULE[0], probability: '2/3' },
  ])
  expect(sheets.Lottery.slice(1)).toEqual([
    [1, '1/3'],
    [2, '2/3'],
  ])
  expect(sheets['Thresholds 1 (1)'].slice(1)).toEqual([
    [8, 15],
    [12, 20],
  ])
  expect(sheets['Thresholds 2 (1)'].slice(1)).toEqual([
    [10, 8],
    [15, 12],
    [20, 'never'],
  ])
  expect(sheets['Terms (2)']).toHaveLength(3)
})
