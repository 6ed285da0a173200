import { Command, Option } from 'commander'
import type { Frontier } from '@shared/auction/frontier'
import type { Instance } from '@shared/auction/instance'
import { METHODS, type SolveRequest } from '@shared/auction/queries'
import type { TruthfulRule } from '@shared/auction/rule'
import { hasSpending, spendingOf } from '@shared/auction/spending'
import { oneLine } from '@shared/formats/json'
import { frontierFile, writtenEntries } from '@shared/formats/write-mechanism'
import { counted, InputError } from '@shared/input-error'
import { epsilonText, precisionText } from '@shared/numbers/display'
import { solve } from '../solver'
import { SEARCHED_LOCALLY, termsLine } from './describe-mechanism'
import { checkOfSpending, options, readInstanceFile } from './options'
import { boundText, gapText, revenueHeading, totalPrinter } from './spending'
import { amountText, interruptible, print, printJson, tableText, warn } from './terminal'

const MAX_PRINTED_ENTRIES = 100_000_000

interface SolveOptions extends Pick<SolveRequest, 'method' | 'randomized' | 'ofSpending' | 'simple'> {
  epsilon: number
  exact?: boolean
  timeLimit: number
  mechanisms?: boolean
  json?: boolean
}

function checkPrintable(instance: Instance, { points }: Frontier<TruthfulRule>): void {
  if (points.reduce((sum, { rule }) => sum + writtenEntries(instance, rule), 0) <= MAX_PRINTED_ENTRIES) return
  throw new InputError(
    `--mechanisms: ${counted(points.length, 'matrix', 'matrices')} of this size would be too much to print. Use a larger ε, or get one with "pick".`,
  )
}

function solverText(solverEpsilon: number): string {
  const claim = solverEpsilon === 0 ? 'the set is exact' : `ε = ${boundText(solverEpsilon)}`
  return `On the word of the HiGHS solver, which our own search could not confirm, ${claim}.`
}

/** ε is a factor and welfare the larger total, so ε times the most welfare bounds the gap on both. */
function marginOf({ points, epsilon }: Frontier<TruthfulRule>, spending: number[]): string {
  if (spending.length === 0) return epsilonText(epsilon)
  return `a gap of at most ${gapText(epsilon * points.at(-1)!.welfare, spending[0])}`
}

function frontierText(
  instance: Instance,
  frontier: Frontier<TruthfulRule>,
  { mechanisms, randomized }: SolveOptions,
): string {
  const { points } = frontierFile(instance, frontier, Boolean(mechanisms))
  const isExact = Boolean(points[0].exact)
  const spending = hasSpending(instance)
    ? spendingOf(
        instance,
        frontier.points.map(({ rule }) => rule),
      )
    : []
  const totalText = totalPrinter(instance)
  const kept = revenueHeading(instance)
  const rows = points.map(({ welfare, revenue, exact }, at) => [
    String(at + 1),
    ...[welfare, revenue].map((amount) => totalText(Number(amount))),
    ...spending.slice(at, at + 1).map(amountText),
    ...(isExact ? [String(exact?.welfare), String(exact?.revenue)] : []),
  ])
  const [header, ...lines] = tableText([
    [
      '#',
      'Welfare',
      kept,
      ...(spending.length > 0 ? ['Spending'] : []),
      ...(isExact ? ['Exact welfare', `Exact ${kept.toLowerCase()}`] : []),
    ],
    ...rows,
  ]).split('\n')
  const rules = points.map(({ allocation, awards, charges, scores, second }, at) => {
    const terms = termsLine(instance, frontier.points[at].rule)
    if (terms) return `  ${terms}`
    return mechanisms ? `  ${oneLine(allocation ?? (awards ? { awards, charges } : { scores, second }))}` : ''
  })
  return [
    instance.name,
    `${precisionText(points.length, frontier.epsilon, 'en', marginOf(frontier, spending))} (ε = ${boundText(frontier.epsilon)})`,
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
    .addOption(options.ofSpending())
    .option('--randomized', "the hull's vertices: the frontier of lotteries")
    .addOption(
      new Option('--method <NAME>', 'how to search').choices(METHODS).conflicts(['exact', 'randomized']),
    )
    .addOption(options.simple())
    .addOption(options.timeLimit())
    .option('--mechanisms', "include each point's allocation, or its awards and charges")
    .addOption(options.json())
    .action(async (path: string, given: SolveOptions) => {
      const instance = readInstanceFile(path)
      const { method, randomized, ofSpending, simple } = given
      checkOfSpending(instance, ofSpending)
      const request: SolveRequest = {
        precision: given.exact ? 'exact' : given.epsilon,
        method,
        randomized,
        ofSpending,
        simple,
      }
      const frontier = await interruptible<Frontier<TruthfulRule>>(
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
        warn(
          simple
            ? SEARCHED_LOCALLY
            : 'The precision asked for was not reached; the ε shown is the one that was proved.',
        )
    })
}
