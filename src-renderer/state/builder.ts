import { defineStore } from 'pinia'
import { computed, markRaw, ref, shallowRef, watch } from 'vue'
import { pointOf, type Point } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import { thresholdsOfWinners, winnersOf, type Rule, type Winners } from '@shared/auction/rule'
import { totalsOf } from '@shared/auction/scoring'
import { supportKey } from '@shared/auction/support'
import { allocationOf } from '@shared/formats/allocation'
import { Lines } from '@shared/grids/lines'
import { LIMITS } from '@shared/limits'
import { findLies } from '@shared/verify/check-matrix'
import { paintingOf, winnersOfPainting, type Painting } from '@shared/workshop/market-view'
import { useNotices, type Notice } from '../ui/notices'
import { useFrontier } from './frontier'
import { History } from './history'
import { useLibrary } from './library'
import { useMarket } from './market'
import { useSelection } from './selection'

export const MOST_PAINTED_PROFILES = LIMITS.paintedProfiles

/** What Undo goes back to. Before the first stroke that is no painting, or one for other numbers of values. */
interface Step {
  painting?: Painting
}

/** The user's own allocation, truthful or not, kept with its market. Until it is touched, it follows the selected auction. */
export const useBuilder = defineStore('builder', () => {
  const market = useMarket()
  const solved = useFrontier()
  const selection = useSelection()
  const lines = computed(() => new Lines(solved.instance.shape))
  const history = shallowRef(markRaw(new History<Step>()))
  watch(
    () => `${market.id} ${solved.instance.shape} ${isOneItem(solved.instance.lots)}`,
    () => (history.value = markRaw(new History<Step>())),
  )
  const painting = computed(() => market.view.painting)
  const own = computed(() =>
    isOneItem(solved.instance.lots) && painting.value?.shape.join() === solved.instance.shape.join()
      ? winnersOfPainting(painting.value)
      : undefined,
  )
  /** There is a painting, but for other numbers of values. */
  const isWaiting = computed(() => Boolean(painting.value) && !own.value)

  /** Which auction of a selected lottery is the start. */
  const wantedDraw = ref(0)
  const draw = computed(() => Math.min(wantedDraw.value, selection.selected!.mechanism.length - 1))
  const ofSelected = (): Winners => winnersOf(lines.value, selection.selected!.mechanism[draw.value].rule)
  const winners = computed(() => own.value ?? ofSelected())
  const lie = computed(() => findLies(solved.instance.shape, allocationOf(winners.value)).at(0))
  const rule = computed((): Rule | undefined =>
    !isOneItem(solved.instance.lots) || lie.value
      ? undefined
      : { kind: 'thresholds', thresholds: thresholdsOfWinners(lines.value, winners.value) },
  )
  const point = computed(
    (): Point | undefined => rule.value && pointOf(solved.instance, totalsOf(solved.instance, rule.value)),
  )

  function keep(next: Painting, gesture?: string): void {
    history.value.record({ painting: painting.value }, gesture)
    market.setView({ painting: next })
  }

  let offer: Notice | undefined

  /** A market has room for one painting, so a stroke here takes the place of one that is out of sight. */
  function offerBack(replaced: Painting): void {
    const { id } = market
    const restore = async (): Promise<void> => {
      if (market.id !== id) await useLibrary().open(id)
      keep(replaced)
    }
    offer = {
      text: 'This replaced your painting for other numbers of values.',
      action: { label: 'Bring it back', run: restore },
    }
    useNotices().show(offer)
  }

  function set(next: Winners, gesture?: string): void {
    if (isWaiting.value) offerBack(painting.value!)
    keep({ ...paintingOf(solved.instance.shape, next), support: supportKey(solved.instance) }, gesture)
  }

  function travel(direction: 'undo' | 'redo'): void {
    const step = history.value.travel(direction, { painting: painting.value })
    if (step) market.setView({ painting: step.painting })
    if (offer && isWaiting.value) useNotices().dismiss(offer)
  }

  function startFromSelected(ticket: number): void {
    wantedDraw.value = ticket
    if (own.value) set(ofSelected())
  }

  const isOnOtherValues = computed(
    () =>
      Boolean(own.value && painting.value!.support) &&
      painting.value!.support !== supportKey(solved.instance),
  )
  const isPainted = computed(() => Boolean(own.value))
  return {
    lines,
    winners,
    lie,
    rule,
    point,
    history,
    isPainted,
    isWaiting,
    isOnOtherValues,
    draw,
    set,
    travel,
    startFromSelected,
  }
})
