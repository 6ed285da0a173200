import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Frontier } from '@shared/auction/frontier'
import { certainly } from '@shared/auction/rule'
import { expectedPayments } from '@shared/auction/scoring'
import { Measures } from '@shared/explain/measures'
import type { LoadedInstance } from '@shared/formats/read-instance'
import { userMessageOf } from '@shared/input-error'
import { toNumber } from '@shared/numbers/exact'
import { listen, request } from '../ui/bridge'
import { useMarket } from './market'

/** One request to solve, and the state of the market that it is for. */
interface Attempt {
  ticket: number
  marketId: number
  revision: number
  instance: LoadedInstance
}

/** The frontier of the open market. Every edit restarts the solve. */
export const useFrontier = defineStore('frontier', () => {
  const market = useMarket()
  const shown = shallowRef<Attempt & { frontier: Frontier }>()
  const state = ref<'solving' | 'solved' | 'stored' | 'stopped' | 'failed'>('solving')
  const failure = ref('')
  let latest: Attempt | undefined

  const frontier = computed(() => shown.value?.frontier)
  /** The frontier on screen is for an earlier state of the market, and must be shown as such. */
  const isStale = computed(() => shown.value?.revision !== market.revision)
  /** The instance that `frontier` is for. */
  const instance = computed(() => (shown.value && isStale.value ? shown.value.instance : market.instance))

  const spending = computed(() =>
    frontier.value && instance.value.organiser.side === 'buy'
      ? toNumber(expectedPayments(instance.value, certainly(frontier.value.points[0].rule)))
      : 0,
  )
  const measures = computed(
    () => frontier.value && new Measures(instance.value, frontier.value, market.style, spending.value),
  )

  /** A superseded answer is still shown while nothing newer is, so that the chart follows a slider. */
  function show(attempt: Attempt, next: Frontier): void {
    if (attempt.marketId === market.id && attempt.ticket >= (shown.value?.ticket ?? 0))
      shown.value = { ...attempt, frontier: next }
  }

  async function solve(afresh: boolean = false): Promise<void> {
    const attempt = {
      ticket: (latest?.ticket ?? 0) + 1,
      marketId: market.id,
      revision: market.revision,
      instance: market.instance,
    }
    latest = attempt
    if (shown.value?.marketId !== market.id) shown.value = undefined
    state.value = 'solving'
    try {
      const result = await request('solve', {
        ticket: attempt.ticket,
        instance: attempt.instance.file,
        precision: market.precision,
        afresh,
      })
      if (result) show(attempt, result.frontier)
      if (attempt === latest)
        state.value = !result?.frontier.complete ? 'stopped' : result.wasStored ? 'stored' : 'solved'
    } catch (error) {
      if (attempt !== latest) return
      failure.value = userMessageOf(error)
      state.value = 'failed'
    }
    if (attempt === latest && isStale.value) shown.value = undefined
  }

  // Progress travels apart from the answer, and can arrive after it.
  listen('progress', (progress) => {
    if (state.value === 'solving' && latest?.ticket === progress.ticket) show(latest, progress.frontier)
  })
  watch([() => market.revision, () => market.precision], () => solve())

  return {
    frontier,
    instance,
    measures,
    isStale,
    state,
    failure,
    solve,
    stop: () => request('cancelSolve', undefined),
  }
})
