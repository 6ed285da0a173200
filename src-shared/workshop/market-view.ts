import { z } from 'zod'
import type { Winners } from '../auction/rule'
import { SIMPLE_FAMILIES } from '../auction/simple'
import { allocationOf, winnersOfAllocation } from '../formats/allocation'
import { gameSchema } from '../formats/game'
import { simpleTermsSchema } from '../formats/rule-data'
import { AUCTION_FORMATS } from '../formats/table-import'
import { LIMITS } from '../limits'

/** How the selected auction is chosen, so that the choice outlives an edit of the market. */
const questionSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('knee') }),
  /** From 0 at the revenue end to 1 at the welfare end. */
  z.object({ kind: z.literal('point'), place: z.number() }),
  z.object({
    kind: z.literal('floor'),
    axis: z.enum(['welfare', 'revenue']),
    text: z.string().max(200),
    lottery: z.boolean(),
  }),
  z.object({ kind: z.literal('lambda'), lambda: z.number().min(0) }),
  z.object({ kind: z.literal('pin'), id: z.string().max(40) }),
])
export type Choice = z.infer<typeof questionSchema>

/** A simple auction whose terms were typed or rounded. `asked` is the choice that it stands in for. */
const typedTermsSchema = z.intersection(
  simpleTermsSchema,
  z.object({ kind: z.literal('terms'), asked: questionSchema.optional() }),
)

/** A painted matrix, truthful or not, as runs over the profiles: a winner (from 1; 0 is no sale), then a length. */
const paintingSchema = z
  .object({
    shape: z.array(z.int().min(1)).min(1).max(LIMITS.bidders),
    /** The values that it was painted on (see `supportKey`). */
    support: z.string().optional(),
    runs: z.custom<number[]>((runs) => Array.isArray(runs) && runs.every(Number.isInteger)),
  })
  .refine(({ shape, runs }) => {
    const profiles = shape.reduce((count, size) => count * size)
    const covered = runs.reduce((sum, entry, at) => sum + (at % 2 ? entry : 0), 0)
    const areInRange = runs.every((entry, at) => (at % 2 ? entry > 0 : entry >= 0 && entry <= shape.length))
    return runs.length % 2 === 0 && areInRange && covered === profiles && profiles <= LIMITS.paintedProfiles
  })
export type Painting = z.infer<typeof paintingSchema>

export function paintingOf(shape: readonly number[], winners: Winners): Painting {
  const runs: number[] = []
  for (const winner of allocationOf(winners)) {
    if (runs[runs.length - 2] === winner) runs[runs.length - 1]++
    else runs.push(winner, 1)
  }
  return { shape: [...shape], runs }
}

export function winnersOfPainting({ shape, runs }: Painting): Winners {
  const allocation = new Uint8Array(shape.reduce((count, size) => count * size))
  for (let at = 0, start = 0; at < runs.length; at += 2)
    allocation.fill(runs[at], start, (start += runs[at + 1]))
  return winnersOfAllocation(allocation)
}

/** What the user has chosen and tried in one market. An odd field falls back, so it never keeps a market shut. */
export const marketViewSchema = z.object({
  choice: z.union([questionSchema, typedTermsSchema]).catch({ kind: 'knee' }),
  /** The choice is made among these simple auctions only. */
  simple: z.enum(SIMPLE_FAMILIES).optional().catch(undefined),
  /** The auction that is held now. The default is second price, and a reserve at the own value. */
  today: z
    .object({ format: z.enum(AUCTION_FORMATS), reserve: z.number().min(0).optional() })
    .optional()
    .catch(undefined),
  /** What Inspect compares with: a pin's id, or the objective of an end. */
  rival: z.string().max(40).optional().catch(undefined),
  /** The bids in Play. */
  bids: z.array(z.number().min(0)).max(LIMITS.bidders).optional().catch(undefined),
  painting: paintingSchema.optional().catch(undefined),
  game: gameSchema.optional().catch(undefined),
})
export type MarketView = z.infer<typeof marketViewSchema>

export const FIRST_VIEW: MarketView = { choice: { kind: 'knee' } }
