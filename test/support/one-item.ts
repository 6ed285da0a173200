// The solver's rules for one item, scored by the brute force of award-oracle.ts.
import Fraction from 'fraction.js'
import { expect } from 'vitest'
import { inFileOrder } from '@shared/auction/instance'
import { winnersOf } from '@shared/auction/thresholds'
import { readInstance } from '@shared/formats/read-instance'
import { Lines } from '@shared/grids/lines'
import { expectCover } from './expectations'
import { fraction, profilesOf } from './oracle'
import { awardScorerOf } from './award-oracle'

export function tradesAtALoss(file, awards) {
  const sign = file.side === 'buy' ? -1 : 1
  return profilesOf(file).some((profile, index) =>
    profile.some(
      (position, bidder) =>
        Number(awards[bidder][index]) > 0 &&
        fraction(file.bidders[bidder].values[position]).sub(fraction(file.ownValue)).mul(sign).lt(0),
    ),
  )
}

/** Scores rules, frontiers and answers of one market. No rule may trade at a loss. */
export function judgeOf(file) {
  const instance = readInstance(file)
  const score = awardScorerOf(file)
  const ofRule = (rule) => {
    const winners = inFileOrder(instance, [...winnersOf(new Lines(instance.shape), rule)])
    const awards = file.bidders.map((_, bidder) => winners.map((winner) => Number(winner === bidder)))
    expect(tradesAtALoss(file, awards)).toBe(false)
    return score(awards)
  }
  const ofPoints = (points) =>
    points.map((point) => {
      const exact = ofRule(point.rule)
      for (const axis of ['welfare', 'revenue'])
        expect(Math.abs(point[axis] - exact[axis].valueOf())).toBeLessThanOrEqual(1e-11 * point[axis])
      return exact
    })
  return {
    instance,
    ofPoints,
    ofAnswer(answer) {
      expect(answer.status).toBe('found')
      const point = { welfare: new Fraction(0), revenue: new Fraction(0) }
      for (const { probability, rule } of answer.mechanism) {
        const own = ofRule(rule)
        for (const axis of ['welfare', 'revenue']) point[axis] = point[axis].add(own[axis].mul(probability))
      }
      return point
    },
    expectProved(frontier, pareto) {
      expectCover(ofPoints(frontier.points), pareto, frontier.epsilon)
      const upperBounds = frontier.upperBounds.map(({ welfare, revenue }) => ({
        welfare: fraction(welfare),
        revenue: fraction(revenue),
      }))
      if (frontier.epsilon > 0) expectCover(upperBounds, pareto, 0)
    },
  }
}
