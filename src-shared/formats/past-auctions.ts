import { z } from 'zod'
import { LIMITS } from '../limits'

const listOf = (isEntry: (entry: number) => boolean): z.ZodType<number[]> =>
  z.custom<number[]>(
    (list) => Array.isArray(list) && list.length <= LIMITS.tableCells && list.every(isEntry),
    'expected a list of numbers',
  )

/** A bid that belongs to no whole auction. It counts in the market, and is never replayed. */
export const LOOSE = -1

/** The bids that a market was made from, as three lists with an entry for each bidder in each auction. No names are kept. */
export const pastAuctionsSchema = z
  .object({
    side: z.enum(['sell', 'buy']),
    auction: listOf((entry) => Number.isInteger(entry) && entry >= LOOSE),
    /** The bidder's type, from 0. */
    kind: listOf((entry) => Number.isInteger(entry) && entry >= 0 && entry < LIMITS.bidders),
    amount: listOf((entry) => Number.isFinite(entry) && entry >= 0),
    /** In first-price auctions, what was bid; `amount` is then the value that was recovered from it. */
    bid: listOf((entry) => Number.isFinite(entry) && entry >= 0).optional(),
    /** What the importer saw in them that speaks against that recovery. */
    contradictions: z.array(z.string().max(1000)).max(40).optional(),
  })
  .refine(
    ({ auction, kind, amount, bid = amount }) =>
      [kind, amount, bid].every(({ length }) => length === auction.length),
    'the lists must be equally long',
  )
export type PastAuctions = z.infer<typeof pastAuctionsSchema>
