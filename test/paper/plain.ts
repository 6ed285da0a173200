// Markets for the plain algorithms, and their answers as fractions.
import fc from 'fast-check'
import Fraction from 'fraction.js'
import { exactPointOf, inFileOrder } from '@shared/auction/instance'
import { thresholdAt } from '@shared/auction/thresholds'
import { readInstance } from '@shared/formats/read-instance'
import { Lines } from '@shared/grids/lines'
import { finalList, undominated } from '@shared/paper/recurrence'
import { awardScorerOf, SUPPLY_CASES } from '../support/award-oracle'
import { market } from '../support/markets'
import { CASES, profilesOf } from '../support/oracle'

export const exactPoints = (instance, auctions) => auctions.map((auction) => exactPointOf(instance, auction))
export const plainParetoSet = (instance) => exactPoints(instance, finalList(instance, undominated))

/** The brute-force totals of each rule. Throws if one gives the item to both bidders. */
export function scoreRules(file, auctions) {
  const instance = readInstance(file)
  const lines = new Lines(instance.shape)
  const profiles = inFileOrder(instance, profilesOf(file))
  const score = awardScorerOf(file)
  const awards = (rule, bidder) =>
    profiles.map(
      (profile) => new Fraction(profile[bidder] >= thresholdAt(lines, rule, bidder, profile) ? 1 : 0),
    )
  return auctions.map(({ rule }) => score([awards(rule, 0), awards(rule, 1)]))
}

/** Lemma 3 as printed: no total is dropped. */
export const everyTotal = (auctions) => [
  ...new Map(auctions.map((auction) => [`${auction.welfare} ${auction.revenue}`, auction])).values(),
]

export const TWO_BIDDER_CASES = [...CASES, ...SUPPLY_CASES].filter(
  ({ file }) => file.bidders.length === 2 && !file.slots && (file.units ?? 1) === 1,
)

const series = (term) => Array.from({ length: 14 }, (_, at) => term(at))
/** Both bidders draw from one pool, so their values often tie. The last is too fine for doubles. */
const VALUE_POOLS = [
  series((at) => at),
  series((at) => 20 + 7 * at + (at % 3)),
  series((at) => 2 ** at),
  series((at) => `${3 * (at >> 1) + 1}${'0'.repeat(17)}${at % 2}/3${'0'.repeat(18)}`),
]
/** Zeros and repeats; any weights; weights far apart. */
const WEIGHTS = [fc.nat(2), fc.nat(1000), fc.constantFrom(0, 1e-9, '1/7', 1, 3, 40)]

const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length })
const someWeights = (weight, length) => listOf(weight, length).filter((list) => list.some(Boolean))

/** Two bidders with 6 to 8 values each: far too many auctions to enumerate. */
export function largeMarkets({ isCorrelated, side, hasOwnValue }) {
  return fc.tuple(fc.constantFrom(...VALUE_POOLS), fc.constantFrom(...WEIGHTS)).chain(([pool, weight]) => {
    const values = fc.integer({ min: 6, max: 8 }).chain((size) => {
      return fc.subarray(pool, { minLength: size, maxLength: size })
    })
    const withWeights = ([rows, columns]) =>
      isCorrelated
        ? listOf(someWeights(weight, columns.length), rows.length).map((joint) =>
            market([{ values: rows }, { values: columns }], joint),
          )
        : fc.tuple(someWeights(weight, rows.length), someWeights(weight, columns.length)).map((weights) =>
            market([
              { values: rows, weights: weights[0] },
              { values: columns, weights: weights[1] },
            ]),
          )
    // Some values then trade at a loss, and one may gain nothing. A buyer may also want the item at any cost.
    const ownValues = side === 'buy' ? [...pool.slice(8), 1e6] : pool.slice(1, 5)
    return fc
      .tuple(fc.tuple(values, values).chain(withWeights), fc.constantFrom(...ownValues))
      .map(([file, ownValue]) => (hasOwnValue ? { ...file, version: 2, side, ownValue } : file))
  })
}

export const KINDS_OF_MARKET = [false, true].flatMap((isCorrelated) => {
  const bidders = isCorrelated ? 'correlated' : 'independent'
  return [
    { name: `selling to ${bidders} bidders`, isCorrelated, side: 'sell', hasOwnValue: false },
    {
      name: `selling to ${bidders} bidders, with an own value`,
      isCorrelated,
      side: 'sell',
      hasOwnValue: true,
    },
    { name: `buying from ${bidders} bidders`, isCorrelated, side: 'buy', hasOwnValue: true },
  ]
})
