import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { Assessment } from '@shared/advice/assessment'
import { canReplayToday, checkModel, FEWEST_AUCTIONS } from '@shared/advice/model-check'
import { pastOf } from '@shared/advice/past'
import type { WhatIf } from '@shared/advice/what-if'
import { AdviceWords } from '@shared/advice/words'
import type { RequestOf } from '@shared/api'
import type { Point } from '@shared/auction/instance'
import type { Query } from '@shared/auction/queries'
import { useAnswer } from './answers'
import { useFrontier } from './frontier'
import { useMarket } from './market'
import { useSelection } from './selection'
import { useToday } from './today'

const FOLD_EPSILON = 0.005

/** How the selected auction may fare outside the model. */
export const useAdvice = defineStore('advice', () => {
  const market = useMarket()
  const solved = useFrontier()
  const selection = useSelection()
  const today = useToday()
  const words = computed(() => new AdviceWords(market.instance, market.style))
  /** Undefined also once the market's numbers have been edited. */
  const past = computed(() => market.past && pastOf(market.instance, market.past))
  const check = computed(() => past.value && checkModel(market.instance, past.value))

  /** Typed, rounded and pinned terms answer no question, so other bids could not choose them again. */
  const isSetByHand = computed(() => {
    const { choice, simple } = market.view
    return choice.kind === 'terms' || (choice.kind === 'pin' && !simple && Boolean(selection.general?.pinId))
  })

  /** The question that would choose the auction again from other bids. */
  function queryFor({ welfare }: Point): Query {
    const { choice, floor } = selection
    const { points } = solved.frontier!
    const { simple } = market.view
    const precision = {
      simple,
      epsilon: FOLD_EPSILON,
      ofSpending: true,
    } as const
    if (floor && choice.kind === 'floor' && floor.loss === undefined)
      return {
        kind: 'floors',
        [floor.axis]: floor.query,
        randomized: choice.lottery && !simple,
        ...precision,
      }
    if (choice.kind === 'knee' && !simple) return { kind: 'knee', ...precision }
    if (choice.kind === 'lambda') return { kind: 'weighted', lambda: String(choice.lambda), ...precision }
    const most = points.at(-1)!.welfare
    const share =
      welfare > points[0].welfare ? `${Math.min(100, (100 * welfare) / most).toPrecision(12)}%` : undefined
    return { kind: 'floors', welfare: share, ...precision }
  }

  /** What the checks of the selected auction ask. */
  const requests = computed((): { whatIf?: RequestOf<'whatIf'>; forecast?: RequestOf<'assess'> } => {
    if (solved.isStale || !selection.selected) return {}
    const whatIf = { instance: market.instance.file, mechanism: selection.selected.mechanism }
    if ((past.value?.auctions.length ?? 0) < FEWEST_AUCTIONS || isSetByHand.value) return { whatIf }
    const forecast = {
      ...whatIf,
      past: market.past!,
      query: queryFor(selection.selected),
      correlation: market.draft.joint ? 0 : market.draft.correlation,
      today: canReplayToday(check.value!, today.rule) ? today.distinct : undefined,
    }
    return { whatIf, forecast }
  })
  const isSettled = computed(() => solved.state !== 'solving' && !selection.isRefining)
  const whatIf = useAnswer('whatIf', () => (isSettled.value ? requests.value.whatIf : undefined), {
    notice: 'The auction could not be tried on other markets.',
  })
  const todayIf = useAnswer('todayIf', () =>
    today.distinct && !solved.isStale ? { instance: market.instance.file, today: today.distinct } : undefined,
  )
  const forecast = useAnswer('assess', () => (isSettled.value ? requests.value.forecast : undefined))

  function risksOf(found: WhatIf): string[] {
    const toToday = todayIf.answer && words.value.lossesToToday(found, todayIf.answer)
    return [words.value.fragility(found, check.value), ...(toToday ? [toToday] : [])]
  }

  /** What a forecast gains, in sentences: over today's auction first. */
  function gainsOf(found: Assessment): string[] {
    const overSecondPrice = words.value.gainOverSecondPrice(found, check.value!)
    return today.distinct
      ? [words.value.gainOverToday(found, check.value!, today.name, today.rule), overSecondPrice]
      : [overSecondPrice]
  }

  return { words, past, check, isSetByHand, requests, whatIf, todayIf, forecast, gainsOf, risksOf }
})
