import { defineStore } from 'pinia'
import { computed } from 'vue'
import { TOLERATED_REGRET, type Equilibrium } from '@shared/auction/first-price'
import { compileDraft } from '@shared/design/compile'
import { roundingOf, withFinerGrid } from '@shared/design/finer-grid'
import { GRID_TOLERANCE } from '@shared/design/grid-error'
import type { InstanceFile } from '@shared/formats/instance-file'
import { useAnswer } from './answers'
import { useBaseline } from './baseline'
import { useFrontier } from './frontier'
import { useMarket } from './market'
import { useToday } from './today'

interface Finer {
  /** On the market's own grid. */
  equilibrium: Equilibrium
  instance: InstanceFile
  parts: number
}

/** What the grid does to first price. Its totals have no formula, so it is solved again on a finer grid. */
export const useTodaysRounding = defineStore('todaysRounding', () => {
  const market = useMarket()
  const solved = useFrontier()
  const today = useToday()
  const baseline = useBaseline()

  /** Made once for each equilibrium, and not again as names are typed. */
  const finer = computed<Finer | undefined>((last) => {
    const { equilibrium } = today
    if (!equilibrium || baseline.isUnbounded || market.problems.length > 0) return undefined
    if (last?.equilibrium === equilibrium) return last
    const grid = withFinerGrid(market.draft, today.reserve)
    return grid && { equilibrium, parts: grid.parts, instance: compileDraft(grid.draft).file }
  })
  const onFinerGrid = useAnswer(
    'firstPrice',
    () => finer.value && { instance: finer.value.instance, reserve: today.reserve },
  )

  /** Empty where the grid is fine enough. */
  const note = computed(() => {
    const { answer, failure } = onFinerGrid
    if (failure) return `What rounding to the grid does to first price could not be measured. ${failure}`
    if (!answer || answer.regret > TOLERATED_REGRET) return ''
    const total = solved.measures!.mustBuy ? 'payments' : 'revenue'
    const share = roundingOf(today.equilibrium![total], answer[total], finer.value!.parts)
    if (share <= GRID_TOLERANCE) return ''
    const figure = solved.measures!.name('revenue').toLowerCase()
    return `Rounding to the grid moves first price’s ${figure} by about ${market.style.percent(share, 2)}.`
  })

  return { note }
})
