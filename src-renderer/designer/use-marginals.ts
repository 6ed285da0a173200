import { computed, type ComputedRef } from 'vue'
import { probabilitiesOf } from '@shared/design/compile'
import { shapeOf } from '@shared/design/draft'
import { forEachProfile } from '@shared/grids/profiles'
import { useMarket } from '../state/market'

/** Each bidder's probabilities under the draft's joint table, in the order of its rows. */
export function useMarginals(): ComputedRef<Float64Array[] | undefined> {
  const market = useMarket()
  const joint = computed(() => market.draft.joint)
  const shapeText = computed(() => shapeOf(market.draft).join())
  const mark = computed(() => market.draft.decimalMark)
  return computed(() => {
    const probabilities = joint.value && probabilitiesOf(joint.value, mark.value)
    return probabilities && marginalsOf(shapeText.value.split(',').map(Number), probabilities)
  })
}

export function marginalsOf(shape: number[], probabilities: Float64Array): Float64Array[] {
  const marginals = shape.map((size) => new Float64Array(size))
  forEachProfile(shape, (profile, index) => {
    for (let bidder = 0; bidder < profile.length; bidder++)
      marginals[bidder][profile[bidder]] += probabilities[index]
  })
  return marginals
}
