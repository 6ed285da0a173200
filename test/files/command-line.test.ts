// Runs the built command, as users do.
import { spawnSync } from 'node:child_process'
import { accessSync, constants } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { simulatedLog } from '../support/simulated-log'
import { bin } from '../../package.json'

const FIGURE_2 = 'test/cases/figure-2.json'

function run(args, input = '', env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin['auction-frontier'], ...args], {
    input,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  })
  return { status, stdout, stderr }
}

function json(args, input?) {
  const { status, stdout, stderr } = run([...args, '--json'], input)
  expect(status, stderr).toBe(0)
  return JSON.parse(stdout)
}

describe('solve', () => {
  test('prints the frontier format', () => {
    const frontier = json(['solve', FIGURE_2, '--exact', '--mechanisms'])
    expect(frontier).toMatchObject({
      format: 'auction-frontier/frontier',
      version: 1,
      epsilon: 0,
      complete: true,
      seconds: expect.any(Number),
    })
    expect(frontier.points[2]).toEqual({
      welfare: 47 / 3,
      revenue: 41 / 3,
      exact: { welfare: '47/3', revenue: '41/3' },
      allocation: [
        [1, 2],
        [1, 1],
      ],
    })
    expect(Object.keys(json(['solve', FIGURE_2]).points[0])).toEqual(['welfare', 'revenue'])
    expect(json(['solve', FIGURE_2, '--randomized']).points).toHaveLength(3)
  })

  test('prints a table', () =>
    expect(run(['solve', FIGURE_2, '--exact']).stdout).toMatch(
      /Exact: 5 auctions[^]*3 +15.66666667 +13.66666667 +47\/3 +41\/3/,
    ))

  test('gives its best so far at a time limit', () => {
    const frontier = json([
      'solve',
      'test/cases/large/bimodal-300.json',
      '--epsilon',
      '1e-8',
      '--time-limit',
      '0.01',
    ])
    expect([frontier.complete, frontier.epsilon > 1e-8, frontier.points.length >= 2]).toEqual([
      false,
      true,
      true,
    ])
  })

  test('runs HiGHS for correlated bidders', () => {
    const bidders = Array(3).fill({ values: [1, 2, 4, 7] })
    const joint = [0, 1, 2, 3].map((i) =>
      [0, 1, 2, 3].map((j) => [0, 1, 2, 3].map((k) => 1 + ((i * j + k) % 4))),
    )
    const instance = JSON.stringify({ format: 'auction-frontier/instance', version: 1, bidders, joint })
    expect(json(['solve', '-'], instance)).toMatchObject({ method: 'integer programs', complete: true })
  })
})

test.each([
  [
    ['pick', '--min-welfare', '15'],
    ['47/3', '41/3'],
  ],
  [
    ['pick', '--min-revenue', '14', '--exact'],
    ['44/3', '14'],
  ],
  [
    ['pick', '--min-welfare', '92.5%', '--min-revenue', '11.5'],
    ['142/9', '106/9'],
  ],
  [
    ['pick', '--min-welfare', '16', '--randomized'],
    ['16', '13'],
  ],
  [
    ['pick', '--lambda', '10'],
    ['17', '11'],
  ],
  [
    ['pick', '--knee'],
    ['47/3', '41/3'],
  ],
  [
    ['exact-value', '--welfare', '142/9'],
    ['142/9', '106/9'],
  ],
  [
    ['gap', '--welfare', '14.5', '--revenue', '13.8', '--method', 'fptas'],
    ['44/3', '14'],
  ],
])('%j gives a mechanism that verifies', ([verb, ...options], [welfare, revenue]) => {
  const mechanism = json([verb, FIGURE_2, ...options])
  expect(json(['verify', '-'], JSON.stringify(mechanism))).toMatchObject({
    valid: true,
    truthful: true,
    exact: { welfare, revenue },
  })
})

test('the answer no is status 1', () => {
  const lying = JSON.stringify({
    ...json(['pick', FIGURE_2]),
    allocation: [
      [1, 1],
      [2, 2],
    ],
  })
  expect(run(['verify', '-'], lying)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('At the profile (20, 2), Bidder 1 loses'),
  })
  expect(run(['pick', FIGURE_2, '--min-welfare', '18'])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('The most welfare possible is 17.'),
  })
  expect(run(['exact-value', FIGURE_2, '--revenue', '1/7']).status).toBe(1)
})

test.each([
  ['long-epsilon', 0, /^Truthful[^]*Not checked: epsilon/],
  ['unchecked-epsilon', 0, /^Truthful[^]*Not checked: epsilon/],
  ['unchecked-thresholds', 1, /^Not valid: the thresholds are wrong/],
  ['second-price', 1, /^Not valid: the payments .* No bidder gains by lying/],
  ['odd-referee', 1, /^Not valid: the scores .* No bidder gains by lying/],
])('verify gives the real verdict on %s', (name, status, text) => {
  const path = `test/cases/claims/${name}.json`
  expect(run(['verify', path])).toMatchObject({ status, stdout: expect.stringMatching(text) })
  expect(JSON.parse(run(['verify', path, '--json']).stdout)).toMatchObject({
    valid: status === 0,
    truthful: true,
    checked: expect.arrayContaining(['truthfulness']),
  })
})

test('textbook scores the classic auctions', () => {
  expect(
    json(['textbook', FIGURE_2, '--reserve', '12']).auctions.map(({ id, exact }) => [id, exact.revenue]),
  ).toEqual([
    ['vickrey', '4'],
    ['myerson', '130/9'],
    ['common-reserve', '8'],
    ['monopoly-reserves', '130/9'],
    ['posted-price', '40/3'],
  ])
})

test('import needs no options for a plain table, and its output solves', () => {
  const { stdout, stderr } = run(['import', 'test/fixtures/tables/distributions.csv'])
  expect([stderr, JSON.parse(stdout).bidders[0]]).toEqual([
    'Read 5 rows as distributions (headings on line 1): bidder "bidder"; amounts "value"; weights "probability".\n',
    { name: 'Zoë', values: [1100, 2000.5], weights: [0.25, 0.75] },
  ])
  expect(json(['solve', '-'], stdout).complete).toBe(true)
  expect(
    json([
      'import',
      'test/fixtures/tables/bids.csv',
      '--split-by',
      'region',
      '--step',
      '1000',
      '--filter',
      'auction=101',
    ]).bidders,
  ).toEqual([
    { name: 'Nord', values: [2000], weights: [1] },
    { name: 'Süd', values: [1000], weights: [1] },
  ])
})

test.each([
  [['solve', 'absent.json'], '', 'absent.json: there is no such file'],
  [['solve', 'test'], '', 'test: this is a folder'],
  [['solve', '-'], '{"format": 1,\n}}', 'standard input: line 2, column 2'],
  [['solve', FIGURE_2, '--epsilon', '0'], '', 'use --exact'],
  [['solve', FIGURE_2, '--epsilon', '0.1', '--exact'], '', 'cannot be used with'],
  [['solve', 'test/cases/five-binary.json', '--method', 'fptas'], '', 'one or two bidders'],
  [['pick', FIGURE_2, '--min-welfare', 'lots'], '', '"lots" is not a number'],
  [['verify', FIGURE_2], '', 'expected "auction-frontier/mechanism"'],
  [['import', '-'], 'value;weight\n1.000;1', '(--decimal-mark)'],
  [['frobnicate'], '', 'unknown command'],
])('bad input is status 2 and one line (%#)', (args, input, message) => {
  const { status, stdout, stderr } = run(args, input)
  expect([status, stdout, stderr.trim().split('\n').length]).toEqual([2, '', 1])
  expect(stderr).toContain(message)
})

test('score runs a pick on its own market, and refuses one of another size', () => {
  const mechanism = run(['pick', FIGURE_2, '--json']).stdout
  expect(json(['score', '-', FIGURE_2], mechanism).exact).toEqual({ welfare: '130/9', revenue: '130/9' })
  const { status, stderr } = run(['score', '-', 'test/cases/one-bidder.json'], mechanism)
  expect([status, stderr]).toEqual([2, expect.stringMatching(/for 2 bidders, and the market has 1/)])
})

test('assess is seeded, and its mechanism verifies and holds no bids', () => {
  const log = simulatedLog(2, 30)
  const args = ['assess', '-', '--split-by', 'type', '--min-welfare', '95%']
  const [first, again, other] = [1, 1, 2].map((seed) => json([...args, '--seed', String(seed)], log))
  expect([again, other.promised]).toEqual([first, first.promised])
  expect(other.range).not.toEqual(first.range)
  expect(json(['verify', '-'], JSON.stringify(first.mechanism))).toMatchObject({
    valid: true,
    notChecked: ['epsilon'],
  })
  expect(run(['assess', '-'], 'bid\n1\n2').stderr).toMatch(/which bids met in one auction.*--auction/)
})

test.runIf(process.platform === 'linux')(
  'with no display, the app says so and shows the command line',
  () => {
    expect(run([], '', { DISPLAY: '', WAYLAND_DISPLAY: '' }).stderr).toMatch(
      /no display[^]*solve \[options\] <INSTANCE>/,
    )
  },
)

test('the built command is executable, as npx needs', () => {
  expect(() => accessSync('out/main/bin.js', constants.X_OK)).not.toThrow()
})
