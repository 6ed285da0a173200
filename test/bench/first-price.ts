import { lognormalBidders } from '../support/simple-targets'
import { runCommand } from './command'
import { percent, table } from './measure'

export function equilibria() {
  const row = table('First price, for the whole command', ['Bidders × levels', 'Seconds', 'Regret'])
  for (const [count, levels] of [
    [2, 50],
    [2, 200],
    [8, 50],
    [20, 200],
  ]) {
    const { stdout, milliseconds } = runCommand(
      'first-price',
      'market.json',
      JSON.stringify(lognormalBidders(count, levels)),
      '--json',
    )
    row(`${count} × ${levels}`, milliseconds / 1000, percent(JSON.parse(stdout).regret))
  }
}
