import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { FrontierPoint } from '@shared/auction/frontier'
import type { Point } from '@shared/auction/instance'
import type { SimpleTerms } from '@shared/auction/rule'
import type { SimpleFamily } from '@shared/auction/simple'
import type { Choice } from '@shared/workshop/market-view'
import type { Pin } from '@shared/workshop/workshop-file'
import { clamp } from '../ui/events'
import { auctionAt, type Auction } from './auction'
import { placeOf, pointFor } from './choosing'
import { useFloorSearch } from './floor-search'
import { useFrontier } from './frontier'
import { useMarket } from './market'
import { pinnedAuctions, underPinName } from './pinned'
import { questionInWords } from './question'
import { useSimpleChoice } from './simple-choice'

const KNEE: Choice = { kind: 'knee' }

/** The selected auction. It follows from the market's view and the frontier, so it survives edits. */
export const useSelection = defineStore('selection', () => {
  const market = useMarket()
  const solved = useFrontier()
  const hasTerms = computed(() => market.view.choice.kind === 'terms')
  const choice = computed((): Choice => {
    const stored = market.view.choice
    return stored.kind === 'terms' ? (stored.asked ?? KNEE) : stored
  })
  /** An empty field is no floor. */
  const floorChoice = computed(() =>
    choice.value.kind === 'floor' && choice.value.text.trim() ? choice.value : undefined,
  )
  const search = useFloorSearch(floorChoice)
  const { floor } = search

  const listed = (point: FrontierPoint): Auction => auctionAt(point, solved.frontier!, solved.measures!)
  const pinned = computed(() => pinnedAuctions(solved.instance, market.pins))
  const ends = computed(() =>
    solved.frontier
      ? [...new Set([solved.frontier.points[0], solved.frontier.points.at(-1)!])].map(listed)
      : [],
  )
  const chosenPin = computed(() =>
    market.pins.find(({ id }) => choice.value.kind === 'pin' && id === choice.value.id),
  )

  /** What the choice selects among all rules. */
  const general = computed((): Auction | undefined => {
    if (!solved.frontier) return undefined
    if (floorChoice.value)
      return search.auction.value ?? ends.value.at(floorChoice.value.axis === 'welfare' ? -1 : 0)
    const pin = chosenPin.value && pinned.value.find(({ pinId }) => pinId === chosenPin.value!.id)
    return pin ?? listed(pointFor(choice.value, solved.frontier))
  })
  const simple = useSimpleChoice(() => ({ choice: choice.value, floor: floor.value, general: general.value }))
  const selected = computed(
    () => general.value && underPinName(simple.auction.value ?? general.value, pinned.value),
  )

  /** Why the choice selects nothing, if so. Another auction is then shown in its place, and none is exported. */
  const problem = computed(() => {
    if (hasTerms.value) return simple.problem.value
    if (chosenPin.value && general.value && !general.value.pinId)
      return `The chosen pin, “${chosenPin.value.name}”, does not fit the market as it now is.`
    return search.problem.value ?? simple.problem.value
  })

  const question = computed(() => {
    if (!general.value) return ''
    const chosen = {
      side: solved.instance.organiser.side,
      choice: choice.value,
      floor: floor.value,
      general: general.value,
      simple: simple.auction.value,
      hasTerms: hasTerms.value,
    }
    return questionInWords(chosen, solved.frontier!, solved.measures!)
  })

  /** The solver may yet better the selected auction. */
  const isRefining = computed(() => simple.isAwaited.value || search.isPending.value)

  /** A question stays within a simple family; a point or a pin is an auction of its own. */
  const choose = (next: Choice): void =>
    market.setView({
      choice: next,
      simple: next.kind === 'point' || next.kind === 'pin' ? undefined : market.view.simple,
    })
  const chooseFamily = (family?: SimpleFamily): void =>
    market.setView({ choice: choice.value, simple: family })
  const chooseTerms = (terms: SimpleTerms, within: { simple?: SimpleFamily } = {}): void =>
    market.setView({ choice: { kind: 'terms', ...terms, asked: choice.value }, ...within })
  const choosePoint = (point: Point): void =>
    choose({ kind: 'point', place: placeOf(solved.frontier!.points, point) })

  /** Moves along the frontier, towards more welfare if `steps` is positive. */
  function step(steps: number): void {
    if (!solved.frontier || !selected.value) return
    const { points } = solved.frontier
    const here = placeOf(points, selected.value)
    const behind = points.filter((point) =>
      steps > 0 ? placeOf(points, point) <= here : placeOf(points, point) < here,
    ).length
    choosePoint(points[clamp(steps > 0 ? behind - 1 + steps : behind + steps, 0, points.length - 1)])
  }

  /** Pinning leaves the choice as it is. */
  function pin(auction: Pick<Auction, 'name' | 'mechanism' | 'hasPassingName'>): Pin {
    const name = auction.hasPassingName ? `Pick ${market.pins.length + 1}` : auction.name
    return market.addPin(name, auction.mechanism)
  }

  return {
    choice,
    selected,
    pinned,
    ends,
    floor,
    problem,
    question,
    isRefining,
    choose,
    general,
    target: simple.target,
    ladder: simple.ladder,
    chooseFamily,
    chooseTerms,
    choosePoint,
    step,
    pin,
  }
})
