import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import { pointOf, type Point } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import type { ThresholdRule, Winners } from '@shared/auction/rule'
import { thresholdsOfWinners, winnersOf } from '@shared/auction/thresholds'
import { listedForm } from '@shared/auction/simple'
import { totalsOf } from '@shared/auction/scoring'
import { supportKey } from '@shared/auction/support'
import { allocationOf } from '@shared/formats/allocation'
import { Lines } from '@shared/grids/lines'
import { indicesOf, type Profile } from '@shared/grids/profiles'
import { findLies } from '@shared/verify/check-matrix'
import { paintingOf, winnersOfPainting, type Painting } from '@shared/workshop/market-view'
import { useFrontier } from './frontier'
import { useMarket } from './market'
import { useSelection } from './selection'

/** The user's own allocation, truthful or not, kept with its market. Until it is touched, it follows the selected auction. */
export const useBuilder = defineStore('builder', () => {
  const market = useMarket()
  const solved = useFrontier()
  const selection = useSelection()
  const lines = computed(() => new Lines(solved.instance.shape))
  const painting = computed(() => market.view.painting)
  const winnersIfFitting = (some?: Painting): Winners | undefined =>
    isOneItem(solved.instance.lots) && some?.shape.join() === solved.instance.shape.join()
      ? winnersOfPainting(some)
      : undefined
  const own = computed(() => winnersIfFitting(painting.value))
  /** There is a painting, but for other numbers of values. */
  const isWaiting = computed(() => Boolean(painting.value) && !own.value)

  /** Which auction of a selected lottery is the start. */
  const wantedDraw = ref(0)
  const draw = computed(() => Math.min(wantedDraw.value, selection.selected!.mechanism.length - 1))
  const ofSelected = (): Winners =>
    winnersOf(lines.value, listedForm(solved.instance, selection.selected!.mechanism[draw.value].rule))
  const winners = computed(() => own.value ?? ofSelected())
  const lie = computed(() => findLies(solved.instance.shape, allocationOf(winners.value)).at(0))
  const rule = computed((): ThresholdRule | undefined =>
    !isOneItem(solved.instance.lots) || lie.value
      ? undefined
      : { kind: 'thresholds', thresholds: thresholdsOfWinners(lines.value, winners.value) },
  )
  const point = computed(
    (): Point | undefined => rule.value && pointOf(solved.instance, totalsOf(solved.instance, rule.value)),
  )

  function set(next: Winners, gesture?: string): void {
    // A market has room for one painting, so a stroke here takes the place of one that is out of sight.
    const isReplacing = isWaiting.value
    const support = supportKey(solved.instance)
    market.setView({ painting: { ...paintingOf(solved.instance.shape, next), support } }, gesture)
    if (isReplacing)
      market.announceStep('This replaced your painting for other numbers of values.', 'Bring it back')
  }

  /** The first entry whose winner is not the one that was shown with another painting, or with none. */
  function findRepainted(other?: Painting): Profile | undefined {
    const before = winnersIfFitting(other) ?? ofSelected()
    const changed = winners.value.findIndex((winner, at) => winner !== before[at])
    return changed < 0 ? undefined : indicesOf(solved.instance.shape, changed)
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
    isPainted,
    isWaiting,
    isOnOtherValues,
    draw,
    set,
    findRepainted,
    startFromSelected,
  }
})
