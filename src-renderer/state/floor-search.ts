import { computed, type ComputedRef } from 'vue'
import type { Frontier } from '@shared/auction/frontier'
import { otherObjective } from '@shared/auction/instance'
import type { Query } from '@shared/auction/queries'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { mostOf } from '@shared/explain/most'
import { reaches } from '@shared/numbers/closeness'
import { readFraction, toNumber } from '@shared/numbers/exact'
import { clamp } from '../ui/events'
import { useAnswer } from './answers'
import { auctionAt, scoredAuction, type Auction } from './auction'
import { bestAbove } from './choosing'
import { floorOf, missesFloor, unmetInWords, type Floor, type FloorChoice } from './floor'
import { useFrontier } from './frontier'

const FAILED = 'The search for the best auction on this floor failed.'

export interface FloorSearch {
  floor: ComputedRef<Floor | undefined>
  /** The best auction found that meets the floor. */
  auction: ComputedRef<Auction | undefined>
  /** Why there is none. */
  problem: ComputedRef<string | undefined>
  isPending: ComputedRef<boolean>
}

/** The listed points answer a floor at once. The solver is asked too where it can do better. */
export function useFloorSearch(choice: ComputedRef<FloorChoice | undefined>): FloorSearch {
  const solved = useFrontier()
  const typed = computed(
    () => choice.value && solved.frontier && floorOf(choice.value, solved.frontier, solved.measures!),
  )

  function floorQuery({ axis, query }: Floor, lottery: boolean, frontier: Frontier): Query {
    const { spending } = solved.measures!
    const proved = spending > 0 ? solved.measures!.gapOf(frontier.epsilon) / spending : frontier.epsilon
    // A lottery that is found less precisely than the auction without one can show less. Its search is cheap.
    const isFine = lottery && !solved.instance.joint
    const epsilon = isFine ? 1e-8 : clamp(proved, frontier.epsilon === 0 ? 1e-6 : 1e-4, 0.05)
    return { kind: 'floors', [axis]: query, epsilon, randomized: lottery, ofSpending: true }
  }

  const search = useAnswer(
    'ask',
    () => {
      const { frontier, instance, state } = solved
      if (!typed.value || !frontier || state === 'solving') return undefined
      const { lottery } = choice.value!
      if (frontier.epsilon === 0 && !lottery) return undefined
      return { instance: instance.file, query: floorQuery(typed.value, lottery, frontier) }
    },
    { notice: FAILED },
  )

  /** The solver may have bounded the most more tightly than the frontier did. HiGHS's bound does not count. */
  const floor = computed((): Floor | undefined => {
    const { answer } = search
    const applied = answer?.status === 'found' && answer.solverEpsilon === undefined && answer.floors
    if (!typed.value || !applied) return typed.value
    return { ...typed.value, amount: readFraction(applied[typed.value.axis]) }
  })

  function bestListed({ axis, amount, share }: Floor, frontier: Frontier): Auction | undefined {
    // An end meets any share of itself, which its rounded total could not show.
    const isMetByEnd = share !== undefined && share <= 1 && mostOf(frontier, axis).isProved
    const end = isMetByEnd ? frontier.points.at(axis === 'welfare' ? -1 : 0) : undefined
    const point = bestAbove(frontier.points, axis, amount) ?? end
    return point && auctionAt(point, frontier, solved.measures!)
  }

  const auction = computed((): Auction | undefined => {
    if (!floor.value) return undefined
    const listed = bestListed(floor.value, solved.frontier!)
    if (search.answer?.status !== 'found') return listed
    const { mechanism, epsilon } = search.answer
    const name = mechanism.length > 1 ? 'Lottery on the floor' : 'Best found for the floor'
    const found = { ...scoredAuction(solved.instance, name, mechanism), hasPassingName: true }
    if (missesFloor(found, floor.value)) return listed
    const objective = otherObjective(floor.value.axis)
    return { ...(listed && reaches(listed[objective], found[objective]) ? listed : found), epsilon }
  })

  const problem = computed(() => {
    const { frontier, measures } = solved
    if (!choice.value || !frontier || auction.value) return undefined
    if (!floor.value)
      return `The floor must be an amount, or a percentage of ${vocabularyOf(solved.instance.organiser.side).floor.shareOf}.`
    const isOpen = toNumber(floor.value.amount) <= mostOf(frontier, floor.value.axis).bound
    if (isOpen && !search.answer && frontier.epsilon > 0)
      return search.failure ? FAILED : 'Looking for an auction that reaches this floor…'
    return unmetInWords(floor.value, frontier, measures!.style)
  })

  return { floor, auction, problem, isPending: computed(() => search.isPending) }
}
