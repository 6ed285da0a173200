import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import type { Assessment } from '@shared/advice/assessment'
import { canReplayToday, checkModel, FEWEST_AUCTIONS } from '@shared/advice/model-check'
import { pastOf } from '@shared/advice/past'
import type { Today } from '@shared/advice/today'
import type { WhatIf } from '@shared/advice/what-if'
import { AdviceWords } from '@shared/advice/words'
import type { Point } from '@shared/auction/instance'
import type { Query } from '@shared/auction/queries'
import type { Mechanism } from '@shared/auction/rule'
import { listen, request } from '../ui/bridge'
import { useFrontier } from './frontier'
import { useMarket } from './market'
import { useSelection } from './selection'
import { useToday } from './today'
import { useAnswer } from './use-answer'

const FOLD_EPSILON = 0.005

interface Subject {
  revision: number
  mechanism: Mechanism
}

interface Forecasted extends Subject {
  query: Query
  today?: Today
}

export interface Checks {
  assessment?: Assessment
  whatIf?: WhatIf
}

function isSameSubject(a: Subject, b: Subject): boolean {
  return (
    a.revision === b.revision &&
    a.mechanism.length === b.mechanism.length &&
    a.mechanism.every(
      ({ rule, probability }, at) =>
        rule === b.mechanism[at].rule && probability === b.mechanism[at].probability,
    )
  )
}

function isSameForecast(a: Forecasted, b: Forecasted): boolean {
  return isSameSubject(a, b) && JSON.stringify([a.query, a.today]) === JSON.stringify([b.query, b.today])
}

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

  const subject = computed((): Subject | undefined => {
    const isSettled = !solved.isStale && solved.state !== 'solving' && !selection.isRefining
    return isSettled && selection.selected
      ? { revision: market.revision, mechanism: selection.selected.mechanism }
      : undefined
  })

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
      ofSpending: solved.measures!.isBuying || undefined,
    } as const
    if (floor && choice.kind === 'floor' && !solved.measures!.isBuying)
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

  const whatIf = useAnswer(
    () => subject.value,
    ({ mechanism }) => request('whatIf', { instance: market.instance.file, mechanism }),
    isSameSubject,
  )

  const todayIf = useAnswer(
    () =>
      today.distinct && !solved.isStale ? { revision: market.revision, held: today.distinct } : undefined,
    ({ held }) => request('todayIf', { instance: market.instance.file, today: held }),
    (a, b) => JSON.stringify(a) === JSON.stringify(b),
  )

  function risksOf(found: WhatIf): string[] {
    const held = todayIf.answer.value
    const toToday = held && words.value.lossesToToday(found, held)
    return [words.value.fragility(found, check.value), ...(toToday ? [toToday] : [])]
  }

  const progress = ref(0)
  listen('assessing', (done) => (progress.value = done))
  const canAssess = computed(() => (past.value?.auctions.length ?? 0) >= FEWEST_AUCTIONS)
  function assess({ mechanism, query, today }: Forecasted): Promise<Assessment | null> {
    const { instance, draft } = market
    progress.value = 0
    const correlation = draft.joint ? 0 : draft.correlation
    return request('assess', {
      instance: instance.file,
      past: market.past!,
      mechanism,
      query,
      correlation,
      today,
    })
  }
  const assessment = useAnswer(
    (): Forecasted | undefined =>
      subject.value && canAssess.value && !isSetByHand.value
        ? {
            ...subject.value,
            query: queryFor(selection.selected!),
            today: canReplayToday(check.value!, today.isFirstPrice) ? today.distinct : undefined,
          }
        : undefined,
    assess,
    isSameForecast,
  )

  /** What a forecast gains, in sentences: over today's auction first. */
  function gainsOf(found: Assessment): string[] {
    const overSecondPrice = words.value.gainOverSecondPrice(found, check.value!)
    return today.distinct
      ? [words.value.gainOverToday(found, check.value!, today.name, today.isFirstPrice), overSecondPrice]
      : [overSecondPrice]
  }

  return {
    ...{ words, past, check, isSetByHand, progress, gainsOf, risksOf },
    ...{ todayIf: todayIf.answer, isTryingToday: todayIf.isBusy, todayIfFailure: todayIf.failure },
    ...{ whatIf: whatIf.answer, isTrying: whatIf.isBusy, whatIfFailure: whatIf.failure },
    ...{ assessment: assessment.answer, isAssessing: assessment.isBusy, assessFailure: assessment.failure },
    assessAgain: assessment.askAgain,
    stop: () => request('stopAssessing', undefined),
  }
})
