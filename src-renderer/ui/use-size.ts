import { reactive, watchEffect, type Ref } from 'vue'

/** The inner size of an element, kept up to date. */
export function useSize(element: Readonly<Ref<Element | null>>): { width: number; height: number } {
  const size = reactive({ width: 0, height: 0 })
  watchEffect(
    (onCleanup) => {
      const target = element.value
      if (!target) return
      const measure = (): void =>
        void Object.assign(size, { width: target.clientWidth, height: target.clientHeight })
      const observer = new ResizeObserver(measure)
      observer.observe(target)
      measure()
      onCleanup(() => observer.disconnect())
    },
    { flush: 'post' },
  )
  return size
}
