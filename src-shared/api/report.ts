// What the window sends for the report to be printed.
import { z } from 'zod'
import { instanceFileSchema, nameSchema } from '../formats/instance-file'
import { mechanismSchema, simpleTermsSchema } from '../formats/rule-data'
import { pointSchema } from '../workshop/workshop-file'

export const auctionSchema = z.object({
  instance: instanceFileSchema,
  mechanism: mechanismSchema,
  name: nameSchema,
})
export const pointsSchema = z.array(
  pointSchema.extend({ exact: z.object({ welfare: z.string(), revenue: z.string() }).optional() }),
)

const sentenceSchema = z.string().max(2000)
const figureSchema = z.object({ amount: sentenceSchema, range: sentenceSchema })
const sentencesSchema = z.array(sentenceSchema).max(50)

const pricedPointSchema = pointSchema.extend({
  purchase: z.object({ cost: z.number(), spending: z.number().optional(), unbought: z.number() }).optional(),
})

export const reportSchema = auctionSchema.extend({
  frontier: z.object({
    points: pointsSchema.min(1),
    hull: pointsSchema.min(1),
    upperBounds: pointsSchema,
    epsilon: z.number(),
    /** Of the auction with the most savings, when buying. */
    spending: z.number(),
  }),
  /** The user asked for the matrix, even where it is not the rule. */
  withMatrix: z.boolean(),
  /** Which plane of the matrix to print when there are too many to print all. */
  axes: z.object({
    rowBidder: z.int().min(0),
    columnBidder: z.int().min(0).optional(),
    profile: z.array(z.int().min(0)),
  }),
  /** For each bidder, the heights of the bars that show their distribution. */
  silhouettes: z.array(z.array(z.number())),
  /** How the auction was chosen, in a sentence. */
  question: z.string().max(2000),
  floor: z.object({ axis: z.enum(['welfare', 'revenue']), share: z.number().optional() }).optional(),
  /** How the auction may fare outside the model, in sentences. */
  outlook: z.object({
    warning: sentencesSchema,
    expected: z
      .object({
        welfare: figureSchema,
        revenue: figureSchema,
        gain: figureSchema.optional(),
        lines: sentencesSchema,
      })
      .optional(),
    risks: sentencesSchema,
    basis: sentencesSchema,
    /** The gist of `basis`, for the first page. */
    gist: sentenceSchema,
  }),
  /** The auction that every stated gain is measured from. */
  today: pricedPointSchema.extend({
    /** False where it has no place on the chart. */
    isDrawn: z.boolean(),
    name: sentenceSchema,
    winChances: z.array(z.number()),
    notes: sentencesSchema,
  }),
  /** The best simple auctions for the same question. They are named beside the auction, never printed for it. */
  simpler: z.object({
    nearest: pricedPointSchema.extend({ name: nameSchema }).optional(),
    sameTerms: pricedPointSchema
      .extend({ terms: simpleTermsSchema, missesFloor: z.boolean().optional() })
      .optional(),
  }),
  locale: z.string().max(50),
  paper: z.enum(['A4', 'Letter']),
})
export type Report = z.infer<typeof reportSchema>
