import { Command, Option } from 'commander'
import { drawnIn } from '@shared/auction/draw'
import type { Instance } from '@shared/auction/instance'
import { METHODS, objectiveOf, type Answer, type Query, type QueryOf } from '@shared/auction/queries'
import type { Mechanism, TruthfulRule } from '@shared/auction/rule'
import { expectedPayments, scoreMechanism } from '@shared/auction/scoring'
import type { SimpleFamily } from '@shared/auction/simple'
import { hasSpending } from '@shared/auction/spending'
import { vocabularyOf } from '@shared/auction/vocabulary'
import type { LoadedInstance } from '@shared/formats/read-instance'
import { mechanismFile } from '@shared/formats/write-mechanism'
import { InputError } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import { epsilonText } from '@shared/numbers/display'
import { readFraction, toNumber } from '@shared/numbers/exact'
import { ask, BudgetError } from '../solver'
import { isShare } from '../solver/queries/floors'
import { drawText, mechanismText, SEARCHED_LOCALLY } from './describe-mechanism'
import { checkAmount, checkFloor, checkOfSpending, options, parseEpsilon, readInstanceFile } from './options'
import { gapText } from './spending'
import { EXIT, interruptible, print, printJson, warn } from './terminal'

/** In per cent. */
const LIKELY_A_GAP = 10

interface QueryOptions {
  timeLimit: number
  json?: boolean
  draw?: boolean
}

export interface PickOptions extends QueryOptions {
  minWelfare?: string
  minRevenue?: string
  lambda?: string
  knee?: boolean
  epsilon: number
  exact?: boolean
  ofSpending?: true
  randomized?: boolean
  simple?: SimpleFamily
}

/** For a buyer, ε in money. The knee's weights are not known here, but they cannot outweigh welfare. */
function moneyText(instance: Instance, query: Query, mechanism: Mechanism, epsilon: number): string {
  if (!hasSpending(instance) || epsilon === 0) return ''
  const { welfare, revenue } = scoreMechanism(instance, mechanism)
  let merit = query.kind === 'floors' && objectiveOf(query) === 'revenue' ? revenue : welfare
  if (query.kind === 'weighted') merit = revenue.add(welfare.mul(readFraction(query.lambda)))
  const gap = gapText(epsilon * toNumber(merit), toNumber(expectedPayments(instance, mechanism)))
  return ` In money, that is at most ${gap}.`
}

/** What ε says of the answer: who could not beat it, and at what. `kept` is the side's word for revenue. */
function provedText(query: Query, epsilon: number, kept: string): string {
  const margin = epsilon < LIMITS.smallestEpsilon ? 'rounding' : `ε = ${epsilonText(epsilon)}`
  if (query.kind !== 'floors') {
    const merit =
      query.kind === 'knee' ? `welfare and ${kept}, weighted as at the knee` : `${kept} + λ × welfare`
    return `Proved: no deterministic truthful auction beats it on ${merit}, by more than ${margin}.`
  }
  const rivals = query.randomized ? 'lottery over truthful auctions' : 'deterministic truthful auction'
  const floors = [query.welfare, query.revenue].filter((floor) => floor !== undefined).length
  const above = ['', ' that meets the floor', ' that meets the floors'][floors]
  return `Proved: no ${rivals}${above} beats its ${objectiveOf(query) === 'welfare' ? 'welfare' : kept} by more than ${margin}.`
}

/** What the answer takes from HiGHS. A witness for GAP takes nothing but the size of a share. */
function solverText(query: Query, solverEpsilon: number, kept: string): string {
  const onHighs = 'On the word of the HiGHS solver, which our own search could not confirm,'
  const share = `the share of the most ${kept} is met`
  if (query.kind === 'gap') return `${onHighs} ${share}.`
  const claim = solverEpsilon === 0 ? 'it is the very best' : `ε = ${epsilonText(solverEpsilon)}`
  return `${onHighs} ${claim}${query.kind === 'floors' && isShare(query.revenue) ? `, and ${share}` : ''}.`
}

/** Undefined, with the reason given and the status set, if there is no such auction. */
export async function findAnswer(
  instance: LoadedInstance,
  query: Query,
  timeLimit: number,
): Promise<Extract<Answer<TruthfulRule>, { status: 'found' }> | undefined> {
  checkOfSpending(instance, query.kind === 'floors' && query.ofSpending)
  const floors = query.kind === 'floors' ? [query.welfare, query.revenue] : []
  if (hasSpending(instance) && floors.some((floor) => isShare(floor) && parseFloat(floor!) <= LIKELY_A_GAP))
    warn('warning: here a floor is a share of the most, such as 99%, and not a gap from it as in the app.')
  const answer = await interruptible<Answer<TruthfulRule>>(timeLimit, (control) =>
    ask(instance, query, control),
  )
  if (answer.status === 'undecided') throw new BudgetError(answer.reason)
  if (answer.status === 'found') return answer
  warn(answer.reason)
  process.exitCode = EXIT.no
  return undefined
}

async function answerQuery(
  path: string,
  query: Query,
  { timeLimit, json, draw }: QueryOptions,
): Promise<void> {
  const instance = readInstanceFile(path)
  const answer = await findAnswer(instance, query, timeLimit)
  if (!answer) return
  const epsilon = 'epsilon' in query ? answer.epsilon : undefined
  const { solverEpsilon } = answer
  const drawn = draw ? drawnIn(instance) : undefined
  if (json) printJson(mechanismFile(instance, answer.mechanism, { epsilon, solverEpsilon, drawn }))
  else print(mechanismText(instance, answer.mechanism))
  if (drawn && !json) print(`\n${drawText(instance, answer.mechanism, drawn)}`)
  const kept = vocabularyOf(instance.organiser.side).revenue
  const proof = (): string =>
    provedText(query, answer.epsilon, kept) + moneyText(instance, query, answer.mechanism, answer.epsilon)
  if (!answer.complete)
    warn(
      `${'simple' in query && query.simple ? SEARCHED_LOCALLY : 'The precision asked for was not reached.'} ${proof()}`,
    )
  else if (epsilon && !json) print(`\n${proof()}`)
  if (solverEpsilon !== undefined && !json) print(solverText(query, solverEpsilon, kept))
}

function queryCommand(name: string, description: string, own: Option[]): Command {
  const command = new Command(name).description(description).argument('<INSTANCE>', 'an instance file, or -')
  for (const option of [...own, options.timeLimit(), options.json()]) command.addOption(option)
  return command
}

export function pickQuery(given: PickOptions): Query {
  const epsilon = given.exact ? 0 : given.epsilon
  const { simple } = given
  if (given.knee) return { kind: 'knee', epsilon, simple }
  if (given.lambda !== undefined) return { kind: 'weighted', lambda: given.lambda, epsilon, simple }
  return {
    kind: 'floors',
    welfare: given.minWelfare,
    revenue: given.minRevenue,
    epsilon,
    ofSpending: given.ofSpending,
    randomized: given.randomized,
    simple,
  }
}

export function pickOptions(): Option[] {
  const floors = ['minWelfare', 'minRevenue']
  return [
    new Option(
      '--min-welfare <W>',
      'a floor: an amount, or a share of the most possible, like 95%',
    ).argParser(checkFloor),
    new Option('--min-revenue <R>', "the same for revenue, or a buyer's savings").argParser(checkFloor),
    new Option('--lambda <L>', 'the most revenue + L × welfare').argParser(checkAmount).conflicts(floors),
    new Option('--knee', 'the auction farthest above the line between the ends').conflicts([
      ...floors,
      'lambda',
    ]),
    options.epsilon(),
    options.exact(),
    options.ofSpending().conflicts(['lambda', 'knee']),
    new Option('--randomized', 'allow a lottery between two auctions, to meet a floor exactly'),
    options.simple(),
    new Option('--draw', "deal like bidders' places in the rule at random"),
  ]
}

export function pickCommand(): Command {
  return queryCommand('pick', 'find the best auction above a floor', pickOptions()).action(
    (path: string, given: PickOptions) => answerQuery(path, pickQuery(given), given),
  )
}

export function exactValueCommand(): Command {
  return queryCommand('exact-value', 'find an auction with exactly this welfare or revenue', [
    new Option('--welfare <X>', 'the expected welfare, such as 47/3').argParser(checkAmount),
    new Option('--revenue <X>', "the expected revenue, or a buyer's savings")
      .argParser(checkAmount)
      .conflicts('welfare'),
  ]).action((path: string, given: QueryOptions & { welfare?: string; revenue?: string }) => {
    const objective = given.welfare === undefined ? 'revenue' : 'welfare'
    const amount = given[objective]
    if (amount === undefined) throw new InputError('exact-value needs --welfare or --revenue')
    return answerQuery(path, { kind: 'exact-value', objective, amount }, given)
  })
}

export function gapCommand(): Command {
  return queryCommand(
    'gap',
    'find an auction that meets both amounts, or prove that none meets both raised by a factor 1 + δ',
    [
      new Option('--welfare <W>', 'the welfare to meet: an amount, or a share like 95%')
        .argParser(checkFloor)
        .makeOptionMandatory(),
      new Option('--revenue <R>', "the same for revenue, or a buyer's savings")
        .argParser(checkFloor)
        .makeOptionMandatory(),
      new Option('--delta <D>', 'the gap').argParser(parseEpsilon).default(0.01),
      new Option('--method <NAME>', 'how to search').choices(METHODS),
    ],
  ).action((path: string, given: QueryOptions & Omit<QueryOf<'gap'>, 'kind'>) =>
    answerQuery(path, { kind: 'gap', ...given }, given),
  )
}
