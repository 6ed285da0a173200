import fc from 'fast-check'

export const market = (bidders, joint?) => ({
  format: 'auction-frontier/instance',
  version: 1,
  name: 'Test',
  bidders,
  joint,
})

const VALUE_POOLS = [
  [0, 1, 2, 3, 4],
  [0, 2, 3, 5, 8, 13, 21, 40, 100],
  [0, 0.000001, 0.000003, 0.5, 7, 1000, 9999999999999, 1e13],
  ['1/3', '1/2', '2/3', 1, '10000001/10000000', '22/7'],
]
const weight = fc.oneof(
  fc.integer({ min: 0, max: 3 }),
  fc.integer({ min: 1, max: 50 }),
  fc.constantFrom('1/7', 0.25, 1e-9, 1e6),
)
const someWeights = (count) =>
  fc
    .array(weight, { minLength: count, maxLength: count })
    .filter((weights) => weights.some((each) => each !== 0))

function nested(flat, [size, ...rest]) {
  const step = flat.length / size
  return rest.length === 0
    ? flat
    : Array.from({ length: size }, (_, at) => nested(flat.slice(at * step, (at + 1) * step), rest))
}

/** Markets of the given shapes with zero cells, zero values, ties, and values from 10⁻⁶ to 10¹³. */
export function markets(shapes, correlated = fc.boolean()) {
  return fc
    .tuple(fc.constantFrom(...shapes), fc.constantFrom(...VALUE_POOLS), correlated)
    .chain(([shape, pool, isCorrelated]) => {
      const values = fc.tuple(...shape.map((size) => fc.subarray(pool, { minLength: size, maxLength: size })))
      if (isCorrelated) {
        return fc.tuple(values, someWeights(shape.reduce((a, b) => a * b))).map(([lists, joint]) =>
          market(
            lists.map((list) => ({ values: list })),
            nested(joint, shape),
          ),
        )
      }
      return fc
        .tuple(values, fc.tuple(...shape.map(someWeights)))
        .map(([lists, weights]) => market(lists.map((list, at) => ({ values: list, weights: weights[at] }))))
    })
}

export const TWO_BIDDER_SHAPES = [
  [1],
  [4],
  [1, 1],
  [1, 3],
  [4, 1],
  [2, 2],
  [2, 3],
  [3, 2],
  [3, 3],
  [2, 4],
  [4, 2],
]
export const MANY_BIDDER_SHAPES = [
  [2, 2, 2],
  [2, 1, 2],
  [1, 3, 2],
  [3, 2, 1],
  [1, 1, 1],
  [2, 1, 2, 1],
]

/** PROPERTY_RUNS multiplies the number of cases, for a longer hunt. */
export function forAll(arbitrary, numRuns, check) {
  const factor = Number(process.env.PROPERTY_RUNS ?? 1)
  return fc.assert(fc.asyncProperty(arbitrary, check), { seed: 2012 + factor, numRuns: numRuns * factor })
}
