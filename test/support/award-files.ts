// Mechanism files of markets with an own value, buying or lots, made and read by the letter of docs/formats.md.
import Fraction from 'fraction.js'
import { formatJson, parseJson } from '@shared/formats/json'
import { nest } from '@shared/formats/nested'
import { fraction, profilesOf } from './oracle'
import { awardScorerOf } from './award-oracle'

/** A split award, small enough to work out by hand. */
export const TENDER = {
  format: 'auction-frontier/instance',
  version: 2,
  side: 'buy',
  ownValue: 10,
  slots: [0.7, 0.3],
  bidders: [
    { name: 'A', values: [4, 8], weights: [1, 1] },
    { name: 'B', values: [5, 12], weights: [1, 3] },
  ],
}

export const throughText = (file) => parseJson(formatJson(file))
export const lotsIn = (file) =>
  (file.slots ?? Array(file.units ?? 1).fill(1)).map(fraction).sort((a, b) => b.compare(a))

/** A mechanism file for flat `awards`, with these charges or else the brute-force ones. */
export function fileOfAwards(instance, awards, charges = awardScorerOf(instance)(awards).charges) {
  const shape = instance.bidders.map(({ values }) => values.length)
  const header = { format: 'auction-frontier/mechanism', version: 2, instance }
  const tables = (lists) => lists.map((list) => nest(shape, (at) => list[at].valueOf()))
  if (lotsIn(instance).length > 1) return { ...header, awards: tables(awards), charges: tables(charges) }
  const winnerAt = (at) => awards.findIndex((list) => list[at].n > 0n)
  return {
    ...header,
    allocation: nest(shape, (at) => winnerAt(at) + 1),
    payments: nest(shape, (at) => charges[winnerAt(at)]?.[at].valueOf() ?? 0),
  }
}

/** The flat awards that a file's scores and referees give. */
export function awardsOfScores({ instance, scores, second }) {
  const awards = instance.bidders.map(() => [])
  for (const profile of profilesOf(instance)) {
    const leads = (second?.referees ?? []).map(({ bidder, mark }) =>
      fraction(instance.bidders[bidder - 1].values[profile[bidder - 1]]).compare(fraction(mark)),
    )
    const table = !second || leads.find((lead) => lead !== 0) < 0 ? scores : second.scores
    const own = profile.map((position, bidder) => table[bidder][position])
    const ranked = [...own.keys()].filter((at) => own[at] !== null).sort((a, b) => own[b] - own[a] || a - b)
    awards.forEach((list, bidder) => list.push(lotsIn(instance)[ranked.indexOf(bidder)] ?? new Fraction(0)))
  }
  return awards
}

/** What a bidder gains by the lie that a fault names, at these flat awards and charges. */
export function gainOfLie(instance, awards, charges, { profile, lie }) {
  const bidder = lie.bidder - 1
  const kept = (bids) => {
    const at = profilesOf(instance).findIndex((positions) =>
      positions.every(
        (position, whose) => fraction(instance.bidders[whose].values[position]).valueOf() === bids[whose],
      ),
    )
    return awards[bidder][at].mul(fraction(profile[bidder])).sub(charges[bidder][at])
  }
  return kept(profile.with(bidder, lie.bid))
    .sub(kept(profile))
    .mul(instance.side === 'buy' ? -1 : 1)
}
