import { runCommand } from './command'
import { correlatedMarket, independentMarket } from './families'
import { median, percent, table } from './measure'

const RUNS = 3

const slots = (count) => ({
  slots: Array.from({ length: count }, (_, rank) => Number((0.7 ** rank).toPrecision(3))),
})

function alike(market) {
  const [{ values, weights }] = market.bidders
  return { ...market, bidders: market.bidders.map((bidder) => ({ ...bidder, values, weights })) }
}

/** Each with its ε, or 0 for the exact set. */
const markets = () => [
  ['50 bidders × 100 values, 20 slots', independentMarket(50, 100), slots(20), 0.01],
  ['50 bidders × 1,000 values, 20 slots', independentMarket(50, 1000), slots(20), 0.01],
  ['50 bidders × 100 values, 20 slots', independentMarket(50, 100), slots(20), 0.001],
  ['5 bidders × 6 values, 3 licences', independentMarket(5, 6), { units: 3 }, 0.001],
  ['5 like bidders × 4 values, 3 licences', alike(independentMarket(5, 4)), { units: 3 }, 0.001],
  ['6 bidders × 8 values, 3 slots', independentMarket(6, 8), slots(3), 0.001],
  ['6 like bidders × 4 values, 3 slots', alike(independentMarket(6, 4)), slots(3), 0.001],
  ['Correlated, 10 × 10 × 10, 3 slots', correlatedMarket([10, 10, 10]), slots(3), 0.01],
  ['Correlated, 5 × 5 × 5, 2 units', correlatedMarket([5, 5, 5]), { units: 2 }, 0.001],
  ['3 bidders × 3 values, 3 slots', independentMarket(3, 3), slots(3), 0],
  ['Correlated, 3 × 3 × 3, 3 slots', correlatedMarket([3, 3, 3]), slots(3), 0],
]

/** The first row's target is 2 s and 300 MB. The second shows how the time grows at ten times the values. */
export function unitsAndSlots() {
  const row = table('Units and slots, in a fresh process', [
    'Market',
    'ε asked',
    'ε proved',
    'Points',
    'Solver, s',
    'Whole command, s',
    'Peak MB',
  ])
  for (const [name, market, lots, epsilon] of markets()) {
    const text = JSON.stringify({ ...market, version: 2, ...lots })
    const precision = epsilon > 0 ? ['--epsilon', String(epsilon)] : ['--exact']
    const runs = Array.from({ length: RUNS }, () =>
      runCommand('solve', 'lots.json', text, ...precision, '--time-limit', '20', '--json'),
    )
    const answers = runs.map(({ stdout }) => JSON.parse(stdout))
    row(
      name,
      epsilon > 0 ? percent(epsilon) : 'exact',
      percent(Math.max(...answers.map((answer) => answer.epsilon))),
      answers[0].points.length.toLocaleString('en-US'),
      median(answers.map(({ seconds }) => seconds)),
      median(runs.map(({ milliseconds }) => milliseconds / 1000)),
      Math.max(...runs.map(({ megabytes }) => megabytes)),
    )
  }
}
