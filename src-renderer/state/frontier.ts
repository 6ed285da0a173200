import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { fingerprint } from '@shared/api/fingerprint'
import type { Frontier } from '@shared/auction/frontier'
import { certainly } from '@shared/auction/rule'
import { spendingUnder } from '@shared/auction/spending'
import { Measures } from '@shared/explain/measures'
import type { LoadedInstance } from '@shared/formats/read-instance'
import { useAnswer } from './answers'
import { useMarket } from './market'

/** The frontier of the open market. Every edit restarts the solve. */
export const useFrontier = defineStore('frontier', () => {
  const market = useMarket()
  const numbers = computed(() => fingerprint(market.instance.file))
  const isCurrent = ({ file }: LoadedInstance): boolean => fingerprint(file) === numbers.value
  /** The user wants it solved again, whatever is stored. */
  const isAfresh = ref(false)
  watch([numbers, () => market.precision], () => (isAfresh.value = false), { flush: 'sync' })

  /** The last frontier that came, with the state of the market that it is for. */
  const heard = shallowRef<{ instance: LoadedInstance; frontier: Frontier }>()
  watch(
    () => market.id,
    () => (heard.value = heard.value && isCurrent(heard.value.instance) ? heard.value : undefined),
  )
  /** A superseded answer is still shown while nothing newer is, so that the chart follows a slider. */
  function follow(): (news: { frontier: Frontier }) => void {
    const { id, instance } = market
    return ({ frontier }) => {
      if (isCurrent(instance) || (id === market.id && isStale.value)) heard.value = { instance, frontier }
    }
  }
  const solving = useAnswer(
    'solve',
    () =>
      market.id
        ? { instance: market.instance.file, precision: market.precision, afresh: isAfresh.value }
        : undefined,
    { follow },
  )

  const state = computed(() => {
    if (solving.isPending || !market.id) return 'solving'
    if (solving.failure) return 'failed'
    if (!solving.answer?.frontier.complete) return 'stopped'
    // A precision that was reached only on HiGHS's word was not reached.
    if (solving.answer.frontier.solverEpsilon !== undefined && market.precision !== 'auto') return 'stopped'
    return solving.answer.wasStored ? 'stored' : 'solved'
  })
  /** The frontier on screen is for an earlier state of the market, and must be shown as such. */
  const isStale = computed(
    (): boolean => !solving.answer && !(heard.value && isCurrent(heard.value.instance)),
  )
  const frontier = computed(
    () =>
      solving.answer?.frontier ?? (solving.isPending || !isStale.value ? heard.value?.frontier : undefined),
  )
  /** The instance that `frontier` is for. */
  const instance = computed(() => (frontier.value && isStale.value ? heard.value!.instance : market.instance))

  const spending = computed(
    () => (frontier.value && spendingUnder(instance.value, certainly(frontier.value.points[0].rule))) ?? 0,
  )
  const measures = computed(
    () => frontier.value && new Measures(instance.value, frontier.value, market.style, spending.value),
  )

  function solveAgain(): void {
    if (isAfresh.value) solving.askAgain()
    isAfresh.value = true
  }

  const failure = computed(() => solving.failure)
  return { frontier, instance, measures, numbers, isStale, state, failure, solveAgain, stop: solving.stop }
})
