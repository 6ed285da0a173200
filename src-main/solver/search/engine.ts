import type { Instance, Objective, Totals } from '@shared/auction/instance'
import type { ListedRule } from '@shared/auction/rule'
import type { Candidate, End, MechanismSet, Scored } from '../core/mechanisms'
import type { Steps } from '../core/task'
import type { DecisionGraph } from '../lists/graph'

/** What the searches need to know about one kind of instance. */
export interface Engine {
  method: string
  instance: Instance
  mechanisms: MechanismSet
  /** Bounds the relative rounding error of any point or bound: the r of core/rounding.ts. */
  rounding: number
  /** The rough cost of one step, in cells swept. Budgets count it, so they do not depend on the machine. */
  stepCost: number
  /** One `probe`, or one LP, may take seconds. */
  hasSlowProbes?: boolean
  /** The mechanism with the most `objective`, and the most of the other among those. */
  end(objective: Objective): End
  /** Spends about `seconds` more on an end that is not proved. With none, it takes one quick look. */
  improveEnd?(objective: Objective, seconds: number): Steps<End>
  /** The exact best in a direction of positive integers. */
  exactBest?(direction: Totals): Scored
  /** Every mechanism as a path, if the instance is small enough. */
  graph(): DecisionGraph | undefined
  /** Every total is a whole multiple of this. The default is `totalsUnit`. */
  unit?: bigint
  /** With no graph, an exact set is not even tried. */
  isTooLargeForExact?: boolean
  /** Another engine for the same market, for when this one is slow. Its proofs are our own too. */
  alternative?(): Engine
  /** An engine for the same market that takes HiGHS's word. No bound of it may enter an ε. */
  trusting?(): Steps<Engine>
  /** Hands over the mechanisms that the trusting engine has found since the last call. */
  suggestions?(): Candidate[]
  /** The exact Pareto set by other means, for an instance with no graph. `known` are good mechanisms. */
  exactSet?(known: readonly Candidate[], maxWork: number): Steps<Scored[]>
  /** `exactSet` is worth a short try even if nobody asked for it. */
  hasQuickExactSet?: boolean
  /** A rule as the caller's instance has it, where the engine works on a changed one. */
  published?(rule: ListedRule): ListedRule
  dispose?(): void
}

export function publishedRule(engine: Engine, rule: ListedRule): ListedRule {
  return engine.published?.(rule) ?? rule
}
