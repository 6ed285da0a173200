import normalQuantile from '@stdlib/stats-base-dists-normal-quantile'
import { scoreOn } from '@shared/auction/cross-scoring'
import { nearestPoint } from '@shared/auction/instance'
import { scoreMechanism } from '@shared/auction/scoring'
import { readInstance } from '@shared/formats/read-instance'
import { assess } from '../../src-main/assess'
import { ask } from '../../src-main/solver'
import { imported } from '../support/logs'
import { simulatedLog, STRONG_AND_WEAK } from '../support/simulated-log'
import { runCommand } from './command'
import { percent, table } from './measure'

const QUANTILES = 2000
const MOST_REVENUE = { kind: 'floors', epsilon: 0.01 }
const WIDE = STRONG_AND_WEAK.map((bidder) => ({ ...bidder, spread: 0.8 }))

/** Over seeded samples of 30 auctions: promised and expected as shares of the truth, and how often the range holds it. */
export async function calibration(samples, bidders = STRONG_AND_WEAK, query = MOST_REVENUE) {
  const truth = readInstance({
    format: 'auction-frontier/instance',
    version: 1,
    bidders: bidders.map(({ median, spread }) => ({
      values: Array.from({ length: QUANTILES }, (_, at) =>
        (median * Math.exp(normalQuantile((at + 0.5) / QUANTILES, 0, spread))).toFixed(3),
      ),
      weights: new Array(QUANTILES).fill(1),
    })),
  })
  const sums = { welfare: [0, 0, 0], revenue: [0, 0, 0] }
  for (let seed = 1; seed <= samples; seed++) {
    const { instance, past } = await imported(simulatedLog(7919 * seed, 30, bidders))
    const { mechanism } = await ask(instance, query)
    const { expected, range } = await assess({ instance, past, mechanism, query, seed })
    const [promised, real] = [scoreMechanism(instance, mechanism), scoreOn(instance, mechanism, truth)].map(
      nearestPoint,
    )
    for (const [axis, sum] of Object.entries(sums)) {
      sum[0] += promised[axis] / real[axis] / samples
      sum[1] += expected[axis] / real[axis] / samples
      sum[2] += Number(range[axis][0] <= real[axis] && real[axis] <= range[axis][1]) / samples
    }
  }
  return sums
}

export async function assessments() {
  const row = table('200 samples of 30 auctions', [
    'Case',
    'Promised ÷ truth',
    'Expected ÷ truth',
    'In range',
    'Welfare: expected ÷ truth',
    'In range',
  ])
  const cases = {
    'Most revenue, σ 0.4': [STRONG_AND_WEAK, MOST_REVENUE],
    'Most revenue, σ 0.8': [WIDE, MOST_REVENUE],
    'Knee, σ 0.4': [STRONG_AND_WEAK, { kind: 'knee', epsilon: 0.01 }],
  }
  for (const [name, [bidders, query]] of Object.entries(cases)) {
    const { welfare, revenue } = await calibration(200, bidders, query)
    row(name, revenue[0], revenue[1], percent(revenue[2]), welfare[1], percent(welfare[2]))
  }
  const timeRow = table('assess on 1,000 auctions, for the whole command', ['Pick', 'Seconds'])
  for (const flags of [[], ['--knee'], ['--min-welfare', '95%']]) {
    const { status, stderr, milliseconds } = runCommand(
      'assess',
      'log.csv',
      simulatedLog(1, 1000),
      '--split-by',
      'type',
      ...flags,
    )
    if (status !== 0) throw new Error(stderr)
    timeRow(flags.join(' ') || 'Most revenue', milliseconds / 1000)
  }
}
