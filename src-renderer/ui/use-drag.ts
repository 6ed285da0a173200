import { useDraggable } from '@vueuse/core'
import type { Ref } from 'vue'

/** Told of the press, and then of each move until the release. */
export type Follower = (event: PointerEvent) => void

/** Follows each press on an element to its release, unless `begin` gives no follower for it. */
export function useDrag(
  element: Readonly<Ref<HTMLElement | SVGElement | null>>,
  begin: (press: PointerEvent) => Follower | undefined,
  onEnd?: () => void,
): void {
  let follow: Follower | undefined
  useDraggable(element, {
    buttons: [0, 1, 2],
    onStart(_, press) {
      follow = begin(press)
      if (!follow) return false
      // Otherwise the release would click whatever is under it.
      element.value!.setPointerCapture(press.pointerId)
      follow(press)
    },
    onMove: (_, event) => follow?.(event),
    onEnd,
  })
}
