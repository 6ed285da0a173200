import { computed, shallowRef, watch, type Ref, type WritableComputedRef } from 'vue'
import { firstAxes, profileAt, type Axes } from '@shared/explain/slice'

export interface Cursor {
  /** Which plane is shown. It does not change as the cursor moves within it. */
  axes: WritableComputedRef<Axes>
  /** The profile under the cursor. */
  profile: Ref<readonly number[]>
  cell: WritableComputedRef<[row: number, column: number]>
}

/** A place in a matrix of any number of bidders, kept valid as the market changes. */
export function useCursor(
  shape: () => readonly number[],
  first: () => Axes = () => firstAxes(shape()),
): Cursor {
  const place = shallowRef(first())
  watch(
    () => shape().join(),
    () => {
      const kept = place.value.profile.length === shape().length ? place.value : first()
      place.value = {
        ...kept,
        profile: kept.profile.map((position, bidder) => Math.min(position, shape()[bidder] - 1)),
      }
    },
    { flush: 'sync' },
  )
  const plane = computed(() => JSON.stringify({ ...place.value, profile: profileAt(place.value, 0, 0) }))
  return {
    axes: computed({ get: () => JSON.parse(plane.value) as Axes, set: (axes) => (place.value = axes) }),
    profile: computed({
      get: () => place.value.profile,
      set: (profile) => (place.value = { ...place.value, profile }),
    }),
    cell: computed({
      get: (): [number, number] => [
        place.value.profile[place.value.rowBidder],
        place.value.profile[place.value.columnBidder ?? -1] ?? 0,
      ],
      set: ([row, column]) =>
        (place.value = { ...place.value, profile: profileAt(place.value, row, column) }),
    }),
  }
}
