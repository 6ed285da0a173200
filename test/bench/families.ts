import { randomLcg } from 'd3-random'

const range = (count) => Array.from({ length: count }, (_, at) => at)
const file = (name, bidders, joint?) => ({
  format: 'auction-frontier/instance',
  version: 1,
  name,
  bidders,
  joint,
})
const bell = (x, centre, width) => Math.exp(-(((x - centre) / width) ** 2) / 2)

function distinctValues(random, count, largest) {
  const values = new Set<number>()
  while (values.size < count) values.add(1 + Math.floor(random() * largest))
  return [...values].sort((a, b) => a - b)
}

const heavyWeight = (random) => Math.floor(1 / (1 - random()))

function twoBells(h, step, low, high, height) {
  const weights = range(h).map(
    (at) => bell((at + 1) / h, low, 0.04) + height * bell((at + 1) / h, high, 0.04),
  )
  const top = Math.max(...weights)
  return {
    values: range(h).map((at) => step * (at + 1)),
    weights: weights.map((weight) => Math.max(1, Math.round((10000 * weight) / top))),
  }
}

function nearEqualRevenue(h, power, random) {
  const values = range(h).map((at) => Math.round(1000 * 100 ** (at / h)) + Math.floor(random() * 3))
  const tail = (at) => (at < h ? (values[at] / 1000) ** -power : 0)
  const top = Math.max(...range(h).map((at) => tail(at) - tail(at + 1)))
  return {
    values,
    weights: range(h).map((at) => Math.max(1, Math.round((1e6 * (tail(at) - tail(at + 1))) / top))),
  }
}

/** Two bidders with `h` values each, in the manner of test/cases/large. */
export const TWO_BIDDER_FAMILIES = {
  uniform: (h) =>
    file(
      `uniform-${h}`,
      [1, 2].map((step) => ({
        values: range(h).map((at) => step * (at + 1)),
        weights: range(h).map(() => 1),
      })),
    ),
  bimodal: (h) =>
    file(`bimodal-${h}`, [twoBells(h, 10, 0.212, 0.828, 0.44), twoBells(h, 7, 0.226, 0.815, 0.36)]),
  heavytail(h) {
    const random = randomLcg(0.3)
    return file(
      `heavytail-${h}`,
      [0.98, 0.87].map((power) => nearEqualRevenue(h, power, random)),
    )
  },
  correlated(h) {
    const z = (at) => (3 * (at + 0.5)) / h - 1.5
    const density = (x, y) => Math.exp(-(x * x - 1.2 * x * y + y * y) / (2 * 0.64 * 0.36))
    return file(
      `correlated-${h}`,
      [
        { values: range(h).map((at) => Math.round(10000 * Math.exp(z(at)))) },
        { values: range(h).map((at) => Math.round(14000 * Math.exp((2 * z(at)) / 3))) },
      ],
      range(h).map((i) => range(h).map((j) => Math.round(1000 * density(z(i), z(j))))),
    )
  },
  spiky(h) {
    const random = randomLcg(0.7)
    return file(
      `spiky-${h}`,
      range(2).map(() => ({ values: distinctValues(random, h, 20 * h) })),
      range(h).map(() => range(h).map(() => heavyWeight(random))),
    )
  },
}

/** Independent bidders with irregular random weights. */
export function independentMarket(bidders, h, seed = 0.5) {
  const random = randomLcg(seed)
  return file(
    `independent-${bidders}x${h}`,
    range(bidders).map(() => ({
      values: distinctValues(random, h, 20 * h),
      weights: range(h).map(() => heavyWeight(random)),
    })),
  )
}

/** Correlated bidders with irregular random weights on every profile. */
export function correlatedMarket(shape, seed = 0.5) {
  const random = randomLcg(seed)
  const table = (level) =>
    level === shape.length ? heavyWeight(random) : range(shape[level]).map(() => table(level + 1))
  return file(
    `correlated-${shape.join('x')}`,
    shape.map((h) => ({ values: distinctValues(random, h, 20 * h) })),
    table(0),
  )
}
