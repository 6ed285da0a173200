import { readdirSync, readFileSync } from 'node:fs'
import { runCommand } from './command'
import { median, percent, table } from './measure'

const RUNS = 3
const HARD = 'test/cases/hard'

/** What rooms bring: 3 to 8 bidders, each solved by a fresh command. */
export function workshopMarkets() {
  const row = table('Workshop markets, in a fresh process', [
    'Market',
    'ε asked',
    'ε proved',
    'Solver, s',
    'Whole command, s',
  ])
  for (const name of readdirSync(HARD)) {
    const text = readFileSync(`${HARD}/${name}`, 'utf8')
    const epsilon = JSON.parse(text).joint || name === 'few-heavy.json' ? 0.01 : 0.001
    const runs = Array.from({ length: RUNS }, () =>
      runCommand('solve', name, text, '--epsilon', String(epsilon), '--time-limit', '10', '--json'),
    )
    const answers = runs.map(({ stdout }) => JSON.parse(stdout))
    row(
      name.replace('.json', ''),
      percent(epsilon),
      percent(Math.max(...answers.map((answer) => answer.epsilon))),
      median(answers.map(({ seconds }) => seconds)),
      median(runs.map(({ milliseconds }) => milliseconds / 1000)),
    )
  }
}
