import { entryCount } from '../grids/profiles'
import { counted, InputError } from '../input-error'
import { LIMITS } from '../limits'
import { isOneItem, ONE_ITEM, type Lots } from './lots'

function refuse(cause: string): never {
  throw InputError.of([{ path: ['bidders'], place: 'bidders', cause }])
}

function checkProfiles(shape: readonly number[], limit: number, market: string, otherWay: string): void {
  const profiles = entryCount(shape)
  if (profiles <= limit) return
  const valuesEach = Math.floor(limit ** (1 / shape.length) + 1e-9)
  refuse(
    `${counted(profiles, 'profile')} are past the limit of ${limit.toLocaleString('en')} for ${market}; ` +
      `${counted(valuesEach, 'value')} for each bidder would fit${otherWay}`,
  )
}

/** Refuses a market that is too large, from its sizes alone, and says what would fit. */
export function checkShape(shape: readonly number[], correlated: boolean, lots: Lots = ONE_ITEM): void {
  if (shape.length > LIMITS.bidders) refuse(`${shape.length} bidders are past the limit of ${LIMITS.bidders}`)
  shape.forEach((size, bidder) => {
    if (size <= LIMITS.valuesPerBidder) return
    refuse(
      `bidder ${bidder + 1} has ${counted(size, 'value')}, past the limit of ${LIMITS.valuesPerBidder.toLocaleString('en')}`,
    )
  })
  const values = shape.reduce((sum, size) => sum + size, 0)
  if (values > LIMITS.valuesInAll) {
    refuse(
      `${counted(values, 'value')} in all are past the limit of ${LIMITS.valuesInAll.toLocaleString('en')}; ` +
        `${counted(Math.floor(LIMITS.valuesInAll / shape.length), 'value')} for each bidder would fit`,
    )
  }
  if (correlated && !isOneItem(lots))
    checkProfiles(
      shape,
      LIMITS.correlatedProfilesWithLots,
      'correlated bidders with units or slots',
      ', or make them independent',
    )
  if (shape.length === 2 && isOneItem(lots)) checkProfiles(shape, LIMITS.twoBidderProfiles, 'two bidders', '')
  if (shape.length < 3 || !correlated) return
  if (shape.length > LIMITS.correlatedBidders) {
    refuse(
      `${shape.length} correlated bidders are past the limit of ${LIMITS.correlatedBidders}; ` +
        `up to ${LIMITS.bidders} independent bidders would fit`,
    )
  }
  checkProfiles(
    shape,
    LIMITS.correlatedProfiles,
    'three or more correlated bidders',
    ', or make them independent',
  )
}
