import type { Instance } from '@shared/auction/instance'
import { runTask, type Clock, type Control, type Task } from '../core/task'
import type { Engine } from '../search/engine'
import { StandIn, standInsOf } from './stand-in'

/** A question that can be put to any stand-in. */
export interface Climber<T> {
  engineOf(searched: Instance): Engine
  taskOf(standIn: StandIn): Task<T>
  /** The answer for the market, unless one of its auctions does not trade in full. */
  restate(standIn: StandIn, answer: T): T | undefined
  /** Whether the stand-in's own answer is as good as a higher own value could make it. */
  suffices(standIn: StandIn, answer: T): boolean
  epsilonOf(answer: T): number
}

/** Puts a buyer's question to one stand-in after another, until one answers it or a higher one is no better. */
export async function climb<T>(
  instance: Instance,
  climber: Climber<T>,
  clock: Clock,
  control: Control<T>,
): Promise<T> {
  const isStopped = (): boolean => clock.secondsLeft <= 0 || Boolean(control.isCancelled?.())
  let best: T | undefined
  let hasRun = false
  for (const searched of standInsOf(instance)) {
    if (isStopped() && best) break
    // Out of time, only the market itself is sure to give an answer.
    if (isStopped() && hasRun && searched !== instance) continue
    const engine = climber.engineOf(searched)
    try {
      const standIn = new StandIn(instance, searched, engine)
      await control.pause?.()
      hasRun = true
      if (!standIn.isPromising) continue
      const report = (answer: T): void => {
        const restated = climber.restate(standIn, answer)
        if (restated && (!best || climber.epsilonOf(restated) <= climber.epsilonOf(best)))
          control.onProgress!(restated)
      }
      const own = await runTask(climber.taskOf(standIn), clock, {
        ...control,
        onProgress: control.onProgress && report,
      })
      const answer = climber.restate(standIn, own)
      if (!answer) continue
      if (climber.suffices(standIn, own)) return answer
      if (best && climber.epsilonOf(best) <= climber.epsilonOf(answer)) break
      best = answer
      if (!standIn.hasRefused) break
    } finally {
      engine.dispose?.()
    }
  }
  return best!
}
