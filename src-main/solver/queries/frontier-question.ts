import type { Frontier } from '@shared/auction/frontier'
import type { SolveRequest } from '@shared/auction/queries'
import { boundFactor } from '../core/rounding'
import type { Clock } from '../core/task'
import { hullReach, outlineOf, provedEpsilon, provedHullEpsilon } from '../search/certificate'
import { SAME_MARKET, type Frame } from '../search/frame'
import { FrontierSearch } from '../search/frontier-search'
import { slopeOf, staircaseOf } from '../search/region'
import type { Question } from './fallback-task'
import { AUTO_FIRST_EPSILON, FrontierTask, MAX_SPLITS } from './frontier-task'

/** HiGHS's points are taken only if they are said to be closer, and are then held against our own upper bound. */
export function frontierQuestion(
  request: SolveRequest,
  clock: Clock,
  frame: Frame = SAME_MARKET,
): Question<Frontier, FrontierTask> {
  const { precision, randomized } = request
  const suffices = ({ epsilon, solverEpsilon = epsilon, complete }: Frontier): boolean =>
    precision === 'auto' ? solverEpsilon <= frame.epsilonFor(AUTO_FIRST_EPSILON) : complete
  return {
    taskOf: (engine) =>
      new FrontierTask(engine, request, clock, MAX_SPLITS, new FrontierSearch(engine, frame)),
    suffices,
    better: (first, second) =>
      !suffices(first) && (suffices(second) || second.epsilon < first.epsilon) ? second : first,
    merge(own, trusting) {
      const proved = own.answer()
      const claimed = trusting.answer()
      if (suffices(proved) || claimed.epsilon >= proved.epsilon) return proved
      const { archive, upperBound, refinement, engine } = own.search
      const { points, hull } = claimed
      const reach = randomized ? hullReach(hull) : staircaseOf(points)
      const factor = (1 + claimed.epsilon) * boundFactor(engine.rounding)
      if (archive.points.some((point) => point.welfare > reach(slopeOf(point)) * factor)) return proved
      const hullEpsilon = provedHullEpsilon(hull, refinement.root.leaves())
      const epsilon = randomized ? hullEpsilon : provedEpsilon(points, upperBound)
      const isMet = typeof precision === 'number' && epsilon <= precision
      return {
        ...claimed,
        epsilon,
        hullEpsilon: Math.min(epsilon, hullEpsilon),
        upperBounds: outlineOf(points, upperBound),
        complete: isMet || claimed.complete,
        ...(isMet || epsilon <= claimed.epsilon ? {} : { solverEpsilon: claimed.epsilon }),
      }
    },
  }
}
