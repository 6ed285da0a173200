import { computed, type ComputedRef } from 'vue'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { useMarket } from '../state/market'

/** The words of the draft's side. While a draft is invalid, its instance may still be on the other. */
export function useWords(): ComputedRef<
  Record<'bidder' | 'Bidder' | 'value' | 'Value' | 'OwnValue', string>
> {
  const market = useMarket()
  const side = computed(() => market.draft.side)
  return computed(() => {
    const { bidder, value, ownValue } = vocabularyOf(side.value)
    return {
      bidder,
      value,
      Bidder: capitalised(bidder),
      Value: capitalised(value),
      OwnValue: capitalised(ownValue),
    }
  })
}
