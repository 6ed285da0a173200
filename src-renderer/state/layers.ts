import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Landmarks } from '@shared/api'
import type { Point } from '@shared/auction/instance'
import type { Layer } from '@shared/explain/layers'
import { marketName } from '@shared/formats/instance-file'
import { request } from '../ui/bridge'
import { useFrontier } from './frontier'
import { useLibrary } from './library'
import { useMarket } from './market'
import type { Scene } from './scene'
import { useSelection } from './selection'
import { useSimpleFrontiers } from './simple-frontiers'
import { useSettings } from './settings'
import { useToday } from './today'

const NEED_LANDMARKS: Layer[] = ['textbook', 'reserves', 'feasible']

/** What is drawn beside the frontier. Nothing is computed for a layer that is off. */
export const useLayers = defineStore('layers', () => {
  const [market, solved, selection, settings, library] = [
    useMarket(),
    useFrontier(),
    useSelection(),
    useSettings(),
    useLibrary(),
  ]
  const today = useToday()
  const on = computed(() => settings.current.layers)
  const computedFor = shallowRef<{ revision: number; landmarks: Landmarks }>()
  const overlays = shallowRef(new Map<number, Point[]>())
  const landmarks = computed(() =>
    computedFor.value?.revision === market.revision && !solved.isStale
      ? computedFor.value.landmarks
      : undefined,
  )

  watch(
    [() => market.revision, () => on.value.some((layer) => NEED_LANDMARKS.includes(layer))],
    async ([revision, isNeeded]) => {
      if (!isNeeded || revision === 0 || computedFor.value?.revision === revision) return
      const result = await request('landmarks', market.instance.file)
      if (result) computedFor.value = { revision, landmarks: result }
    },
    { immediate: true },
  )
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

  async function toggleOverlay(id: number): Promise<void> {
    const points = overlays.value.has(id) ? undefined : await request('overlay', id)
    const next = new Map(overlays.value)
    if (points) next.set(id, points)
    else next.delete(id)
    overlays.value = next
  }

  const scene = computed((): Scene | undefined => {
    const { frontier, instance } = solved
    const named = [...overlays.value].map(([id, points]) => ({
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
        today: today.point && { ...today.point, curve: today.isFirstPrice ? today.curve : undefined },
        overlays: named,
        pins: selection.pinned,
      }
    )
  })

  return { on, landmarks, overlays, scene, toggle, toggleOverlay }
})
