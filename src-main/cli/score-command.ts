import { Command } from 'commander'
import { scoreOn } from '@shared/auction/cross-scoring'
import { secondPriceOf } from '@shared/auction/textbook'
import { withExactText } from '@shared/auction/frontier'
import { InputError, within } from '@shared/input-error'
import { readMechanism } from '../import/open-rule'
import { totalsText } from './describe-mechanism'
import { options, readInstanceFile, readJsonFile } from './options'
import { print, printJson } from './terminal'

export function scoreCommand(): Command {
  return new Command('score')
    .description('run an auction, at its own prices, on another market')
    .argument('<MECHANISM>', 'a mechanism file, or - for standard input')
    .argument('<INSTANCE>', 'an instance file with as many bidders, the same side and the same lots')
    .addOption(options.json())
    .action((mechanismPath: string, instancePath: string, { json }: { json?: boolean }) => {
      if (mechanismPath === '-' && instancePath === '-')
        throw new InputError('only one of the two files can come from standard input')
      const { instance: home, mechanism, drawn } = readJsonFile(mechanismPath, readMechanism)
      const market = readInstanceFile(instancePath)
      const totals = within(instancePath, () => scoreOn(home, mechanism, market, drawn))
      if (json) printJson(withExactText(totals))
      else
        print(
          `${totalsText(market, totals)}\n\nSecond price on that market:\n${totalsText(market, secondPriceOf(market))}`,
        )
    })
}
