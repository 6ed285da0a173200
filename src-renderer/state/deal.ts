import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { dealPlaces, drawnIn } from '@shared/auction/draw'
import { useFrontier } from './frontier'
import { useMarket } from './market'

/** Who holds which place in Play. It is not stored, so that every start has the places as a report lists them. */
export const useDeal = defineStore('deal', () => {
  const market = useMarket()
  const solved = useFrontier()
  const drawn = computed(() => drawnIn(solved.instance))
  const dealt = shallowRef<number[]>()
  watch(
    () => JSON.stringify([market.id, solved.instance.bidders.length, drawn.value]),
    () => (dealt.value = undefined),
    { flush: 'sync' },
  )
  return {
    drawn,
    holders: computed(() => dealt.value ?? [...solved.instance.bidders.keys()]),
    isDealt: computed(() => Boolean(dealt.value)),
    dealAgain: (): void => void (dealt.value = dealPlaces(solved.instance, drawn.value, Math.random)),
    restore: (): void => (dealt.value = undefined),
  }
})
