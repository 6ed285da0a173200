import Fraction from 'fraction.js'
import { expect } from 'vitest'
import { formatJson, parseJson } from '@shared/formats/json'
import { readInstance } from '@shared/formats/read-instance'
import { frontierFile, mechanismFile } from '@shared/formats/write-mechanism'
import { verifyMechanism } from '@shared/verify/verify'
import { asText, fraction, lotteryRevenue, scorerOf } from './oracle'

/** The exact points of a frontier, from its matrices; each must be where the solver put it. */
export function rescore(file, frontier) {
  const score = scorerOf(file)
  return frontierFile(readInstance(file), frontier, true).points.map((point) => {
    const exact = score(point.allocation.flat(Infinity))
    for (const axis of ['welfare', 'revenue']) {
      expect(Math.abs(point[axis] - exact[axis].valueOf())).toBeLessThanOrEqual(1e-11 * point[axis])
    }
    return exact
  })
}

export function covers(point, target, factor) {
  return point.welfare.mul(factor).gte(target.welfare) && point.revenue.mul(factor).gte(target.revenue)
}

export function expectCover(points, targets, epsilon) {
  const factor = fraction(epsilon).add(1)
  const raised = points.map(({ welfare, revenue }) => ({
    welfare: welfare.mul(factor),
    revenue: revenue.mul(factor),
  }))
  const isCovered = (target) =>
    raised.some(({ welfare, revenue }) => welfare.gte(target.welfare) && revenue.gte(target.revenue))
  expect(asText(targets.filter((target) => !isCovered(target)))).toEqual([])
}

/** Everything that a frontier promises, held exactly against the true Pareto set. */
export function expectCertified(file, frontier, pareto) {
  const points = rescore(file, frontier)
  expectCover(points, pareto, frontier.epsilon)
  expect(asText([points[0], points.at(-1)])).toEqual(asText([pareto[0], pareto.at(-1)]))
  frontier.points.slice(1).forEach((point, at) => {
    if (point.exact) return
    expect(point.welfare).toBeGreaterThan(frontier.points[at].welfare)
    expect(point.revenue).toBeLessThan(frontier.points[at].revenue)
  })
  if (frontier.epsilon === 0) return
  const upperBounds = frontier.upperBounds.map(({ welfare, revenue }) => ({
    welfare: fraction(welfare),
    revenue: fraction(revenue),
  }))
  expectCover(upperBounds, pareto, 0)
}

export function expectLotteriesCover(vertices, targets, epsilon) {
  const factor = fraction(epsilon).add(1)
  for (const { welfare, revenue } of targets) {
    expect(lotteryRevenue(vertices, welfare.div(factor))?.mul(factor).gte(revenue)).toBe(true)
  }
}

/** An answer's exact point, after a trip through its file, the verifier and the brute-force scorer. */
export function pointOfAnswer(file, answer) {
  expect(answer.status).toBe('found')
  const written = parseJson(formatJson(mechanismFile(readInstance(file), answer.mechanism)))
  expect(verifyMechanism(written).faults).toEqual([])
  const point = { welfare: new Fraction(0), revenue: new Fraction(0) }
  for (const part of written.lottery ?? [written]) {
    const own = scorerOf(file)(part.allocation.flat(Infinity))
    for (const axis of ['welfare', 'revenue'])
      point[axis] = point[axis].add(own[axis].mul(part.exact.probability ?? 1))
  }
  expect([[written.exact.welfare, written.exact.revenue]]).toEqual(asText([point]))
  return point
}
