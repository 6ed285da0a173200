import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Point } from '@shared/auction/instance'
import { MUST_BUY_FACTOR, mustBuyWorth } from '@shared/auction/must-buy'
import type { Layer } from '@shared/explain/layers'
import { marketName } from '@shared/formats/instance-file'
import { useNotices } from '../ui/notices'
import { awaitAnswer, useAnswer } from './answers'
import { useBaseline } from './baseline'
import { useFrontier } from './frontier'
import { useLibrary } from './library'
import { useMarket } from './market'
import type { Scene } from './scene'
import { useSelection } from './selection'
import { useSimpleFrontiers } from './simple-frontiers'
import { useSettings } from './settings'

const NEED_LANDMARKS: Layer[] = ['textbook', 'reserves', 'feasible']

/** Of the worth of the lots, what a buyer who must buy can spend in a market with up to twice the costs. */
const MOST_SPENT = 2 / MUST_BUY_FACTOR

/** What is drawn beside the frontier. Nothing is computed for a layer that is off. */
export const useLayers = defineStore('layers', () => {
  const market = useMarket()
  const solved = useFrontier()
  const selection = useSelection()
  const settings = useSettings()
  const library = useLibrary()
  const baseline = useBaseline()
  const on = computed(() => settings.current.layers)
  const overlays = shallowRef(new Map<number, Point[]>())
  const needsLandmarks = computed(
    () => market.id > 0 && on.value.some((layer) => NEED_LANDMARKS.includes(layer)),
  )
  const found = useAnswer(
    'landmarks',
    () => (needsLandmarks.value ? { instance: market.instance.file } : undefined),
    {
      notice: 'The other auctions on the chart could not be worked out.',
    },
  )
  const landmarks = computed(() => (solved.isStale ? undefined : found.answer))

  // The market that was open may have been edited since its frontier was fetched.
  watch(
    () => market.id,
    () => (overlays.value = new Map()),
  )

  function toggle(layer: Layer): void {
    settings.set({
      layers: on.value.includes(layer) ? on.value.filter((other) => other !== layer) : [...on.value, layer],
    })
  }

  /** Spending is read from what is left of the own value, which another market's totals must therefore share. */
  function sharesAxes(points: Point[]): boolean {
    const worth = mustBuyWorth(solved.instance)
    if (worth === undefined) return true
    return points.every(({ revenue }) => revenue <= worth && revenue > (1 - MOST_SPENT) * worth)
  }

  async function toggleOverlay(id: number): Promise<void> {
    const openId = market.id
    const asked = overlays.value.has(id) ? undefined : id
    const { answer: points, failure } = await awaitAnswer('overlay', asked, () => market.id === openId)
    if (failure) return useNotices().fail(failure)
    if (points && !sharesAxes(points)) {
      const text =
        'That market has another own value or other lots, so its frontier has no place on these axes.'
      return useNotices().show({ text })
    }
    const next = new Map(overlays.value)
    if (points) next.set(id, points)
    else next.delete(id)
    overlays.value = next
  }

  const scene = computed((): Scene | undefined => {
    const { frontier, instance } = solved
    const named = [...overlays.value]
      .filter(([, points]) => sharesAxes(points))
      .map(([id, points]) => ({
        name: marketName(library.stored.find((each) => each.id === id) ?? {}),
        points,
      }))
    return (
      frontier && {
        frontier,
        instance,
        measures: solved.measures!,
        layers: on.value,
        landmarks: landmarks.value,
        simple: on.value.includes('simple') || market.view.simple ? useSimpleFrontiers().families : undefined,
        today: baseline.drawn,
        overlays: named,
        pins: selection.pinned.filter((pin) => solved.measures!.isOnScale(pin)),
      }
    )
  })

  return { on, landmarks, overlays, scene, toggle, toggleOverlay }
})
