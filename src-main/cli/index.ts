import { Command, CommanderError } from 'commander'
import { InputError, messageOf } from '@shared/input-error'
import { version } from '../../package.json'
import { BudgetError } from '../solver'
import { assessCommand } from './assess-command'
import { firstPriceCommand } from './first-price-command'
import { importCommand } from './import-command'
import { exactValueCommand, gapCommand, pickCommand } from './query-commands'
import { scoreCommand } from './score-command'
import { solveCommand } from './solve-command'
import { EXIT, warn } from './terminal'
import { textbookCommand } from './textbook-command'
import { verifyCommand } from './verify-command'

function createProgram(): Command {
  const program = new Command('auction-frontier')
    .description('The welfare-revenue frontier of truthful auctions. With no command, opens the app.')
    .version(version)
    .exitOverride()
  const commands = [
    solveCommand,
    pickCommand,
    verifyCommand,
    importCommand,
    scoreCommand,
    assessCommand,
    exactValueCommand,
    gapCommand,
    textbookCommand,
    firstPriceCommand,
  ]
  for (const command of commands) program.addCommand(command().exitOverride())
  return program
}

export function usage(): string {
  return createProgram().helpInformation()
}

/** Runs one command and sets the exit status. No failure shows a stack trace. */
export async function runCommand(args: string[]): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') warn(`error: cannot write the output: ${error.message}`)
    process.exit(error.code === 'EPIPE' ? undefined : EXIT.badInput)
  })
  try {
    await createProgram().parseAsync(args, { from: 'user' })
  } catch (error) {
    const isExpected = error instanceof InputError || error instanceof BudgetError
    if (!(error instanceof CommanderError))
      warn(`${isExpected ? 'error' : 'unexpected error'}: ${messageOf(error)}`)
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.done : EXIT.badInput
  }
}
