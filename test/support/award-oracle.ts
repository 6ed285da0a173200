// Ground truth for an own value, buying and lots, by brute force on files. It uses nothing from the product.
import { readdirSync } from 'node:fs'
import fc from 'fast-check'
import Fraction from 'fraction.js'
import { markets } from './markets'
import { caseFile, fraction, probabilitiesOf, profilesOf } from './oracle'

const ZERO = new Fraction(0)
const sizesOf = (file) => (file.slots ?? Array(file.units ?? 1).fill(1)).map(fraction)

/** The index of the profile at which a bidder bids one step worse, or -1. Values must be sorted. */
function worseOf(file) {
  const profiles = profilesOf(file)
  const indexOf = new Map(profiles.map((profile, index) => [String(profile), index]))
  const step = file.side === 'buy' ? 1 : -1
  return profiles.map((profile) =>
    profile.map((position, bidder) => indexOf.get(String(profile.with(bidder, position + step))) ?? -1),
  )
}

/** A function that scores `awards[b][profile]`, flat in the file's order. It throws unless they are a truthful auction. */
export function awardScorerOf(file) {
  const profiles = profilesOf(file)
  const probabilities = probabilitiesOf(file)
  const worse = worseOf(file)
  const own = fraction(file.ownValue ?? 0)
  const sign = file.side === 'buy' ? -1 : 1
  const values = file.bidders.map((bidder) => bidder.values.map(fraction))
  const sizes = sizesOf(file)
  return (given) => {
    const awards = given.map((list) => list.map((size) => (size instanceof Fraction ? size : fraction(size))))
    const chargeAt = (bidder, index) => {
      if (index < 0) return ZERO
      const step = awards[bidder][index].sub(awards[bidder][worse[index][bidder]] ?? ZERO)
      if (step.s < 0n) throw new Error(`not monotone at ${profiles[index]}`)
      if (step.n === 0n) return chargeAt(bidder, worse[index][bidder])
      return chargeAt(bidder, worse[index][bidder]).add(step.mul(values[bidder][profiles[index][bidder]]))
    }
    const charges = awards.map((list, bidder) => list.map((_, index) => chargeAt(bidder, index)))
    let welfare = new Fraction(0)
    let revenue = new Fraction(0)
    profiles.forEach((profile, index) => {
      const left = [...sizes]
      profile.forEach((position, bidder) => {
        const size = awards[bidder][index]
        if (size.n === 0n) return
        const lot = left.findIndex((other) => other.equals(size))
        if (lot < 0) throw new Error(`no lot of size ${size} is left at ${profile}`)
        left.splice(lot, 1)
        const chance = probabilities[index].mul(sign)
        welfare = welfare.add(chance.mul(size).mul(values[bidder][position].sub(own)))
        revenue = revenue.add(chance.mul(charges[bidder][index].sub(size.mul(own))))
      })
    })
    return { welfare, revenue, charges }
  }
}

/** Every truthful auction of a tiny market, as `awards`. Some trade at a loss. */
export function allAwards(file) {
  const worse = worseOf(file)
  const deal = (bidders, left) =>
    bidders === 0
      ? [[]]
      : [-1, ...left.keys()]
          .filter((lot) => lot < 0 || left.findIndex((size) => size.equals(left[lot])) === lot)
          .flatMap((lot) =>
            deal(
              bidders - 1,
              left.filter((_, at) => at !== lot),
            ).map((rest) => [left[lot] ?? new Fraction(0), ...rest]),
          )
  const deals = deal(file.bidders.length, sizesOf(file))
  const order = file.side === 'buy' ? [...worse.keys()].reverse() : [...worse.keys()]
  const found = []
  const chosen = []
  const extend = (turn) => {
    if (turn === order.length)
      return found.push(file.bidders.map((_, bidder) => chosen.map((sizes) => sizes[bidder])))
    const index = order[turn]
    for (const sizes of deals) {
      if (sizes.some((size, bidder) => size.lt(chosen[worse[index][bidder]]?.[bidder] ?? 0))) continue
      chosen[index] = sizes
      extend(turn + 1)
    }
  }
  extend(0)
  return found
}

export const allAwardPoints = (file) => allAwards(file).map(awardScorerOf(file))

/** The awards of a written auction of any kind of market. */
export function awardsIn(file, { awards, allocation }) {
  if (awards) return awards.map((table) => table.flat(Infinity))
  const [size] = sizesOf(file)
  return file.bidders.map((_, bidder) =>
    allocation.flat(Infinity).map((winner) => (winner === bidder + 1 ? size : 0)),
  )
}

export const SOME_LOTS = [
  { units: 2 },
  { units: 3 },
  { slots: [1, 0.5] },
  { slots: [0.3, 0.7] },
  { slots: [1, '1/3', 1] },
  { slots: [0.7] },
]

/** Markets on either side, with an own value among, under or far over their values, and one of these `lots`. */
export function supplyMarkets(shapes, lots: object[] = [{}], correlated = fc.boolean()) {
  return fc
    .tuple(markets(shapes, correlated), fc.constantFrom('sell', 'buy'), fc.nat(), fc.constantFrom(...lots))
    .map(([file, side, draw, supply]) => {
      const amounts = [...file.bidders.flatMap(({ values }) => values), 2.5, side === 'buy' ? 1e14 : 0]
      return { ...file, version: 2, side, ownValue: amounts[draw % amounts.length], ...supply }
    })
}

export const SUPPLY_CASES = readdirSync('test/cases/supply')
  .filter((name) => name.endsWith('.expected.json'))
  .map((name) => name.replace('.expected.json', ''))
  .map((name) => {
    const expected = caseFile(`supply/${name}.expected`)
    const read = (list) =>
      list.map(([welfare, revenue]) => ({ welfare: fraction(welfare), revenue: fraction(revenue) }))
    return {
      name,
      file: caseFile(`supply/${name}`),
      pareto: read(expected.pareto),
      hull: read(expected.hull),
    }
  })
