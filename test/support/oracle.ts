// Ground truth by brute force, written from the definitions. It uses nothing from the product.
import { readdirSync, readFileSync } from 'node:fs'
import Fraction from 'fraction.js'

export function fraction(numeral) {
  if (Number.isSafeInteger(numeral)) return new Fraction(numeral)
  const [digits, exponent] = String(numeral).split(/e/i)
  const mantissa = new Fraction(digits)
  return exponent === undefined ? mantissa : mantissa.mul(new Fraction(10).pow(Number(exponent)))
}

export const at = (table, profile) => profile.reduce((part, position) => part[position], table)

export function profilesOf(file) {
  return file.bidders.reduce(
    (profiles, { values }) =>
      profiles.flatMap((profile) => values.map((_, position) => [...profile, position])),
    [[]],
  )
}

export function probabilitiesOf(file) {
  const weights = profilesOf(file).map((profile) =>
    file.joint
      ? fraction(at(file.joint, profile))
      : profile.reduce(
          (all, position, bidder) => all.mul(fraction(file.bidders[bidder].weights[position])),
          new Fraction(1),
        ),
  )
  const total = weights.reduce((sum, weight) => sum.add(weight))
  return weights.map((weight) => weight.div(total))
}

function stridesOf(file) {
  return file.bidders.map((_, bidder) =>
    file.bidders.slice(bidder + 1).reduce((size, { values }) => size * values.length, 1),
  )
}

/** A function that scores a flat allocation, and throws if it is not monotone. Values must be sorted. */
export function scorerOf(file) {
  const profiles = profilesOf(file)
  const probabilities = probabilitiesOf(file)
  const strides = stridesOf(file)
  const values = file.bidders.map((bidder) => bidder.values.map(fraction))
  return (winners) => {
    let welfare = new Fraction(0)
    let revenue = new Fraction(0)
    profiles.forEach((profile, index) => {
      const bidder = winners[index] - 1
      if (bidder < 0) return
      const own = profile[bidder]
      if (own + 1 < values[bidder].length && winners[index + strides[bidder]] !== bidder + 1) {
        throw new Error(`not monotone at ${profile}`)
      }
      let least = own
      while (least > 0 && winners[index - (own - least + 1) * strides[bidder]] === bidder + 1) least--
      welfare = welfare.add(probabilities[index].mul(values[bidder][own]))
      revenue = revenue.add(probabilities[index].mul(values[bidder][least]))
    })
    return { welfare, revenue }
  }
}

export function monotoneAllocations(file) {
  const profiles = profilesOf(file)
  const strides = stridesOf(file)
  const found: number[][] = []
  const extend = (winners) => {
    const index = winners.length
    if (index === profiles.length) return found.push(winners)
    const all = file.bidders.map((_, bidder) => bidder + 1)
    const forced = all.filter(
      (winner) => profiles[index][winner - 1] > 0 && winners[index - strides[winner - 1]] === winner,
    )
    for (const winner of forced.length === 0 ? [0, ...all] : forced.length === 1 ? forced : [])
      extend([...winners, winner])
  }
  extend([])
  return found
}

export const allPoints = (file) => monotoneAllocations(file).map(scorerOf(file))

export function paretoOf(points) {
  const kept = []
  for (const point of [...points].sort(
    (a, b) => b.welfare.compare(a.welfare) || b.revenue.compare(a.revenue),
  )) {
    if (kept.length === 0 || point.revenue.gt(kept.at(-1).revenue)) kept.push(point)
  }
  return kept.reverse()
}

/** The most revenue of a lottery between two of the points that has at least this welfare. */
export function lotteryRevenue(pareto, welfare) {
  const above = pareto.filter((point) => point.welfare.gte(welfare))
  const below = pareto.filter((point) => point.welfare.lt(welfare))
  let best = null
  for (const q of above) {
    if (best === null || q.revenue.gt(best)) best = q.revenue
    for (const p of below) {
      const share = welfare.sub(p.welfare).div(q.welfare.sub(p.welfare))
      const revenue = p.revenue.add(q.revenue.sub(p.revenue).mul(share))
      if (revenue.gt(best)) best = revenue
    }
  }
  return best
}

export const hullOf = (pareto) =>
  pareto.filter((point) => {
    const others = lotteryRevenue(
      pareto.filter((other) => other !== point),
      point.welfare,
    )
    return others === null || others.lt(point.revenue)
  })

export const asText = (points) =>
  points.map(({ welfare, revenue }) => [welfare.toFraction(), revenue.toFraction()])

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))
export const caseFile = (name) => readJson(`test/cases/${name}.json`)

export const CASES = readdirSync('test/cases')
  .filter((name) => name.endsWith('.expected.json'))
  .map((name) => name.replace('.expected.json', ''))
  .map((name) => {
    const expected = caseFile(`${name}.expected`)
    const read = (list) =>
      list.map(([welfare, revenue]) => ({ welfare: fraction(welfare), revenue: fraction(revenue) }))
    return { name, file: caseFile(name), pareto: read(expected.pareto), hull: read(expected.hull) }
  })

export const LARGE_CASES = readdirSync('test/cases/large').map((name) => `test/cases/large/${name}`)
