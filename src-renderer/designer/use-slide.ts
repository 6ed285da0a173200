import { useTimeoutFn } from '@vueuse/core'
import type { Draft } from '@shared/design/draft'
import { hasAutomaticGrid, withFittedGrid } from '@shared/design/fitted-grid'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import { useFinisher } from '../ui/unfinished-entry'

/** A finer grid would not keep up with a slider. Correlated bidders need a weight for each profile. */
const ROUGH = { levels: 40, correlatedProfiles: 2500 }
const REST_MILLISECONDS = 300

/** Edits by a slider. Automatic families follow it on a rough grid, and get their own back when it rests. */
export function useSlide(): (next: Draft, gesture: string) => void {
  const market = useMarket()
  const solved = useFrontier()
  let rough: Draft | undefined
  function refine(): void {
    if (market.draft === rough) market.refineGrid()
  }
  // On a slow machine, the rough frontier still comes first.
  const onRest = (): void => (solved.isStale && solved.state === 'solving' ? rest.start() : refine())
  const rest = useTimeoutFn(onRest, REST_MILLISECONDS, { immediate: false })
  useFinisher(refine)
  return (next, gesture) => {
    if (!hasAutomaticGrid(next)) return market.edit(next, gesture)
    const profiles = next.correlation === 0 ? Infinity : ROUGH.correlatedProfiles
    market.edit(withFittedGrid(next, profiles, ROUGH.levels), gesture)
    rough = market.draft
    rest.start()
  }
}
