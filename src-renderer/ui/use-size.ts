import { useResizeObserver } from '@vueuse/core'
import { reactive, watchPostEffect, type Ref } from 'vue'

/**
 * The inner size of an element, kept up to date. Unlike `useElementSize` it is in whole pixels, as a canvas
 * needs, and is known before the first frame, which the report's hidden window does not wait for.
 */
export function useSize(element: Readonly<Ref<HTMLElement | null>>): { width: number; height: number } {
  const size = reactive({ width: 0, height: 0 })
  const measure = (): void => {
    const { value: target } = element
    if (target) Object.assign(size, { width: target.clientWidth, height: target.clientHeight })
  }
  useResizeObserver(element, measure)
  watchPostEffect(measure)
  return size
}
