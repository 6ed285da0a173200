import { entryCount } from '../grids/profiles'
import { counted, InputError } from '../input-error'
import { LIMITS } from '../limits'
import { isOneItem, ONE_ITEM, type Lots } from './lots'
import { vocabularyOf, type Vocabulary } from './vocabulary'

/** Why a market is too large, from its sizes alone, and what would fit. Undefined if it fits. */
export function whyTooLarge(
  shape: readonly number[],
  correlated: boolean,
  lots: Lots = ONE_ITEM,
  { bidder, value }: Vocabulary = vocabularyOf('sell'),
): string | undefined {
  const past = (limit: number): string => `past the limit of ${limit.toLocaleString('en')}`
  const wouldFit = (each: number): string =>
    `${counted(Math.floor(each), value)} for each ${bidder} would fit`
  if (shape.length > LIMITS.bidders) return `${shape.length} ${bidder}s are ${past(LIMITS.bidders)}`
  const tooLong = shape.findIndex((size) => size > LIMITS.valuesPerBidder)
  if (tooLong >= 0)
    return `${bidder} ${tooLong + 1} has ${counted(shape[tooLong], value)}, ${past(LIMITS.valuesPerBidder)}`
  const values = shape.reduce((sum, size) => sum + size, 0)
  if (values > LIMITS.valuesInAll)
    return `${counted(values, value)} in all are ${past(LIMITS.valuesInAll)}; ${wouldFit(LIMITS.valuesInAll / shape.length)}`

  const profiles = entryCount(shape)
  const tooManyProfiles = (limit: number, market: string): string =>
    `${counted(profiles, 'profile')} are ${past(limit)} for ${market}; ${wouldFit(limit ** (1 / shape.length) + 1e-9)}`
  if (correlated && !isOneItem(lots) && profiles > LIMITS.correlatedProfilesWithLots)
    return `${tooManyProfiles(LIMITS.correlatedProfilesWithLots, `correlated ${bidder}s with units or slots`)}, or make them independent`
  if (shape.length === 2 && isOneItem(lots) && profiles > LIMITS.twoBidderProfiles)
    return tooManyProfiles(LIMITS.twoBidderProfiles, `two ${bidder}s`)
  if (shape.length < 3 || !correlated) return undefined
  if (shape.length > LIMITS.correlatedBidders)
    return `${shape.length} correlated ${bidder}s are ${past(LIMITS.correlatedBidders)}; up to ${LIMITS.bidders} independent ${bidder}s would fit`
  if (profiles > LIMITS.correlatedProfiles)
    return `${tooManyProfiles(LIMITS.correlatedProfiles, `three or more correlated ${bidder}s`)}, or make them independent`
  return undefined
}

export function checkShape(
  shape: readonly number[],
  correlated: boolean,
  lots: Lots,
  words: Vocabulary,
): void {
  const cause = whyTooLarge(shape, correlated, lots, words)
  if (cause) throw InputError.of([{ path: ['bidders'], place: 'bidders', cause }])
}
