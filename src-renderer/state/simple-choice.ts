import { computed, type ComputedRef } from 'vue'
import { scoredTerms } from '@shared/advice/round-terms'
import { keepsKinds } from '@shared/auction/draw'
import type { Point } from '@shared/auction/instance'
import { familyOfTerms } from '@shared/auction/simple'
import { familyName } from '@shared/explain/simple-words'
import { toNumber } from '@shared/numbers/exact'
import type { Choice } from '@shared/workshop/market-view'
import type { Floor } from './floor'
import { useFrontier } from './frontier'
import { ladderOf, simpleAuction, type Rung, type SimpleAuction, type Target } from './ladder'
import { useMarket } from './market'
import { useSimpleFrontiers } from './simple-frontiers'

export interface SimpleChoice {
  target: ComputedRef<Target | undefined>
  ladder: ComputedRef<Rung[]>
  /** The simple auction that the user has taken in place of the general answer, if so. */
  auction: ComputedRef<SimpleAuction | undefined>
  /** Why the one that they took cannot be had. */
  problem: ComputedRef<string | undefined>
  isAwaited: ComputedRef<boolean>
}

/** Puts the user's question to each family. A choice with no floor or weight asks for as much welfare as its answer has. */
export function useSimpleChoice(
  asked: () => { choice: Choice; floor?: Floor; general?: Point },
): SimpleChoice {
  const market = useMarket()
  const solved = useFrontier()
  const frontiers = useSimpleFrontiers()

  const target = computed((): Target | undefined => {
    const { choice, floor, general } = asked()
    if (!general) return undefined
    if (floor) return { axis: floor.axis, least: toNumber(floor.amount) }
    if (choice.kind === 'lambda') return { lambda: choice.lambda }
    const isMostRevenue =
      general.revenue >= solved.frontier!.points[0].revenue && solved.frontier!.points.length > 1
    return { axis: 'welfare', least: isMostRevenue ? 0 : general.welfare }
  })

  const ladder = computed(() =>
    frontiers.families && target.value ? ladderOf(solved.instance, frontiers.families, target.value) : [],
  )
  const typed = computed(() => (market.view.choice.kind === 'terms' ? market.view.choice : undefined))
  const auction = computed(() => {
    const { instance } = solved
    const terms = typed.value
    if (!terms) return ladder.value.find(({ family }) => family === market.view.simple)?.auction
    if (terms.reserves.length !== instance.bidders.length) return undefined
    const point = scoredTerms(instance, { reserves: terms.reserves, credits: terms.credits })
    const set = simpleAuction(`${familyName(familyOfTerms(terms), instance)}, as set`, point)
    return keepsKinds(instance, set.mechanism[0].rule) ? set : undefined
  })
  const isAwaited = computed(() => Boolean(market.view.simple) && !typed.value && frontiers.isSearching)
  const problem = computed(() => {
    if (auction.value || !(typed.value ?? market.view.simple)) return undefined
    if (typed.value) return 'The terms that were set do not fit the market as it now is.'
    if (frontiers.families) return 'No auction found with such simple terms reaches this floor.'
    return frontiers.failure || 'Looking for the best simple terms…'
  })
  return { target, ladder, auction, problem, isAwaited }
}
