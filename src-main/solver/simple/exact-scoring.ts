import { nearestPoint } from '@shared/auction/instance'
import { certainly } from '@shared/auction/rule'
import { scoreMechanism } from '@shared/auction/scoring'
import { simpleRule } from '@shared/auction/simple'
import { choicesOfCuts, simpleTermsFor, type Scoring, type Setup } from './setup'

/** For each value and lot: a dozen operations on integers, whose length grows with the number of bidders. */
const WORK_OF_A_STEP = 30
const WORK_OF_A_BIDDER = 1

/**
 * Scores terms for independent bidders in fractions. Doubles cannot divide a bidder out of a product and stay
 * accurate, so they multiply it out again for each kind. With many kinds and many lots, fractions are far quicker.
 */
export function exactScoring(setup: Setup): Scoring {
  const { instance, sizes } = setup
  const values = instance.shape.reduce((a, b) => a + b)
  const workOfOne = values * (sizes.length + 5) * (WORK_OF_A_STEP + WORK_OF_A_BIDDER * instance.shape.length)
  return {
    workOfOne,
    workOfAll: workOfOne * choicesOfCuts(setup),
    at: (factors) => ({
      score(cuts) {
        const terms = simpleTermsFor(setup, { cuts: [...cuts], factors: [...factors] })
        return nearestPoint(scoreMechanism(instance, certainly(simpleRule(terms))))
      },
    }),
  }
}
