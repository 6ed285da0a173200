import { totalsDenominator, type Totals } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import { firstTradable } from '@shared/auction/payoffs'
import type { Answer, Query, QueryOf } from '@shared/auction/queries'
import { certainly } from '@shared/auction/rule'
import { InputError, within } from '@shared/input-error'
import { numeratorOf, readFraction } from '@shared/numbers/exact'
import type { Clock, Task } from '../core/task'
import { findExactValue } from '../lists/exact-value'
import type { Engine } from '../search/engine'
import { FrontierSearch } from '../search/frontier-search'
import { DirectionTask } from './direction-task'
import { FloorTask } from './floor-task'
import { nameOf } from './floors'
import { gapTask } from './gap-task'
import { LotteryTask } from './lottery-task'
import { ShareTask } from './share-task'

export function directionOf({ lambda: typed }: QueryOf<'weighted'>): Totals {
  const lambda = within('λ', () => readFraction(typed))
  if (lambda.s < 0n) throw new InputError(`λ: ${typed} is negative; it must be zero or more`)
  return { welfare: lambda.n, revenue: lambda.d }
}

/** A near miss is no answer here, so until the search ends the question stays open. */
function exactValueTask(engine: Engine, { objective, amount }: QueryOf<'exact-value'>): Task<Answer> {
  const { bidders, organiser } = engine.instance
  const name = nameOf(objective, organiser)
  const wanted = `${name} of exactly ${amount}`
  const scope = bidders.some((bidder) => firstTradable(bidder) > 0) ? ' that never trades at a loss' : ''
  let answer: Answer = {
    status: 'undecided',
    reason: `The search was stopped before an auction with ${wanted} was found or ruled out. Allow more time, or ask for a floor instead.`,
  }
  return {
    *steps() {
      const target = within(`the ${name}`, () => readFraction(amount)).mul(totalsDenominator(engine.instance))
      const rule =
        target.d === 1n ? yield* findExactValue(engine.graph(), objective, numeratorOf(target)) : undefined
      answer = rule
        ? { status: 'found', mechanism: certainly(rule), epsilon: 0, complete: true }
        : { status: 'none', reason: `No deterministic truthful auction${scope} has ${wanted}.` }
    },
    answer: () => answer,
  }
}

export function queryTask(engine: Engine, query: Query, clock: Clock, given?: FrontierSearch): Task<Answer> {
  if (query.kind === 'exact-value' && !isOneItem(engine.instance.lots))
    throw new InputError(
      'The search for an exact value is for one item, not for units or slots. Ask for a floor instead.',
    )
  if (query.kind === 'exact-value') return exactValueTask(engine, query)
  const search = given ?? new FrontierSearch(engine)
  switch (query.kind) {
    case 'floors': {
      const Search = query.randomized ? LotteryTask : FloorTask
      return new ShareTask(
        search,
        query,
        query.epsilon,
        (floors) => new Search(search, floors, query.epsilon),
      )
    }
    case 'gap':
      return new ShareTask(search, query, query.delta, (floors) => gapTask(search, floors, query, clock))
    case 'weighted':
      return new DirectionTask(search, directionOf(query), query.epsilon, clock)
    case 'knee':
      return new DirectionTask(search, 'knee', query.epsilon, clock)
  }
}
