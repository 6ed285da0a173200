// Runs the built command on markets with an own value, buying or lots.
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { bin } from '../../package.json'
import { asText } from '../support/oracle'
import { TENDER } from '../support/award-files'
import { awardScorerOf, awardsIn, SUPPLY_CASES } from '../support/award-oracle'

function run([command, ...options], file) {
  const args = [bin['auction-frontier'], command, '-', ...options]
  return spawnSync(process.execPath, args, { input: JSON.stringify(file), encoding: 'utf8' })
}

function printed(args, file) {
  const { status, stdout, stderr } = run(args, file)
  expect(status, stderr).toBe(0)
  return stdout
}

const json = (args, file) => JSON.parse(printed([...args, '--json'], file))
const flat = (tables) => tables.map((table) => table.flat(Infinity))

test.each(SUPPLY_CASES)('$name: the printed tables are the reference set', ({ file, pareto }) => {
  const frontier = json(['solve', '--exact', '--mechanisms'], file)
  const scored = frontier.points.map((point) => awardScorerOf(file)(awardsIn(file, point)))
  expect([frontier.version, asText(scored)]).toEqual([2, asText(pareto)])
  const isOneLot = (file.slots?.length ?? file.units ?? 1) === 1
  frontier.points.forEach(({ allocation, charges }, at) => {
    expect(Boolean(allocation)).toBe(isOneLot)
    if (!isOneLot) expect(flat(charges)).toEqual(scored[at].charges.map((list) => list.map(Number)))
  })
  const picked = json(['pick', '--min-welfare', '99%', '--randomized'], file)
  expect(json(['verify'], picked)).toMatchObject({ valid: true, exact: picked.exact })
})

test('a buyer reads of savings and spending, and never of revenue', () => {
  const texts = [
    printed(['solve', '--exact'], TENDER),
    printed(['pick', '--min-welfare', '100%'], TENDER),
    printed(['verify'], json(['pick', '--min-welfare', '100%'], TENDER)).split('Checked')[0],
    printed(['textbook'], TENDER),
  ]
  for (const text of texts)
    expect([/savings/i.test(text), /revenue|\bpays\b/i.test(text)]).toEqual([true, false])
  expect(texts[0]).toMatch(/Spending[^]* 3.325 +2.125 +5.625 /)
  expect(texts[1]).toMatch(/Spending +5.625[^]*A gets +is paid[^]*\n4 +5 +0.7 +4 +0.3 +1.5\n/)
  expect(texts[2]).toContain('Spending  5.625 (45/8)')
})

test('a buyer who must buy gets the gap in money, within the share of spending asked for', () => {
  const large = JSON.parse(readFileSync('test/cases/large/bimodal-300.json', 'utf8'))
  const market = { ...large, version: 2, side: 'buy', ownValue: 1e5 }
  const text = printed(['solve', '--epsilon', '0.5%', '--of-spending'], market)
  const [, money, percent] = /at most ([\d.]+) \(([\d.]+)% of spending\)/.exec(text).map(Number)
  const spending = Number(/\n *1 +\S+ +\S+ +(\S+)/.exec(text)[1])
  expect(percent).toBeLessThanOrEqual(0.5)
  expect((100 * money) / spending / percent).toBeCloseTo(1, 0)
  expect(run(['solve', '--of-spending'], large)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--of-spending'),
  })
})

test.each([
  [['solve']],
  [['pick']],
  [['gap', '--welfare', '0', '--revenue', '0']],
  [['exact-value', '--welfare', '0']],
  [['textbook']],
  [['import']],
])('%s warns of the fields that version 1 ignores, and answers in version 1', (args) => {
  const { status, stdout, stderr } = run([...args, '--json'], { ...TENDER, version: 1 })
  expect([status, JSON.parse(stdout).version]).toEqual([0, 1])
  expect(stderr).toMatch(/^warning: standard input: "side", "ownValue", "slots" are ignored/)
})

test('a textbook file has the version of its market', () =>
  expect(json(['textbook'], TENDER).version).toBe(2))

test('totals under a huge own value keep the digits that tell auctions apart', () => {
  const market = { ...TENDER, ownValue: 1e10 }
  // The best auction's work costs 4.3, 6.4, 5.9 and 9.2 at the four profiles, or 7.125 on average.
  for (const args of [['solve', '--exact'], ['pick', '--min-welfare', '100%'], ['textbook']])
    expect(printed(args, market)).toContain(' 9999999992.875 ')
})
