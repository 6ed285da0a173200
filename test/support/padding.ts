// Markets that are too large for the exact graph, and whose frontier is known all the same.
import fc from 'fast-check'
import Fraction from 'fraction.js'
import { market } from './markets'
import { at, fraction, paretoOf, probabilitiesOf } from './oracle'

const build = (shape, entry, profile = []) =>
  profile.length === shape.length
    ? entry(profile)
    : Array.from({ length: shape[profile.length] }, (_, next) => build(shape, entry, [...profile, next]))

/** Two digits at any of `orders` orders of magnitude. */
const spread = (orders) =>
  fc
    .tuple(fc.integer({ min: 10, max: 99 }), fc.nat(orders - 1))
    .map(([digits, order]) => digits * 10 ** order)

/** Markets of these shapes whose values and weights lie close together, or over many orders of magnitude. */
export function spreadMarkets(shapes) {
  return fc
    .tuple(fc.constantFrom(...shapes), fc.constantFrom(1, 3, 9), fc.constantFrom(1, 2, 7), fc.boolean())
    .chain(([shape, valueOrders, weightOrders, isCorrelated]) => {
      const weight = fc.oneof(
        { arbitrary: spread(weightOrders), weight: 3 },
        { arbitrary: fc.constant(0), weight: 1 },
      )
      const weights = (count) =>
        fc.array(weight, { minLength: count, maxLength: count }).filter((list) => list.some(Boolean))
      const values = fc.tuple(
        ...shape.map((size) =>
          fc
            .uniqueArray(spread(valueOrders), { minLength: size, maxLength: size })
            .map((list) => list.sort((a, b) => a - b)),
        ),
      )
      if (!isCorrelated)
        return fc
          .tuple(values, fc.tuple(...shape.map(weights)))
          .map(([lists, own]) =>
            market(lists.map((list, bidder) => ({ values: list, weights: own[bidder] }))),
          )
      return fc.tuple(values, weights(shape.reduce((a, b) => a * b))).map(([lists, flat]) => {
        let next = 0
        return market(
          lists.map((list) => ({ values: list })),
          build(shape, () => flat[next++]),
        )
      })
    })
}

/**
 * Gives every bidder `size` values, the new ones of no weight and just under the old. A price at one of them
 * earns no more than the next old value, so the frontier stays as it is.
 */
export function padded(file, size) {
  const lists = file.bidders.map(({ values }) => {
    const extra = Array.from(
      { length: size - values.length },
      (_, step) => values[step % values.length] - (step + 1) / 16,
    )
    return [...values, ...extra].sort((a, b) => a - b)
  })
  const oldPosition = (bidder, position) => file.bidders[bidder].values.indexOf(lists[bidder][position])
  if (!file.joint)
    return market(
      lists.map((values, bidder) => ({
        values,
        weights: values.map(
          (_, position) => file.bidders[bidder].weights[oldPosition(bidder, position)] ?? 0,
        ),
      })),
    )
  const joint = build(
    lists.map(({ length }) => length),
    (profile) => {
      const old = profile.map((position, bidder) => oldPosition(bidder, position))
      return old.includes(-1) ? 0 : at(file.joint, old)
    },
  )
  return market(
    lists.map((values) => ({ values })),
    joint,
  )
}

export function withWorthlessBidder({ bidders, joint }) {
  return joint
    ? market(
        [...bidders, { values: [0] }],
        joint.map((row) => row.map((weight) => [weight])),
      )
    : market([...bidders, { values: [0], weights: [1] }])
}

/**
 * The Pareto set of two bidders, in fractions. Of the cells from (i, j) on, either the first column or the
 * first row goes to its bidder from some price up, since a sale in both would claim one cell twice.
 */
export function twoBidderPareto(file) {
  const [rows, columns] = file.bidders.map(({ values }) => values.map(fraction))
  const probabilities = probabilitiesOf(file)
  const nothing = { welfare: new Fraction(0), revenue: new Fraction(0) }
  const offers = (values, from, chanceAt) => {
    const found = [nothing]
    for (let position = values.length - 1, sold = new Fraction(0); position >= from; position--) {
      sold = sold.add(chanceAt(position))
      found.push({
        welfare: found.at(-1).welfare.add(chanceAt(position).mul(values[position])),
        revenue: sold.mul(values[position]),
      })
    }
    return paretoOf(found)
  }
  const sums = (left, right) =>
    left.flatMap((a) =>
      right.map((b) => ({ welfare: a.welfare.add(b.welfare), revenue: a.revenue.add(b.revenue) })),
    )
  const known = new Map()
  const from = (i, j) => {
    if (i === rows.length || j === columns.length) return [nothing]
    const key = `${i} ${j}`
    if (!known.has(key)) {
      const byColumn = sums(
        offers(rows, i, (row) => probabilities[row * columns.length + j]),
        from(i, j + 1),
      )
      const byRow = sums(
        offers(columns, j, (column) => probabilities[i * columns.length + column]),
        from(i + 1, j),
      )
      known.set(key, paretoOf([...byColumn, ...byRow]))
    }
    return known.get(key)
  }
  return from(0, 0)
}
