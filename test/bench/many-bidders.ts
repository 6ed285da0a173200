import { readInstance } from '@shared/formats/read-instance'
import { entryCount } from '@shared/grids/profiles'
import { solve } from '../../src-main/solver'
import { againstBaseline } from './baseline'
import { correlatedMarket, independentMarket } from './families'
import { figure, percent, table } from './measure'

const SEEDS = [0.5, 0.25, 0.75]
/** Past this the baseline's model alone takes longer to build and presolve than its time limit. */
const MOST_BASELINE_PROFILES = 30_000

const independent = (bidders, h) => (seed) => independentMarket(bidders, h, seed)
const correlated = (bidders, h) => (seed) => correlatedMarket(new Array(bidders).fill(h), seed)
const MARKETS = [
  independent(3, 10),
  independent(3, 30),
  independent(5, 20),
  independent(10, 50),
  independent(50, 100),
  independent(100, 1000),
  correlated(3, 10),
  correlated(10, 2),
  correlated(3, 16),
  correlated(4, 8),
  correlated(12, 2),
]

export async function manyBidders() {
  const row = table('Three or more bidders at ε = 1%', [
    'Market',
    'Solver, s',
    'Slowest of 3 seeds, s',
    'Worst ε proved',
    'Baseline, s',
    'Ratio',
  ])
  for (const make of MARKETS) {
    const instances = SEEDS.map((seed) => readInstance(make(seed)))
    const runs = []
    for (const instance of instances) runs.push(await solve(instance, { precision: 0.01 }))
    const [instance] = instances
    const [first] = runs
    const peer =
      entryCount(instance.shape) <= MOST_BASELINE_PROFILES &&
      (await againstBaseline(instance, 0.01, first, 1000 * first.seconds))
    const worst = (field) => Math.max(...runs.map((run) => run[field]))
    row(
      instance.name,
      first.seconds,
      worst('seconds'),
      percent(worst('epsilon')),
      ...(peer ? [peer.seconds, peer.ratio].map((each) => peer.sign + figure(each)) : ['too large', '']),
    )
  }
}
