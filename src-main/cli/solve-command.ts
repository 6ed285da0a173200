import { Command, Option } from 'commander'
import type { Frontier } from '@shared/auction/frontier'
import type { Instance } from '@shared/auction/instance'
import { METHODS, type SolveRequest } from '@shared/auction/queries'
import { oneLine } from '@shared/formats/json'
import { frontierFile, writtenEntries } from '@shared/formats/write-mechanism'
import { counted, InputError } from '@shared/input-error'
import { epsilonText, precisionText } from '@shared/numbers/display'
import { solve } from '../solver'
import { options, readInstanceFile } from './options'
import { amountText, interruptible, print, printJson, tableText, warn } from './terminal'

const MAX_PRINTED_ENTRIES = 100_000_000

interface SolveOptions extends Pick<SolveRequest, 'method' | 'randomized'> {
  epsilon: number
  exact?: boolean
  timeLimit: number
  mechanisms?: boolean
  json?: boolean
}

function checkPrintable(instance: Instance, { points }: Frontier): void {
  if (points.reduce((sum, { rule }) => sum + writtenEntries(instance, rule), 0) <= MAX_PRINTED_ENTRIES) return
  throw new InputError(
    `--mechanisms: ${counted(points.length, 'matrix', 'matrices')} of this size would be too much to print. Use a larger ε, or get one with "pick".`,
  )
}

/** Three digits of an ε. Rounding down would claim more than was proved. */
function roundedUp(epsilon: number): string {
  const nearest = Number(epsilon.toPrecision(3))
  const shown = nearest < epsilon ? nearest + 10 ** (Math.floor(Math.log10(nearest)) - 2) : nearest
  return shown === 0 ? '0' : shown.toPrecision(3)
}

function solverText(solverEpsilon: number): string {
  const claim = solverEpsilon === 0 ? 'the set is exact' : `ε = ${roundedUp(solverEpsilon)}`
  return `On the word of the HiGHS solver, which our own search could not confirm, ${claim}.`
}

function frontierText(
  instance: Instance,
  frontier: Frontier,
  { mechanisms, randomized }: SolveOptions,
): string {
  const { points } = frontierFile(instance, frontier, Boolean(mechanisms))
  const isExact = Boolean(points[0].exact)
  const rows = points.map(({ welfare, revenue, exact }, at) => [
    String(at + 1),
    ...[welfare, revenue].map((amount) => amountText(Number(amount))),
    ...(isExact ? [String(exact?.welfare), String(exact?.revenue)] : []),
  ])
  const [header, ...lines] = tableText([
    ['#', 'Welfare', 'Revenue', ...(isExact ? ['Exact welfare', 'Exact revenue'] : [])],
    ...rows,
  ]).split('\n')
  const rules = points.map(({ allocation, scores, second }) =>
    mechanisms ? `  ${oneLine(allocation ?? { scores, second })}` : '',
  )
  return [
    instance.name,
    `${precisionText(points.length, frontier.epsilon)} (ε = ${roundedUp(frontier.epsilon)})`,
    ...(frontier.solverEpsilon === undefined ? [] : [solverText(frontier.solverEpsilon)]),
    ...(randomized ? ['Lotteries between neighbouring auctions count towards this.'] : []),
    '',
    header,
    ...lines.map((line, at) => line + rules[at]),
  ].join('\n')
}

export function solveCommand(): Command {
  return new Command('solve')
    .description('compute the welfare-revenue frontier')
    .argument('<INSTANCE>', 'an instance file, or - for standard input')
    .addOption(options.epsilon())
    .addOption(options.exact())
    .option('--randomized', "the hull's vertices: the frontier of lotteries")
    .addOption(
      new Option('--method <NAME>', 'how to search').choices(METHODS).conflicts(['exact', 'randomized']),
    )
    .addOption(options.timeLimit())
    .option('--mechanisms', "include each point's allocation")
    .addOption(options.json())
    .action(async (path: string, given: SolveOptions) => {
      const instance = readInstanceFile(path)
      const { method, randomized } = given
      const request: SolveRequest = { precision: given.exact ? 'exact' : given.epsilon, method, randomized }
      const frontier = await interruptible<Frontier>(
        given.timeLimit,
        (control) => solve(instance, request, control),
        ({ points, epsilon }) => `${counted(points.length, 'auction')} so far, ε = ${epsilonText(epsilon)}`,
      )
      if (method === 'fptas' && frontier.method === 'sweeps')
        warn('The FPTAS was stopped or ran out of memory; the sweeps gave this answer.')
      if (given.mechanisms) checkPrintable(instance, frontier)
      if (given.json) return printJson(frontierFile(instance, frontier, Boolean(given.mechanisms)))
      print(frontierText(instance, frontier, given))
      if (!frontier.complete)
        warn('The precision asked for was not reached; the ε shown is the one that was proved.')
    })
}
