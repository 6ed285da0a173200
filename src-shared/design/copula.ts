import normalCdf from '@stdlib/stats-base-dists-normal-cdf'
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile'
import { cumsum } from 'd3-array'
import { entryCount } from '../grids/profiles'

const TOTAL_WEIGHT = 1e13
const FACTOR_RANGE = 7.5

function normalEdges(probabilities: ArrayLike<number>): number[] {
  const chancesBelow = [...cumsum(Array.from(probabilities))].slice(0, -1)
  return [-Infinity, ...chancesBelow.map((below) => normalQuantile(Math.min(1, below), 0, 1)), Infinity]
}

/** One value of the factor that correlated bidders share: its weight, and where it moves their normal scores. */
export interface Factor {
  weight: number
  centre: number
  noise: number
}

/** The trapezoid rule over the shared factor, with nodes `spacing` times the noise apart. */
export function factorsOf(correlation: number, spacing: number, range: number): Factor[] {
  const loading = Math.sqrt(Math.abs(correlation))
  const noise = Math.sqrt(1 - Math.abs(correlation))
  const step: number = noise * spacing
  const factors: Factor[] = []
  for (let factor = -range; factor <= range; factor += step) {
    const weight = (step * Math.exp(-(factor ** 2) / 2)) / Math.sqrt(2 * Math.PI)
    factors.push({ weight, centre: loading * factor, noise })
  }
  return factors
}

function addProduct(
  joint: Float64Array,
  factors: number[][],
  level: number,
  offset: number,
  weight: number,
): void {
  const factor = factors[level]
  for (let at = 0; at < factor.length; at++) {
    const product = weight * factor[at]
    if (level === factors.length - 1) joint[offset * factor.length + at] += product
    else if (product > 1e-20) addProduct(joint, factors, level + 1, offset * factor.length + at, product)
  }
}

/**
 * Whole weights for the profiles under a Gaussian copula, keeping each distribution to about nine digits.
 * Given one shared normal factor the bidders are independent; the trapezoid rule sums over the factor.
 * A negative correlation is for two bidders only.
 */
export function gaussianCopula(marginals: ArrayLike<number>[], correlation: number): number[] {
  const edges = marginals.map(normalEdges)
  const joint = new Float64Array(entryCount(marginals.map(({ length }) => length)))
  for (const { weight, centre, noise } of factorsOf(correlation, 0.5, FACTOR_RANGE)) {
    const given = edges.map((own, bidder) => {
      const mean = bidder > 0 && correlation < 0 ? -centre : centre
      const below = own.map((edge) => normalCdf(edge, mean, noise))
      return below.slice(1).map((next, at) => Math.max(0, next - below[at]))
    })
    addProduct(joint, given, 0, 0, weight)
  }
  return Array.from(joint, (probability) => Math.round(probability * TOTAL_WEIGHT))
}
