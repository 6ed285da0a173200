import { defineStore } from 'pinia'
import { request } from '../ui/bridge'
import { useFrontier } from './frontier'
import { useMarket } from './market'
import { useAnswer } from './use-answer'

/** The search's precision, as a share of the most revenue or, for a buyer, of the lesser of that and spending. */
const PRECISION = 0.0005

/** The best simple auctions of the open market. They are sought once its frontier is there. */
export const useSimpleFrontiers = defineStore('simple-frontiers', () => {
  const market = useMarket()
  const solved = useFrontier()
  /** What a share of the organiser's part is a share of. */
  const scale = (): number =>
    Math.min(solved.frontier!.points[0].revenue, solved.measures!.spending || Infinity)
  const { answer, isBusy, failure } = useAnswer(
    () => (solved.frontier && !solved.isStale ? { revision: market.revision } : undefined),
    () => request('simple', { instance: market.instance.file, loss: PRECISION * scale() }),
    (a, b) => a.revision === b.revision,
  )
  return { families: answer, isSearching: isBusy, failure, scale }
})
