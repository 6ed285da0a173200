import { thresholdsBySteps } from '@shared/auction/thresholds'
import type { Instance } from '@shared/auction/instance'
import { sizesByRank } from '@shared/auction/lots'
import type { ListedRule, ScoreRule } from '@shared/auction/rule'
import { sharesOf } from '@shared/auction/scoring'
import { Lines } from '@shared/grids/lines'
import { forEachProfile } from '@shared/grids/profiles'
import { sumOf } from '@shared/numbers/exact'

/** Tells whether a rule trades all that it can at every possible profile, mostly without big integers. */
export class FullTrade {
  /** The most that can be traded, in units of 1 / `Lots.scale`. */
  readonly size: bigint
  private readonly verdicts: WeakMap<ListedRule, boolean> = new WeakMap()
  private counts?: { lines: Lines; profiles: number; tails: Uint16Array[] }

  constructor(private readonly instance: Instance) {
    this.size = sumOf(sizesByRank(instance.lots, instance.bidders.length))
  }

  holdsFor(rule: ListedRule): boolean {
    if (!this.verdicts.has(rule))
      this.verdicts.set(
        rule,
        rule.kind === 'scores' && !this.instance.joint ? this.byScores(rule) : this.byCount(rule),
      )
    return this.verdicts.get(rule)!
  }

  private byScores(rule: ScoreRule): boolean {
    const { bidders, lots, totalWeight } = this.instance
    const tables = rule.second ? [rule.scores, rule.second.scores] : [rule.scores]
    const neverOut = bidders.filter(({ weights }, bidder) => {
      const worst = weights.findIndex((weight) => weight > 0n)
      return tables.every((scores) => scores[bidder][worst] >= 0)
    })
    if (neverOut.length >= Math.min(lots.count, bidders.length)) return true
    return sumOf(sharesOf(this.instance, rule).map(({ wins }) => wins)) === this.size * totalWeight
  }

  /** No profile gives a step to more bidders than reach it, so the count of wins is full only if each is. */
  private byCount(rule: ListedRule): boolean {
    const { instance } = this
    const { lines, profiles, tails } = (this.counts ??= this.countPossible())
    const thresholds = thresholdsBySteps(instance, lines, rule)
    return instance.lots.steps.every(({ reach }, step) => {
      let wins = 0
      for (let line = 0; line < lines.count; line++) {
        const bidder = lines.bidderOf(line)
        const threshold = thresholds[step * lines.count + line]
        if (threshold >= lines.shape[bidder]) continue
        wins +=
          tails[bidder]?.[lines.start(line) + threshold * lines.strides[bidder]] ??
          lines.shape[bidder] - threshold
      }
      return wins === profiles * Math.min(reach, instance.bidders.length)
    })
  }

  /** The possible profiles: in all, and from each profile up each bidder's line. No tails where all are possible. */
  private countPossible(): NonNullable<FullTrade['counts']> {
    const { bidders, joint, shape } = this.instance
    const lines = new Lines(shape)
    if (!(joint ?? bidders.flatMap(({ weights }) => weights)).includes(0n))
      return { lines, profiles: lines.profiles, tails: [] }
    const possible = new Uint16Array(lines.profiles)
    forEachProfile(shape, (profile, index) => {
      possible[index] = Number(
        joint ? joint[index] > 0n : profile.every((at, bidder) => bidders[bidder].weights[at] > 0n),
      )
    })
    const tails = shape.map((size, bidder) => {
      const counts = possible.slice()
      for (let index = lines.profiles - 1; index >= 0; index--)
        if (lines.position(bidder, index) < size - 1) counts[index] += counts[index + lines.strides[bidder]]
      return counts
    })
    return { lines, profiles: possible.reduce((sum, each) => sum + each, 0), tails }
  }
}
