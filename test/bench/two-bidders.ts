import { parseJson } from '@shared/formats/json'
import { readInstance } from '@shared/formats/read-instance'
import { solve } from '../../src-main/solver'
import { LineTable } from '../../src-main/solver/lines/line-table'
import { Sweeper } from '../../src-main/solver/two-bidders/sweep'
import { caseFile, CASES } from '../support/oracle'
import { againstBaseline } from './baseline'
import { runCommand } from './command'
import { TWO_BIDDER_FAMILIES } from './families'
import { figure, geometricMean, medianOf, milliseconds, table } from './measure'

const FAMILIES = Object.entries(TWO_BIDDER_FAMILIES)
const SIZES = [20, 50, 100, 300, 1000]

/** The median solve time in a warm process, as in the app, whose solver process stays alive. */
async function timeSolve(instance, precision) {
  const frontier = await solve(instance, { precision })
  if (!frontier.complete) throw new Error(`${instance.name} did not reach ε = ${precision}.`)
  const time = await medianOf(frontier.seconds > 0.3 ? 3 : 9, () =>
    milliseconds(() => solve(instance, { precision })),
  )
  return { frontier, time }
}

async function warmUp() {
  for (const [, make] of FAMILIES) await timeSolve(readInstance(make(60)), 0.001)
}

export async function scaling() {
  await warmUp()
  for (const epsilon of [0.01, 0.001]) {
    const row = table(`Solve time at ε = ${100 * epsilon}%, in ms (points returned)`, [
      'Family',
      ...SIZES.map((h) => `h = ${h}`),
      '1000 / 100',
    ])
    for (const [name, make] of FAMILIES) {
      const runs = []
      for (const h of SIZES) runs.push(await timeSolve(readInstance(make(h)), epsilon))
      row(
        name,
        ...runs.map(({ time, frontier }) => `${figure(time)} (${frontier.points.length})`),
        `${figure(runs[4].time / runs[2].time)}×`,
      )
    }
  }
}

export async function costs() {
  const row = table('Costs at ε = 0.1%', [
    'Family',
    'Sweep, ns a cell',
    'Reading h = 1000, ms',
    'Fresh process h = 100, ms',
    'Fresh process h = 1000, ms',
    'Its peak memory, MB',
  ])
  for (const [name, make] of FAMILIES) {
    const text = JSON.stringify(make(1000))
    const read = () => readInstance(parseJson(text))
    const sweeper = new Sweeper(new LineTable(read()))
    const sweep = await medianOf(51, (run) =>
      milliseconds(() => sweeper.best({ welfare: run / 50, revenue: 1 - run / 50 }, sweeper.unlimited)),
    )
    const fresh = (content) => runCommand('solve', 'market.json', content, '--epsilon', '0.001', '--json')
    const freshTime = (content) => medianOf(3, () => 1000 * JSON.parse(fresh(content).stdout).seconds)
    row(
      name,
      sweep,
      await medianOf(3, () => milliseconds(read)),
      await freshTime(JSON.stringify(make(100))),
      await freshTime(text),
      fresh(text).megabytes,
    )
  }
}

export async function versusBaseline() {
  await warmUp()
  const row = table('Against the baseline at ε = 1%', [
    'Market',
    'Solver, ms',
    'Fresh process, ms',
    'Baseline, s',
    'Ratio',
    'Ratio, fresh',
  ])
  for (const h of [20, 50]) {
    const results = []
    for (const [, make] of FAMILIES) {
      const instance = readInstance(make(h))
      const { frontier, time } = await timeSolve(instance, 0.01)
      const result = await againstBaseline(instance, 0.01, frontier, time)
      const solveFresh = () => runCommand('solve', 'market.json', JSON.stringify(make(h)), '--json')
      const fresh = await medianOf(3, () => 1000 * JSON.parse(solveFresh().stdout).seconds)
      const freshRatio = (1000 * result.seconds) / fresh
      results.push({ ...result, freshRatio })
      row(
        instance.name,
        time,
        fresh,
        ...[result.seconds, result.ratio, freshRatio].map((each) => result.sign + figure(each)),
      )
    }
    const sign = results.find((result) => result.sign)?.sign ?? ''
    row(
      `**Geometric mean, h = ${h}**`,
      '',
      '',
      '',
      ...['ratio', 'freshRatio'].map(
        (field) => `**${sign}${figure(geometricMean(results.map((result) => result[field])))}**`,
      ),
    )
  }
}

export async function exactSets() {
  const row = table('Exact Pareto sets', ['Market', 'Points', 'Seconds'])
  const small = CASES.filter(({ name }) => /^(exponential|heavytail|three-correlated-3)/.test(name)).map(
    ({ name }) => caseFile(name),
  )
  for (const file of [...small, ...[20, 50].flatMap((h) => FAMILIES.map(([, make]) => make(h)))]) {
    const {
      status,
      stdout,
      milliseconds: time,
    } = runCommand('solve', 'market.json', JSON.stringify(file), '--exact', '--json')
    row(
      file.name,
      status === 0 ? JSON.parse(stdout).points.length.toLocaleString('en-US') : 'too large',
      time / 1000,
    )
  }
}
