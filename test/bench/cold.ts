// Fresh processes. AUCTION_FRONTIER_BASELINE may name the folder of another built version to compare with.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { randomLcg } from 'd3-random'
import { TWO_BIDDER_FAMILIES } from './families'
import { geometricMean, median, table } from './measure'

const RUNS = 5
const BASELINE = process.env.AUCTION_FRONTIER_BASELINE
const BUILDS = BASELINE ? ['.', BASELINE] : ['.']
const HEADINGS = ['Market', 'This build, ms', ...(BASELINE ? ['Baseline, ms', 'Ratio'] : [])]

function runNode(...args) {
  const started = performance.now()
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  })
  return { status, stdout, stderr, milliseconds: performance.now() - started }
}

function solveFile(build, path, epsilon) {
  const run = runNode(join(build, 'out/main/bin.js'), 'solve', path, '--epsilon', String(epsilon), '--json')
  if (run.status !== 0) throw new Error(run.stderr)
  const { complete, seconds } = JSON.parse(run.stdout)
  if (!complete) throw new Error(`${build} did not finish ${path}.`)
  return { solver: 1000 * seconds, whole: run.milliseconds - runNode('-e', '0').milliseconds }
}

/** Each build's median. The builds take turns, so that a busy moment falls on both. */
function timesOf(measure) {
  const rounds = Array.from({ length: RUNS }, () => BUILDS.map(measure))
  return BUILDS.map((_, at) => median(rounds.map((round) => round[at])))
}

const withRatio = (times) => (BASELINE ? [...times, times[1] / times[0]] : times)

function compareFamilies(title, path, h, epsilon, field) {
  const row = table(`${title}, ${h} values, ε = ${100 * epsilon}%`, HEADINGS)
  const all = Object.entries(TWO_BIDDER_FAMILIES).map(([name, make]) => {
    writeFileSync(path, JSON.stringify(make(h)))
    const times = timesOf((build) => solveFile(build, path, epsilon)[field])
    row(name, ...withRatio(times))
    return times
  })
  row('Geometric mean', ...withRatio(BUILDS.map((_, at) => geometricMean(all.map((times) => times[at])))))
}

/** No command only reads, so this takes the solver's time from that of the quickest one. */
function compareReading(path) {
  const random = randomLcg(0.1)
  const market = TWO_BIDDER_FAMILIES.spiky(1000)
  const longWeight = () => {
    let weight = 0
    while (!/^0\.[1-9]\d{16}$/.test(String(weight))) weight = random() / 3
    return weight
  }
  writeFileSync(path, JSON.stringify({ ...market, joint: market.joint.map((row) => row.map(longWeight)) }))
  const row = table('A million 17-digit weights: the command beyond `node -e 0` and the solver', HEADINGS)
  const times = timesOf((build) => {
    const { whole, solver } = solveFile(build, path, 0.1)
    return whole - solver
  })
  row('1,000 × 1,000', ...withRatio(times))
}

export function firstAnswer() {
  const folder = mkdtempSync(join(tmpdir(), 'auction-frontier-'))
  const path = join(folder, 'market.json')
  try {
    compareFamilies('The solver in a fresh process', path, 40, 0.01, 'solver')
    compareFamilies('The solver in a fresh process', path, 100, 0.001, 'solver')
    compareFamilies('The whole command beyond `node -e 0`', path, 600, 0.001, 'whole')
    compareReading(path)
  } finally {
    rmSync(folder, { recursive: true })
  }
}
