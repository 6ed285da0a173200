import { readFileSync } from 'node:fs'
import { SIMPLE_FAMILIES } from '@shared/auction/simple'
import { FOUR_KINDS, UNEQUAL_PAIRS } from '../support/simple-targets'
import { runCommand } from './command'
import { percent, table } from './measure'

export function simpleRules() {
  const row = table('Simple rules, in a fresh process', [
    'Market',
    'Asked',
    'One reserve',
    'A reserve each',
    'With credits',
    'Seconds for credits',
  ])
  const markets = [
    ...Object.entries(UNEQUAL_PAIRS).map(([name, file]) => [name, file, '0.05%']),
    ['town.json', JSON.parse(readFileSync('test/cases/town.json', 'utf8')), '1%'],
    ['20 bidders of four kinds', FOUR_KINDS, '1%'],
  ]
  for (const [name, file, asked] of markets) {
    const found = SIMPLE_FAMILIES.map((family) =>
      JSON.parse(
        runCommand(
          'solve',
          'market.json',
          JSON.stringify(file),
          '--simple',
          family,
          '--epsilon',
          asked,
          '--json',
        ).stdout,
      ),
    )
    row(name, asked, ...found.map(({ epsilon }) => percent(epsilon)), found[2].seconds)
  }
}
