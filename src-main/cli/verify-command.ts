import { Command } from 'commander'
import { totalFields } from '@shared/formats/write-mechanism'
import { verifyMechanism } from '@shared/verify/verify'
import { totalText } from './describe-mechanism'
import { options, readJsonFile } from './options'
import { EXIT, print, printJson } from './terminal'

export function verifyCommand(): Command {
  return new Command('verify')
    .description('recompute a mechanism file and check that it is truthful')
    .argument('<MECHANISM>', 'a mechanism file, or - for standard input')
    .addOption(options.json())
    .action((path: string, { json }: { json?: boolean }) => {
      const { faults, totals } = readJsonFile(path, verifyMechanism)
      const valid = faults.length === 0
      const truthful = faults.every(({ kind }) => kind === 'total' || kind === 'lottery')
      if (json) printJson({ valid, truthful, ...(totals && totalFields(totals)), faults })
      else if (!valid || !totals)
        print(
          [truthful ? 'Wrong totals.' : 'Not truthful.', ...faults.map(({ message }) => message)].join('\n'),
        )
      else
        print(
          `Truthful, and every figure is right.\nWelfare  ${totalText(totals.welfare)}\nRevenue  ${totalText(totals.revenue)}`,
        )
      process.exitCode = valid ? EXIT.done : EXIT.no
    })
}
