import { defineStore } from 'pinia'
import { computed } from 'vue'
import { drawnIn } from '@shared/auction/draw'
import { firstPriceTotals, scoreRule } from '@shared/auction/expected'
import { whyNoFirstPrice } from '@shared/auction/first-price'
import { ownAmount } from '@shared/auction/instance'
import type { PricedPoint } from '@shared/auction/purchase'
import { certainly, isTruthful, type TodaysRule } from '@shared/auction/rule'
import { secondPriceAt } from '@shared/auction/simple'
import { earnedInWords, FIRST_PRICE_PREMISE, regretInWords } from '@shared/explain/first-price-words'
import { statisticsOf } from '@shared/explain/statistics'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { locale } from '../ui/appearance'
import { useAnswer } from './answers'
import { useFrontier } from './frontier'
import { useMarket } from './market'

/** The auction that is held now, from which every gain is measured. */
export const useToday = defineStore('today', () => {
  const market = useMarket()
  const solved = useFrontier()
  const ownValue = computed(() => ownAmount(solved.instance))
  const reserve = computed(() => market.view.today?.reserve ?? ownValue.value)
  const whyNot = computed(() => whyNoFirstPrice(solved.instance))
  const wantsFirstPrice = computed(() => market.view.today?.format === 'first-price')
  const isFirstPrice = computed(() => wantsFirstPrice.value && !whyNot.value)
  const isAsked = (): boolean => isFirstPrice.value && !solved.isStale

  const equilibrium = useAnswer('firstPrice', () =>
    isAsked() ? { instance: market.instance.file, reserve: reserve.value } : undefined,
  )
  const curve = useAnswer(
    'firstPriceCurve',
    () => (isAsked() ? { instance: market.instance.file } : undefined),
    {
      notice: 'First price could not be drawn for other terms.',
    },
  )

  const rule = computed((): TodaysRule =>
    isFirstPrice.value
      ? { kind: 'first-price', reserve: reserve.value }
      : secondPriceAt(solved.instance, reserve.value),
  )
  const format = computed(() => (isFirstPrice.value ? 'first price' : 'second price'))
  const hasReserve = computed(() => reserve.value !== ownValue.value)
  /** Undefined for plain second price, with which the checks compare in any case. */
  const distinct = computed(() => (isFirstPrice.value || hasReserve.value ? rule.value : undefined))
  const name = computed(() => {
    const terms = `${vocabularyOf(solved.instance.organiser.side).reserve} ${market.style.price(reserve.value)}`
    return capitalised(hasReserve.value ? `${format.value}, ${terms}` : format.value)
  })
  const point = computed((): PricedPoint | undefined => {
    if (!isFirstPrice.value) return scoreRule(solved.instance, rule.value)
    return equilibrium.answer && firstPriceTotals(solved.instance, equilibrium.answer)
  })

  function winChances(): number[] {
    const { instance } = solved
    if (!isTruthful(rule.value)) return equilibrium.answer!.winChances
    return statisticsOf(instance, certainly(rule.value), drawnIn(instance)).bidders.map(
      ({ winChance }) => winChance,
    )
  }

  /** What its figures rest on. */
  const notes = computed((): string[] => {
    const found = equilibrium.answer
    const earned = market.past?.bid ? [earnedInWords(solved.instance, market.past, market.style)] : []
    if (!isFirstPrice.value)
      return wantsFirstPrice.value ? [`${whyNot.value} Second price stands in.`, ...earned] : earned
    if (!found) return [FIRST_PRICE_PREMISE]
    const near = `By bidding otherwise, all together could gain at most ${regretInWords(solved.instance, found, locale)}`
    return [
      FIRST_PRICE_PREMISE,
      `${near}${found.isNearEquilibrium ? '' : ', so this is only roughly an equilibrium'}.`,
      ...earned,
    ]
  })

  return {
    ...{ distinct, reserve, ownValue, rule, format, name, point, notes, winChances },
    isTruthful: computed(() => isTruthful(rule.value)),
    equilibrium: computed(() => equilibrium.answer),
    isSolving: computed(() => equilibrium.isPending),
    failure: computed(() => equilibrium.failure),
    curve: computed(() => curve.answer),
  }
})
