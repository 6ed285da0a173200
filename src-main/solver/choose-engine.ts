import type { Instance } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import { LineScorer } from '@shared/auction/scoring'
import type { Clock } from './core/task'
import { profileGraph } from './correlated/profile-graph'
import { independentEngine } from './independent/engine'
import { lotsEngine } from './lots/engine'
import { hasTable, manyBidderEngine } from './many-bidders/engine'
import type { Engine } from './search/engine'
import { twoBidderEngine } from './two-bidders/engine'

/** `isExact` is whether the whole Pareto set may be needed, which branching on heavy profiles cannot list. */
export function chooseEngine(instance: Instance, clock: Clock, isExact: boolean): Engine {
  if (!isOneItem(instance.lots)) return lotsEngine(instance, clock)
  if (instance.bidders.length <= 2) return twoBidderEngine(instance)
  if (instance.joint || isExact) return manyBidderEngine(instance, clock)
  const engine = independentEngine(instance, (table) => profileGraph(table, new LineScorer(instance)))
  if (hasTable(instance)) engine.alternative = () => manyBidderEngine(instance, clock)
  return engine
}
