import { defineStore } from 'pinia'
import { computed, markRaw, shallowRef } from 'vue'
import { pointOf, type Point } from '@shared/auction/instance'
import { Lines } from '@shared/auction/lines'
import { allocationOf, thresholdsOf, thresholdsOfAllocation, type Rule } from '@shared/auction/rule'
import { totalsOf } from '@shared/auction/scoring'
import { findLies } from '@shared/verify/check-matrix'
import { useFrontier } from '../explorer/frontier'
import { useSelection } from '../explorer/selection'
import { History } from '../library/history'
import { useMarket } from '../library/market'

export const MOST_PAINTED_PROFILES = 1_000_000

/** The user's own allocation, truthful or not. Until it is touched, it follows the selected auction. */
export const useBuilder = defineStore('builder', () => {
  const [market, solved, selection] = [useMarket(), useFrontier(), useSelection()]
  const key = computed(() => `${market.id} ${solved.instance.shape}`)
  const lines = computed(() => new Lines(solved.instance.shape))
  const painted = shallowRef<{ key: string; winners: Uint8Array; history: History<Uint8Array> }>()
  const own = computed(() => (painted.value?.key === key.value ? painted.value : undefined))

  const ofSelected = (): Uint8Array =>
    allocationOf(lines.value, thresholdsOf(lines.value, selection.selected!.mechanism[0].rule))
  const winners = computed(() => own.value?.winners ?? ofSelected())
  const lie = computed(() => findLies(solved.instance.shape, winners.value).at(0))
  const rule = computed((): Rule | undefined =>
    lie.value
      ? undefined
      : { kind: 'thresholds', thresholds: thresholdsOfAllocation(lines.value, winners.value) },
  )
  const point = computed(
    (): Point | undefined => rule.value && pointOf(solved.instance, totalsOf(solved.instance, rule.value)),
  )

  function set(next: Uint8Array, gesture?: string): void {
    const history = own.value?.history ?? markRaw(new History<Uint8Array>())
    history.record(winners.value, gesture)
    painted.value = { key: key.value, winners: next, history }
  }

  function travel(direction: 'undo' | 'redo'): void {
    const next = own.value?.history.travel(direction, winners.value)
    if (next) painted.value = { ...own.value!, winners: next }
  }

  const history = computed(() => own.value?.history)
  return {
    lines,
    winners,
    lie,
    rule,
    point,
    history,
    set,
    travel,
    startFromSelected: () => set(ofSelected()),
  }
})
