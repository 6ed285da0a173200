import { defineStore } from 'pinia'
import { ref } from 'vue'
import { useFrontier } from './frontier'
import { useCursor } from './use-cursor'

/** The entry being looked at. It stays as the auction or the screen changes, and the report prints its plane. */
export const useInspector = defineStore('inspector', () => {
  const solved = useFrontier()
  return { ...useCursor(() => solved.instance.shape), view: ref<'table' | 'map'>() }
})
