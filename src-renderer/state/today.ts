import { defineStore } from 'pinia'
import { computed } from 'vue'
import { scoredTerms } from '@shared/advice/round-terms'
import { secondPriceWithReserve, termsWithReserve, type Today } from '@shared/advice/today'
import { drawnIn } from '@shared/auction/draw'
import { whyNoFirstPrice } from '@shared/auction/first-price'
import type { Point } from '@shared/auction/instance'
import { earnedInWords, FIRST_PRICE_PREMISE, regretInWords } from '@shared/explain/first-price-words'
import { statisticsOf } from '@shared/explain/statistics'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { quotient } from '@shared/numbers/exact'
import { locale } from '../ui/appearance'
import { useAnswer } from './answers'
import { useFrontier } from './frontier'
import { useMarket } from './market'

/** The auction that is held now, from which every gain is measured. */
export const useToday = defineStore('today', () => {
  const market = useMarket()
  const solved = useFrontier()
  const ownValue = computed(() => quotient(solved.instance.organiser.ownValue, solved.instance.valueScale))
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

  /** Of second price with today's reserve. */
  const terms = computed(() => termsWithReserve(solved.instance, reserve.value))
  /** Undefined for plain second price, with which the checks compare in any case. */
  const distinct = computed((): Today | undefined =>
    isFirstPrice.value || reserve.value !== ownValue.value
      ? { isFirstPrice: isFirstPrice.value, reserve: reserve.value }
      : undefined,
  )
  const name = computed(() => {
    const format = isFirstPrice.value ? 'First price' : 'Second price'
    if (reserve.value === ownValue.value) return format
    return `${format}, ${vocabularyOf(solved.instance.organiser.side).reserve} ${market.style.price(reserve.value)}`
  })
  const point = computed((): Point | undefined => {
    const found = isFirstPrice.value ? equilibrium.answer : scoredTerms(solved.instance, terms.value)
    return found && { welfare: found.welfare, revenue: found.revenue }
  })

  function winChances(): number[] {
    const { instance } = solved
    const drawn = drawnIn(instance)
    if (isFirstPrice.value) return equilibrium.answer!.winChances
    const mechanism = secondPriceWithReserve(instance, reserve.value)
    return statisticsOf(instance, mechanism, drawn).bidders.map(({ winChance }) => winChance)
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
    ...{ distinct, reserve, ownValue, isFirstPrice, wantsFirstPrice, terms, name, point, notes, winChances },
    equilibrium: computed(() => equilibrium.answer),
    isSolving: computed(() => equilibrium.isPending),
    failure: computed(() => equilibrium.failure),
    curve: computed(() => curve.answer),
  }
})
