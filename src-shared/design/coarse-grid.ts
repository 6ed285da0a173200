// Few equal steps, for what is drawn or painted by hand.
import { entryCount } from '../grids/profiles'
import { shapeOf, type Draft, type Family } from './draft'
import { familyBidder } from './edits'

/** The family on equal steps that are round amounts where its range allows, `most` of them at most. */
export function onEqualSteps(family: Family, most: number): Family {
  const counts = Array.from({ length: Math.ceil(most / 2) }, (_, at) => most - at)
  const isRound = (levels: number): boolean =>
    /^(1\.0|2\.0|2\.5|5\.0)0*e/.test(((family.high - family.low) / levels).toExponential(8))
  return { ...family, automatic: undefined, levels: counts.find(isRound) ?? most }
}

/** Every family on a few equal steps, with at most so many profiles. Undefined if the tables leave no room. */
export function withCoarseGrid(draft: Draft, mostLevels: number, mostProfiles: number): Draft | undefined {
  for (let most = mostLevels; most > 1; most--) {
    const bidders = draft.bidders.map((bidder) =>
      bidder.family && bidder.values.length > most
        ? { ...bidder, ...familyBidder(bidder.name, onEqualSteps(bidder.family, most), draft.side) }
        : bidder,
    )
    if (entryCount(shapeOf({ ...draft, bidders })) <= mostProfiles) return { ...draft, bidders }
  }
  return undefined
}
