// Theorem 4.1 of the paper: an ε-Pareto set for two bidders, in time polynomial in the input and 1/ε.
//
// The paper gets it from Lemma 3 by citing Theorem 2.1, and gives no procedure of its own. Trimming the lists
// of Lemma 3 takes the place of that theorem here, so its proof follows. Let h = h₁ + h₂ count all values,
// and let W₀ be the welfare of the Pareto point with the most revenue. A list drops an auction if it keeps
// one with no less revenue, whose welfare is less by at most
//
//     slack = ε/(1 + ε) · W₀/h.
//
// Little is lost. An auction is built in fewer than h steps, and each costs at most the slack and no
// revenue. A Pareto point has welfare W ≥ W₀, so the last list has an auction with its revenue or more,
// and with welfare at least W − h · slack ≥ W/(1 + ε).
//
// Lists are short. A pricing's welfare is a sum of at most h terms v · f, each at most what that v earns as
// the price. Raising prices keeps an auction feasible, so no welfare passes h times the most revenue, which
// is at most h · W₀. No welfare is negative (Lemma 2), and those of a list are more than the slack apart.
// So a list has at most 1 + h²(1 + ε)/ε auctions, and each of the h₁ · h₂ steps tries at most h + 2 prices.
import type { Instance } from '../auction/instance'
import type { Fraction } from '../numbers/exact'
import { finalList, undominated, type Keep, type ListedAuction } from './recurrence'

/** Lists of one auction are enough to find it, since the best of a sub-grid extends the best of the rest. */
function withMostRevenue(instance: Instance): ListedAuction {
  return finalList(instance, (auctions) => undominated(auctions).slice(0, 1))[0]
}

/** The welfare that one step may lose. Totals are whole numbers, so rounding it down changes no comparison. */
export function welfareSlack(instance: Instance, epsilon: Fraction): bigint {
  if (epsilon.lt(0)) throw new RangeError('ε must be zero or more.')
  const [h1, h2] = instance.shape
  const W0 = withMostRevenue(instance).welfare
  const lossInAll = epsilon.div(epsilon.add(1)).mul(W0)
  return lossInAll.div(h1 + h2).floor().n
}

/** What the lists of `recurrence` must keep for the last of them to be an ε-Pareto set. */
export function trimming(instance: Instance, epsilon: Fraction): Keep {
  const slack = welfareSlack(instance, epsilon)
  return (auctions) => {
    const kept: ListedAuction[] = []
    // Revenue falls along the way, so the last one kept has more of it than any that is dropped for it.
    for (const auction of undominated(auctions)) {
      const last = kept.at(-1)
      if (!last || auction.welfare > last.welfare + slack) kept.push(auction)
    }
    return kept
  }
}
