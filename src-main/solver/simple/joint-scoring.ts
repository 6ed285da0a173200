// Scores simple auctions for correlated bidders, in doubles.
import { Lines } from '@shared/grids/lines'
import { indicesOf } from '@shared/grids/profiles'
import { firstPosition } from '@shared/grids/sorted'
import { quotients } from '@shared/numbers/exact'
import { choicesOfCuts, compareKeys, multipliersOf, type Scoring, type Setup } from './setup'

/** Any joint table, profile by profile. Each is ranked once for all reserves. */
export function profileScoring(setup: Setup): Scoring {
  const { instance, kinds, kindOf, sizes, sign, ownValue } = setup
  const all = quotients(instance.joint!, instance.totalWeight)
  const indices = [...all.keys()].filter((index) => all[index] > 0)
  const profiles = indices.map((index) => indicesOf(instance.shape, index))
  const workOfOne = 2 * profiles.length * kindOf.length
  return {
    workOfOne,
    workOfAll: workOfOne * (choicesOfCuts(setup) + 10),
    at(factors) {
      const multipliers = multipliersOf(setup, factors)
      const rankings = profiles.map((profile) =>
        profile
          .map((position, bidder) => {
            const kind = kindOf[bidder]
            return { kind, position, key: kinds[kind].values[position] * multipliers[kind] }
          })
          .sort((a, b) => compareKeys(b.key, a.key)),
      )
      return {
        score(cuts) {
          let welfare = 0
          let revenue = 0
          rankings.forEach((ranking, at) => {
            const admitted = ranking.filter(({ kind, position }) => position >= cuts[kind])
            for (let rank = 0; rank < sizes.length && rank < admitted.length; rank++) {
              const { kind, position } = admitted[rank]
              const { gains } = kinds[kind]
              welfare += all[indices[at]] * sizes[rank] * gains[position]
              for (let lot = rank; lot < sizes.length; lot++) {
                const rival = admitted[lot + 1]
                const byRival = rival ? sign * (rival.key / multipliers[kind] - ownValue) : -Infinity
                revenue +=
                  all[indices[at]] *
                  (sizes[lot] - (sizes[lot + 1] ?? 0)) *
                  Math.max(byRival, gains[cuts[kind]])
              }
            }
          })
          return { welfare, revenue }
        },
      }
    },
  }
}

/** Two bidders and one lot: with sums along each line, a score takes a step for each value and not for each profile. */
export function pairScoring(setup: Setup): Scoring {
  const { instance, kinds, kindOf, sizes, sign, ownValue } = setup
  const lines = new Lines(instance.shape)
  const chances = quotients(instance.joint!, instance.totalWeight)
  const pair = kindOf.map((kind) => kinds[kind])
  const tails = pair.map(({ values: { length }, gains }, bidder) => {
    const sums = new Float64Array(2 * (length + 1) * instance.shape[1 - bidder])
    for (let rival = 0; rival < instance.shape[1 - bidder]; rival++) {
      for (let at = length - 1; at >= 0; at--) {
        const chance = chances[at * lines.strides[bidder] + rival * lines.strides[1 - bidder]]
        const place = 2 * (rival * (length + 1) + at)
        sums[place] = sums[place + 2] + chance
        sums[place + 1] = sums[place + 3] + chance * gains[at]
      }
    }
    return sums
  })
  return {
    workOfOne: lines.count / 2,
    workOfAll: (lines.count / 2) * (choicesOfCuts(setup) + 20),
    at(factors) {
      const multipliers = multipliersOf(
        setup,
        kindOf.map((kind) => factors[kind]),
      )
      const keys = pair.map(({ values }, bidder) => values.map((value) => value * multipliers[bidder]))
      const passing = keys.map((own, bidder) =>
        keys[1 - bidder].map((key) =>
          firstPosition(own.length, (at) => (compareKeys(own[at], key) || (bidder ? -1 : 1)) > 0),
        ),
      )
      return {
        score(cuts) {
          let welfare = 0
          let revenue = 0
          pair.forEach(({ gains }, bidder) => {
            const cut = cuts[kindOf[bidder]]
            const rivalCut = cuts[kindOf[1 - bidder]]
            for (let rival = 0; rival < passing[bidder].length && cut < gains.length; rival++) {
              const isIn = rival >= rivalCut
              const place =
                2 * (rival * (gains.length + 1) + (isIn ? Math.max(cut, passing[bidder][rival]) : cut))
              const byRival = isIn
                ? sign * (keys[1 - bidder][rival] / multipliers[bidder] - ownValue)
                : -Infinity
              welfare += tails[bidder][place + 1]
              revenue += tails[bidder][place] * Math.max(byRival, gains[cut])
            }
          })
          return { welfare: sizes[0] * welfare, revenue: sizes[0] * revenue }
        },
      }
    },
  }
}
