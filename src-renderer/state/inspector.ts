import { defineStore } from 'pinia'
import { ref } from 'vue'
import { isOneItem } from '@shared/auction/lots'
import { firstAxes, type Axes } from '@shared/explain/slice'
import { useFrontier } from './frontier'
import { useCursor } from './use-cursor'

/** How far up its list a bid is, so that it is likely and clears most reserves. */
const KEEN_BID = 0.6

/** The entry being looked at. It stays as the auction or the screen changes, and the report prints its plane. */
export const useInspector = defineStore('inspector', () => {
  const solved = useFrontier()
  /** With several lots, rivals at their worst bids would leave most lots empty. */
  function first(): Axes {
    const { shape, lots } = solved.instance
    const axes = firstAxes(shape)
    return isOneItem(lots) ? axes : { ...axes, profile: shape.map((count) => Math.floor(count * KEEN_BID)) }
  }
  return { ...useCursor(() => solved.instance.shape, first), view: ref<'table' | 'map'>() }
})
