import { defineStore } from 'pinia'
import { computed } from 'vue'
import { useAnswer } from './answers'
import { useFrontier } from './frontier'

/** The search's precision, as a share of the most revenue or, for a buyer, of the lesser of that and spending. */
const PRECISION = 0.0005

/** The best simple auctions of the open market. They are sought once its frontier is there. */
export const useSimpleFrontiers = defineStore('simple-frontiers', () => {
  const solved = useFrontier()
  /** What a share of the organiser's part is a share of. */
  const scale = (): number =>
    Math.min(solved.frontier!.points[0].revenue, solved.measures!.spending || Infinity)
  // Rounded, so that the search does not start again each time that the frontier sharpens.
  const loss = (): number => Number((PRECISION * scale()).toPrecision(2))
  const search = useAnswer('simple', () =>
    solved.isStale ? undefined : { instance: solved.instance.file, loss: loss() },
  )
  return {
    families: computed(() => search.answer),
    isSearching: computed(() => search.isPending),
    failure: computed(() => search.failure && `The search for simple rules failed. ${search.failure}`),
    searchAgain: search.askAgain,
    scale,
  }
})
