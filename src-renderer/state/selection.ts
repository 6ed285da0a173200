import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { adaptMechanism } from '@shared/auction/adapt'
import { keepsKinds } from '@shared/auction/draw'
import type { Frontier, FrontierPoint } from '@shared/auction/frontier'
import { otherObjective, type Instance, type Point } from '@shared/auction/instance'
import type { Answer } from '@shared/auction/queries'
import { certainly, type Mechanism, type SimpleTerms } from '@shared/auction/rule'
import { scoreMechanism } from '@shared/auction/scoring'
import type { SimpleFamily } from '@shared/auction/simple'
import { mostOf } from '@shared/explain/most'
import { stringifyWithRules } from '@shared/formats/rule-data'
import { readFraction, toNumber } from '@shared/numbers/exact'
import type { Choice } from '@shared/workshop/market-view'
import type { Pin } from '@shared/workshop/workshop-file'
import { request } from '../ui/bridge'
import { clamp } from '../ui/events'
import { bestAbove, placeOf, pointFor } from './choosing'
import { floorInWords, floorOf, unmetInWords, type Floor } from './floor'
import { useFrontier } from './frontier'
import { useMarket } from './market'
import { useSimpleChoice } from './simple-choice'

/** A mechanism with its name and where it lies. */
export interface Auction extends Point {
  name: string
  mechanism: Mechanism
  pinId?: string
  /** A pin that was made for other values (see `adaptMechanism`). */
  isAdapted?: boolean
  /** The precision proved for the answer that it came from, if it came from one. */
  epsilon?: number
}

const KNEE: Choice = { kind: 'knee' }

function scoredAuction(instance: Instance, name: string, mechanism: Mechanism): Auction {
  const { welfare, revenue } = scoreMechanism(instance, mechanism)
  return { name, mechanism, welfare: toNumber(welfare), revenue: toNumber(revenue) }
}

function isAt(a: Point, b: Point): boolean {
  return a.welfare === b.welfare && a.revenue === b.revenue
}

/** The totals rule out nearly every pair, and cost less to compare than the rules. */
function isSameAuction(a: Auction, b: Auction): boolean {
  const isNear = Math.abs(a.welfare - b.welfare) <= 1e-9 * a.welfare
  return isNear && stringifyWithRules(a.mechanism) === stringifyWithRules(b.mechanism)
}

/** The selected auction. It follows from the choice and the frontier, so it survives edits. */
export const useSelection = defineStore('selection', () => {
  const market = useMarket()
  const solved = useFrontier()
  const choice = computed((): Choice => {
    const stored = market.view.choice
    return stored.kind === 'terms' ? (stored.asked ?? KNEE) : stored
  })
  const answered = shallowRef<{ choice: Choice; frontier: Frontier; answer: Answer }>()
  const answer = computed(() =>
    answered.value?.choice === choice.value && answered.value.frontier === solved.frontier
      ? answered.value.answer
      : undefined,
  )

  function auctionAt(point: FrontierPoint): Auction {
    const { points, epsilon } = solved.frontier!
    const at = points.findIndex((other) => isAt(other, point))
    const names = solved.measures!.endNames()
    const ends =
      points.length === 1
        ? [epsilon === 0 ? 'Best on both counts' : 'Best found on both counts']
        : [names.revenue, names.welfare]
    const name =
      at === 0
        ? ends[0]
        : at === points.length - 1
          ? ends[1]
          : at < 0
            ? 'Auction on the frontier'
            : `Auction ${market.style.count(at + 1)} of ${market.style.count(points.length)}`
    return { name, mechanism: certainly(point.rule), welfare: point.welfare, revenue: point.revenue, epsilon }
  }

  /** The pins that suit the market's bidders, scored on its present values and weights. */
  const pinned = computed(() =>
    market.pins.flatMap(({ id, name, support, mechanism: own }): Auction[] => {
      const mechanism = adaptMechanism(own, support, solved.instance)
      if (!mechanism?.every(({ rule }) => keepsKinds(solved.instance, rule))) return []
      const isAdapted = mechanism !== own
      const shownName = isAdapted ? `${name} (adapted)` : name
      return [{ ...scoredAuction(solved.instance, shownName, mechanism), pinId: id, isAdapted }]
    }),
  )
  const ends = computed(() =>
    solved.frontier
      ? [...new Set([solved.frontier.points[0], solved.frontier.points.at(-1)!])].map(auctionAt)
      : [],
  )
  /** An empty field is no floor. */
  const floorChoice = computed(() =>
    choice.value.kind === 'floor' && choice.value.text.trim() ? choice.value : undefined,
  )
  const typedFloor = computed(
    () =>
      floorChoice.value && solved.frontier && floorOf(floorChoice.value, solved.frontier, solved.measures!),
  )
  /** The solver may have bounded the most more tightly than the frontier did. */
  const floor = computed((): Floor | undefined => {
    const typed = typedFloor.value
    const applied = answer.value?.status === 'found' && answer.value.floors
    return typed && applied ? { ...typed, amount: readFraction(applied[typed.axis]) } : typed
  })

  const aboveFloor = computed((): Auction | undefined => {
    if (!floor.value) return undefined
    const { axis, amount, share } = floor.value
    // An end meets any share of itself, which its rounded total could not show.
    const isMetByEnd = share !== undefined && share <= 1 && mostOf(solved.frontier!, axis).isProved
    const point = bestAbove(solved.frontier!.points, axis, amount)
    const listed = point
      ? auctionAt(point)
      : isMetByEnd
        ? ends.value.at(axis === 'welfare' ? -1 : 0)
        : undefined
    if (answer.value?.status !== 'found') return listed
    const { mechanism, epsilon } = answer.value
    const name = mechanism.length > 1 ? 'Lottery on the floor' : 'Best found for the floor'
    const found = scoredAuction(solved.instance, name, mechanism)
    const objective = otherObjective(axis)
    return { ...(listed && listed[objective] >= found[objective] * (1 - 1e-12) ? listed : found), epsilon }
  })

  /** Why the choice selects nothing, if so. Another auction is then shown in its place, and none is exported. */
  const generalProblem = computed(() => {
    const { value: current } = choice
    if (!solved.frontier || aboveFloor.value) return undefined
    if (current.kind === 'pin') {
      const pin = market.pins.find(({ id }) => id === current.id)
      if (!pin || pinned.value.some(({ pinId }) => pinId === pin.id)) return undefined
      return `The chosen pin, “${pin.name}”, does not fit the market as it now is.`
    }
    if (!floorChoice.value) return undefined
    if (!floor.value)
      return `The floor must be an amount, or a percentage of ${solved.measures!.isBuying ? 'spending' : 'the most possible'}.`
    const isOpen = toNumber(floor.value.amount) <= mostOf(solved.frontier, floor.value.axis).bound
    if (isOpen && !answer.value && solved.frontier.epsilon > 0)
      return 'Looking for an auction that reaches this floor…'
    return unmetInWords(floor.value, solved.frontier, market.style)
  })

  const chosen = computed((): Auction | undefined => {
    const current = choice.value
    if (!solved.frontier) return undefined
    if (floorChoice.value)
      return aboveFloor.value ?? ends.value.at(floorChoice.value.axis === 'welfare' ? -1 : 0)
    const pin = current.kind === 'pin' ? pinned.value.find(({ pinId }) => pinId === current.id) : undefined
    return pin ?? auctionAt(pointFor(current, solved.frontier))
  })

  const simple = useSimpleChoice(() => ({ choice: choice.value, floor: floor.value, general: chosen.value }))
  const hasTerms = computed(() => market.view.choice.kind === 'terms')
  const problem = computed(() => (hasTerms.value ? undefined : generalProblem.value) ?? simple.problem.value)

  /** An auction that has been pinned goes by its pin's name, however it was chosen. */
  const selected = computed((): Auction | undefined => {
    const auction: Auction | undefined = chosen.value && (simple.auction.value ?? chosen.value)
    const pin =
      auction &&
      !auction.pinId &&
      pinned.value.find((each) => !each.isAdapted && isSameAuction(each, auction))
    return pin ? { ...auction, name: pin.name, pinId: pin.pinId } : auction
  })

  /** How the selected auction was chosen, for the screen and the report. */
  const generalQuestion = computed((): string => {
    const current = choice.value
    const { style } = market
    const measures = solved.measures!
    if (floor.value) {
      const kind = floorChoice.value!.lottery ? ', allowing a lottery' : ''
      return `Asked for: ${measures.best(otherObjective(floor.value.axis))} with ${floorInWords(floor.value, solved.frontier!, measures)}${kind}.`
    }
    if (current.kind === 'lambda')
      return `Asked for: ${measures.best('revenue')} + ${style.number(current.lambda, 3)} × ${measures.name('welfare').toLowerCase()}, among the points shown.`
    if (current.kind === 'point') return 'Chosen by hand on the frontier.'
    if (chosen.value?.isAdapted && measures.isBuying)
      return 'A pin that was made for other costs or lots. Each cost is now treated as the old one at or over it (or the highest), and prices follow the new costs.'
    if (chosen.value?.isAdapted)
      return 'A pin that was made for other values. Each value is now treated as the old one at or under it (or the lowest), and prices follow the new values.'
    return chosen.value?.pinId
      ? 'A pinned auction.'
      : 'The knee: of the points shown, the farthest above the line between the two ends.'
  })

  const question = computed((): string => {
    const { value: auction } = simple.auction
    if (!auction) return generalQuestion.value
    if (!hasTerms.value) {
      const isLike = !floor.value && choice.value.kind !== 'lambda'
      return `${generalQuestion.value} ${isLike ? 'Nearest to that among rules with' : 'Only rules with'} ${auction.name.toLowerCase()}${isLike ? '' : ' were allowed'}.`
    }
    const misses = floor.value && auction[floor.value.axis] < toNumber(floor.value.amount) * (1 - 1e-12)
    return floor.value
      ? `${generalQuestion.value} The terms were then rounded or typed, and scored again${misses ? '; they miss that floor' : ''}.`
      : 'The terms were rounded or typed by hand.'
  })

  const openQuestions = ref(0)
  /** The solver may yet better the selected auction. */
  const isRefining = computed(
    () => simple.isAwaited.value || (openQuestions.value > 0 && Boolean(floor.value) && !answer.value),
  )

  // The listed points answer a floor at once. The solver is asked too where it can do better.
  watch([choice, () => solved.frontier, () => solved.state], async ([asked, frontier]) => {
    if (asked.kind !== 'floor' || !frontier || !typedFloor.value || solved.state === 'solving') return
    if (frontier.epsilon === 0 && !asked.lottery) return
    const { isBuying, spending } = solved.measures!
    const proved =
      isBuying && spending > 0 ? solved.measures!.gapOf(frontier.epsilon) / spending : frontier.epsilon
    // A lottery that is found less precisely than the auction without one can show less. Its search is cheap.
    const isFine = asked.lottery && !solved.instance.joint
    const epsilon = isFine ? 1e-8 : clamp(proved, frontier.epsilon === 0 ? 1e-6 : 1e-4, 0.05)
    const query = {
      kind: 'floors',
      [asked.axis]: typedFloor.value.query,
      epsilon,
      randomized: asked.lottery,
      ofSpending: isBuying || undefined,
    } as const
    openQuestions.value++
    try {
      const reply = await request('ask', { instance: solved.instance.file, query })
      if (reply) answered.value = { choice: asked, frontier, answer: reply }
    } finally {
      openQuestions.value--
    }
  })

  /** A question stays within a simple family; a point or a pin is an auction of its own. */
  const choose = (next: Choice): void =>
    market.setView({
      choice: next,
      simple: next.kind === 'point' || next.kind === 'pin' ? undefined : market.view.simple,
    })
  const chooseFamily = (family?: SimpleFamily): void =>
    market.setView({ choice: choice.value, simple: family })
  const chooseTerms = (terms: SimpleTerms): void =>
    market.setView({ choice: { kind: 'terms', ...terms, asked: choice.value } })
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
  function pin({ name, mechanism }: Pick<Auction, 'name' | 'mechanism'>): Promise<Pin> {
    return market.addPin(/^Auction |floor$/.test(name) ? `Pick ${market.pins.length + 1}` : name, mechanism)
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
    general: chosen,
    ladder: simple.ladder,
    chooseFamily,
    chooseTerms,
    choosePoint,
    step,
    pin,
  }
})
