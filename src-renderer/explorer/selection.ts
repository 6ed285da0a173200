import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Choice } from '@shared/api'
import type { Frontier, FrontierPoint } from '@shared/auction/frontier'
import { supportKey, type Instance, type Point } from '@shared/auction/instance'
import type { Answer } from '@shared/auction/queries'
import { certainly, type Mechanism } from '@shared/auction/rule'
import { scoreMechanism } from '@shared/auction/scoring'
import { endNames } from '@shared/explain/words'
import { toNumber } from '@shared/numbers/exact'
import { useMarket } from '../library/market'
import { useSettings } from '../shell/settings'
import { request } from '../ui/bridge'
import { clamp } from '../ui/events'
import { bestAbove, floorOf, placeOf, pointFor } from './choosing'
import { useFrontier } from './frontier'

/** A mechanism with its name and where it lies. */
export interface Auction extends Point {
  name: string
  mechanism: Mechanism
  pinId?: string
}

function scored(instance: Instance, name: string, mechanism: Mechanism): Auction {
  const { welfare, revenue } = scoreMechanism(instance, mechanism)
  return { name, mechanism, welfare: toNumber(welfare), revenue: toNumber(revenue) }
}

function isAt(a: Point, b: Point): boolean {
  return a.welfare === b.welfare && a.revenue === b.revenue
}

/** The selected auction. It follows from the choice and the frontier, so it survives edits. */
export const useSelection = defineStore('selection', () => {
  const [market, solved, settings] = [useMarket(), useFrontier(), useSettings()]
  const choice = computed(() => settings.current.choice)
  const answered = shallowRef<{ choice: Choice; frontier: Frontier; answer: Answer }>()
  const answer = computed(() =>
    answered.value?.choice === choice.value && answered.value.frontier === solved.frontier
      ? answered.value.answer
      : undefined,
  )

  function auctionAt(point: FrontierPoint): Auction {
    const { points } = solved.frontier!
    const at = points.findIndex((other) => isAt(other, point))
    const names = endNames(solved.instance)
    const ends = points.length === 1 ? ['Best on both counts'] : [names.revenue, names.welfare]
    const name =
      at === 0
        ? ends[0]
        : at === points.length - 1
          ? ends[1]
          : at < 0
            ? 'Auction on the hull'
            : `Auction ${market.style.count(at + 1)} of ${market.style.count(points.length)}`
    return { name, mechanism: certainly(point.rule), welfare: point.welfare, revenue: point.revenue }
  }

  /** The pins that suit the market's values, scored on its present weights. */
  const pinned = computed(() => {
    const support = market.pins.length > 0 && supportKey(solved.instance)
    return market.pins
      .filter((pin) => pin.support === support)
      .map(({ id, name, mechanism }): Auction => ({ ...scored(solved.instance, name, mechanism), pinId: id }))
  })
  const ends = computed(() =>
    solved.frontier
      ? [...new Set([solved.frontier.points[0], solved.frontier.points.at(-1)!])].map(auctionAt)
      : [],
  )
  const floor = computed(() =>
    choice.value.kind === 'floor' && solved.frontier ? floorOf(choice.value, solved.frontier) : undefined,
  )

  const aboveFloor = computed((): Auction | undefined => {
    if (choice.value.kind !== 'floor' || !floor.value) return undefined
    const listed = bestAbove(solved.frontier!.points, choice.value.axis, floor.value.amount)
    if (answer.value?.status !== 'found') return listed && auctionAt(listed)
    const { mechanism } = answer.value
    const found = scored(
      solved.instance,
      mechanism.length > 1 ? 'Lottery on the floor' : 'Best above the floor',
      mechanism,
    )
    const objective = choice.value.axis === 'welfare' ? 'revenue' : 'welfare'
    return listed && listed[objective] >= found[objective] * (1 - 1e-12) ? auctionAt(listed) : found
  })

  /** Why the floor selects nothing, if so. The nearest end is shown in its place. */
  const floorProblem = computed(() => {
    if (choice.value.kind !== 'floor' || !solved.frontier || aboveFloor.value) return undefined
    if (!floor.value) return 'Type an amount, or a percentage of the most possible.'
    const { axis } = choice.value
    const most = solved.frontier.points.at(axis === 'welfare' ? -1 : 0)![axis]
    if (toNumber(floor.value.amount) <= most && !answer.value) return undefined
    return `No auction found reaches this floor; the most ${axis} is ${market.style.money(most, 6)}.`
  })

  const selected = computed((): Auction | undefined => {
    const current = choice.value
    if (!solved.frontier) return undefined
    if (current.kind === 'floor')
      return aboveFloor.value ?? ends.value.at(current.axis === 'welfare' ? -1 : 0)
    const pin = current.kind === 'pin' ? pinned.value.find(({ pinId }) => pinId === current.id) : undefined
    return pin ?? auctionAt(pointFor(current, solved.frontier))
  })

  // The listed points answer a floor at once. The solver is asked too where it can do better.
  watch([choice, () => solved.frontier, () => solved.state], async ([asked, frontier]) => {
    if (asked.kind !== 'floor' || !frontier || !floor.value || solved.state === 'solving') return
    if (frontier.epsilon === 0 && !asked.lottery) return
    const epsilon = clamp(frontier.epsilon, frontier.epsilon === 0 ? 1e-6 : 1e-4, 0.05)
    const query = {
      kind: 'floors',
      [asked.axis]: floor.value.query,
      epsilon,
      randomized: asked.lottery,
    } as const
    const reply = await request('ask', { instance: solved.instance.file, query })
    if (reply) answered.value = { choice: asked, frontier, answer: reply }
  })

  const choose = (next: Choice): void => settings.set({ choice: next })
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

  async function pin(auction: Pick<Auction, 'name' | 'mechanism'>): Promise<void> {
    const name = /^Auction |floor$/.test(auction.name) ? `Pick ${market.pins.length + 1}` : auction.name
    choose({ kind: 'pin', id: await market.addPin(name, auction.mechanism) })
  }

  return { choice, selected, pinned, ends, floor, floorProblem, choose, choosePoint, step, pin }
})
