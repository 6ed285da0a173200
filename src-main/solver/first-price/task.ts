import { playOut, type Equilibrium } from '@shared/auction/first-price'
import type { Instance } from '@shared/auction/instance'
import { kindsOf } from '@shared/auction/kinds'
import { directionOf } from '@shared/auction/payoffs'
import { quotient } from '@shared/numbers/exact'
import type { Steps, Task } from '../core/task'
import { bisect, lowestWinning, type Kind, type Path } from './path'
import { strategiesOf, type Layout } from './strategies'

export const AIMED_REGRET = 0.0005
const FIRST_FINENESS = 0.01
const FINEST = 1e-7
/** Finer cells are not tried past so many bids in all. */
const MOST_BIDS = 300_000
/** Finer cells have stopped helping once they leave this share of the regret. */
const LEAST_HELP = 0.8

const SECONDS_A_BID_AND_BIDDER = 5e-8

/** Roughly how long it takes to turn a path into strategies and play them out, which is not paused. */
export function secondsToAnswer({ shape }: Instance): number {
  return SECONDS_A_BID_AND_BIDDER * shape.length * shape.reduce((a, b) => a + b)
}

function layoutOf(instance: Instance, reserve: number): Layout {
  const members = kindsOf(instance)
  const sign = directionOf(instance.organiser)
  const listed = members.map(([first]) =>
    instance.bidders[first].weights.flatMap((weight, at) => (weight > 0n ? [at] : [])),
  )
  const kinds = members.map((own, kind): Kind => {
    const { values, weights, totalWeight } = instance.bidders[own[0]]
    let below = 0n
    const under = listed[kind].map((at) => {
      const chance = quotient(below, totalWeight)
      const level = chance < 0.5 ? Math.log(chance) : Math.log1p(-quotient(totalWeight - below, totalWeight))
      below += weights[at]
      return level
    })
    return { count: own.length, values: listed[kind].map((at) => sign * values[at]), under }
  })
  return { kinds, members, listed, reserve: sign * reserve }
}

export class FirstPriceTask implements Task<Equilibrium> {
  private readonly layout: Layout
  private readonly ends: { low?: Path; high?: Path } = {}
  private best?: Equilibrium

  constructor(
    private readonly instance: Instance,
    private readonly reserve: number,
    private readonly aim: number = AIMED_REGRET,
  ) {
    this.layout = layoutOf(instance, reserve)
  }

  private tried(path: Path, fineness: number): Equilibrium {
    const { instance, reserve } = this
    const strategies = strategiesOf(instance, this.layout, path, fineness)
    const found: Equilibrium = {
      ...playOut(instance, reserve, strategies),
      kind: 'first-price',
      reserve,
      strategies,
    }
    if (!this.best || found.regret < this.best.regret) this.best = found
    return found
  }

  *steps(): Steps {
    const { kinds, reserve } = this.layout
    yield* bisect(kinds, lowestWinning(kinds, reserve), this.ends)
    for (const path of [this.ends.high, this.ends.low]) {
      let before = { regret: Infinity, bids: 0 }
      for (let fineness = FIRST_FINENESS; path && fineness > FINEST;) {
        const { regret, strategies } = this.tried(path, fineness)
        if (regret <= this.aim) return
        yield
        if (path.marks.length > 0) break
        const bids = strategies.flat().reduce((count, { length }) => count + length, 0)
        const finer = Math.min(16, MOST_BIDS / bids, Math.max(2, (1.2 * regret) / this.aim))
        // On a fine grid the values themselves cut the first cells, so finer ones may add nothing yet.
        const hasGrown = bids > 2 * before.bids
        if (finer < 1.5 || (hasGrown && regret > LEAST_HELP * before.regret)) break
        if (hasGrown) before = { regret, bids }
        fineness /= finer
      }
    }
  }

  answer(): Equilibrium {
    return this.best ?? this.tried(this.ends.high ?? this.ends.low!, FIRST_FINENESS)
  }
}
