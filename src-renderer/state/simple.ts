import { defineStore } from 'pinia'
import { computed } from 'vue'
import { roundTerms } from '@shared/advice/round-terms'
import type { Point } from '@shared/auction/instance'
import { simpleTermsOf, type Mechanism } from '@shared/auction/rule'
import { toNumber } from '@shared/numbers/exact'
import { useFrontier } from './frontier'
import { simpleAuction, type SimpleAuction } from './ladder'
import { useSelection } from './selection'
import { useSimpleFrontiers } from './simple-frontiers'

/** What rounder terms may cost, as a share of the organiser's part. */
const ROUNDING_LOSS = 0.005

/** The simple auctions that answer the present choice. */
export const useSimple = defineStore('simple', () => {
  const solved = useFrontier()
  const selection = useSelection()
  const frontiers = useSimpleFrontiers()

  /** A simple auction with round terms, scored again. */
  function rounded({
    name,
    mechanism,
    welfare,
    revenue,
  }: Point & { name: string; mechanism: Mechanism }): SimpleAuction {
    const { floor } = selection
    const best = { welfare, revenue, terms: simpleTermsOf(mechanism[0].rule)! }
    const point = roundTerms(
      solved.instance,
      best,
      ROUNDING_LOSS * frontiers.scale(),
      floor && { [floor.axis]: toNumber(floor.amount) },
    )
    return simpleAuction(solved.instance, name, point)
  }

  return {
    ladder: computed(() => selection.ladder),
    isSearching: computed(() => frontiers.isSearching),
    rounded,
  }
})
