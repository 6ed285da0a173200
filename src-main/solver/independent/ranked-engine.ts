// What every engine for independent bidders starts from. The best in a direction is exact, and needs no matrix:
// the lots go down the ranking of ironed virtual values (Proposition 2). Edges are filled by walks between
// tables of scores, with referees. Alone it cannot bound a dent, which then shows in ε.
import type { Instance } from '@shared/auction/instance'
import { ironedRule } from '@shared/auction/ironing'
import { asIntegers, lexicographic, scoreExactly, weigh, type MechanismSet } from '../core/mechanisms'
import { rankRounding } from '../core/rounding'
import type { Engine } from '../search/engine'
import type { ExactBest } from '../search/exact-hull'
import { RankTable } from './rank-table'
import { walkScores } from './score-walk'

/** The rough cost of a step for each value, in cells swept. Ironing works in big integers. */
const STEP_COST_PER_VALUE = 600

export function rankedEngine(instance: Instance, split?: MechanismSet['split']): Engine {
  const { bidders, shape } = instance
  const ranks = new RankTable(instance)
  const exactBest: ExactBest = (direction) => scoreExactly(instance, ironedRule(bidders, direction))
  const mechanisms: MechanismSet = {
    isCostly: true,
    best(direction) {
      const rule = ironedRule(bidders, asIntegers(direction))
      const candidate = { ...ranks.score(rule.scores), rule: () => rule }
      return { candidate, bound: weigh(direction, candidate) }
    },
    blend(p, q, sink) {
      const from = p.rule()
      const to = q.rule()
      if (from.kind !== 'scores' || to.kind !== 'scores') return
      walkScores(ranks, from, to, sink)
      walkScores(ranks, to, from, sink)
    },
    split,
  }
  return {
    method: 'virtual values',
    instance,
    mechanisms,
    rounding: rankRounding(shape),
    stepCost: STEP_COST_PER_VALUE * shape.reduce((sum, size) => sum + size),
    exactBest,
    end: (objective) => exactBest(lexicographic(instance, objective)),
    graph: () => undefined,
  }
}
