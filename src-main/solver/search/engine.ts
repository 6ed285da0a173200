import type { Instance, Objective, Totals } from '@shared/auction/instance'
import type { Rule } from '@shared/auction/rule'
import type { End, MechanismSet, Scored } from '../core/mechanisms'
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
  /** One `probe` may take seconds. */
  hasSlowProbes?: boolean
  /** The mechanism with the most `objective`, and the most of the other among those. */
  end(objective: Objective): End
  /** Spends up to `seconds` more on an end that is not proved. */
  improveEnd?(objective: Objective, seconds: number): End
  /** The exact best in a direction of positive integers. */
  exactBest?(direction: Totals): Scored
  /** Every mechanism as a path, if the instance is small enough. */
  graph(): DecisionGraph | undefined
  /** The exact Pareto set by other means, for an instance with no graph. */
  exactSet?(): Steps<Scored[]>
  /** A rule as the caller's instance has it, where the engine works on a changed one. */
  published?(rule: Rule): Rule
  dispose?(): void
}
