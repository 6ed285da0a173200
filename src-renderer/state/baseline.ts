import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { Point } from '@shared/auction/instance'
import { directionOf } from '@shared/auction/payoffs'
import { buysLessThanItCould, isNoCeiling } from '@shared/auction/purchase'
import type { Measured } from '@shared/explain/measures'
import { whyNoGainOverToday } from '@shared/explain/purchase-words'
import { useFrontier } from './frontier'
import { useMarket } from './market'
import { useToday } from './today'

/** Today's auction as it is shown: for a buyer who must buy, in real money, and only where that can be compared. */
export const useBaseline = defineStore('baseline', () => {
  const market = useMarket()
  const solved = useFrontier()
  const today = useToday()
  const hasNoCeiling = computed(() => isNoCeiling(solved.instance, today.reserve))

  const point = computed(() => today.point && solved.measures?.real(today.point))
  const isUnbounded = computed(() =>
    Boolean(point.value?.purchase && point.value.purchase.spending === undefined),
  )

  /** First price by reserve, passing through today's own. */
  const curve = computed((): Point[] | undefined => {
    const others: (Point & { reserve?: number })[] | undefined = today.curve
    if (!others || !point.value) return others
    const sign = directionOf(solved.instance.organiser)
    return [
      ...others.filter(({ reserve }) => sign * reserve! < sign * today.reserve),
      point.value,
      ...others.filter(({ reserve }) => sign * reserve! > sign * today.reserve),
    ]
  })

  /** Undefined where it has no place on the chart. */
  const drawn = computed((): (Point & { curve?: Point[] }) | undefined => {
    if (!point.value || isUnbounded.value) return undefined
    const { welfare, revenue, purchase } = point.value
    const buysLess = purchase && buysLessThanItCould(solved.instance, purchase)
    return buysLess ? undefined : { welfare, revenue, curve: curve.value }
  })

  /** Undefined if an auction's gain over today's can be given. */
  function whyNoGain(chosen: Measured): string | undefined {
    const held = point.value?.purchase
    return (
      held &&
      whyNoGainOverToday(solved.instance, today.name, held, solved.measures!.purchase(chosen)!, market.style)
    )
  }

  return { point, drawn, hasNoCeiling, isUnbounded, whyNoGain }
})
