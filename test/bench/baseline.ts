// The ε-constraint method on HiGHS: what one would write with a general solver and no auction theory.
import loadHighs from 'highs'
import { profileProbability } from '@shared/auction/instance'
import { flatIndexOf, forEachProfile } from '@shared/grids/profiles'

const TIME_LIMIT = Number(process.env.BASELINE_SECONDS ?? 60)
let loading

/** One binary for each bidder and profile. A win's revenue is its discrete virtual value, so payments need no columns. */
function formulate(instance) {
  const { shape, bidders } = instance
  const probabilities = []
  forEachProfile(shape, (profile) => probabilities.push(profileProbability(instance, profile)))
  const profiles = probabilities.length
  const [welfare, revenue] = [0, 1].map(() => new Float64Array(shape.length * profiles))
  const rows = []
  forEachProfile(shape, (profile, index) => {
    rows.push({
      columns: shape.map((_, bidder) => bidder * profiles + index),
      values: shape.map(() => 1),
      most: 1,
    })
    bidders.forEach(({ values }, bidder) => {
      const column = bidder * profiles + index
      const at = profile[bidder]
      const stride = flatIndexOf(
        shape,
        shape.map((_, other) => Number(other === bidder)),
      )
      let above = 0
      for (let step = 1; at + step < values.length; step++) above += probabilities[index + step * stride]
      // Scaled so that a profile is worth about one, which suits HiGHS's tolerances.
      welfare[column] = profiles * probabilities[index] * values[at]
      revenue[column] = welfare[column] - profiles * above * ((values[at + 1] ?? 0) - values[at])
      if (at + 1 < values.length) rows.push({ columns: [column, column + stride], values: [1, -1], most: 0 })
    })
  })
  rows.push({ columns: [...welfare.keys()], values: [...welfare], most: Infinity })
  return { rows, welfare, revenue, profiles }
}

function modelOf(highs, { rows, revenue }) {
  const numCols = revenue.length
  const numRows = rows.length
  const starts = [0]
  for (const { columns } of rows) starts.push(starts.at(-1) + columns.length)
  return highs.createModel({
    numCols,
    numRows,
    sense: highs.constants.objectiveSense.maximize,
    colCost: revenue,
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    rowLower: new Float64Array(numRows).fill(-Infinity),
    rowUpper: rows.map(({ most }) => most),
    integrality: new Array(numCols).fill(highs.constants.variableType.integer),
    matrix: {
      format: 'csr',
      numCols,
      numRows,
      starts,
      indices: rows.flatMap(({ columns }) => columns),
      values: rows.flatMap(({ values }) => values),
    },
  })
}

/**
 * The most revenue, to within ε, above a welfare floor that rises to 1 + ε times the last point's, until
 * nothing is left. That is the fewest solves that prove ε; it is spared finding the two ends exactly.
 */
export async function baseline(instance, epsilon) {
  const highs = await (loading ??= loadHighs())
  const started = performance.now()
  const seconds = () => (performance.now() - started) / 1000
  const program = formulate(instance)
  const model = modelOf(highs, program)
  const { optimal, infeasible, timeLimit } = highs.constants.modelStatus
  const points = []
  try {
    for (;;) {
      model.zeroAllClocks()
      model.options.set({
        output_flag: false,
        mip_rel_gap: epsilon,
        time_limit: Math.max(0.01, TIME_LIMIT - seconds()),
      })
      const status = model.run().modelStatus
      if (status === infeasible || status === timeLimit)
        return {
          points,
          seconds: Math.min(seconds(), TIME_LIMIT),
          finished: status === infeasible && seconds() < TIME_LIMIT,
        }
      if (status !== optimal) throw new Error(`HiGHS ended with status ${status}.`)
      const { colValue } = model.getSolution()
      const total = (terms) => terms.reduce((sum, term, at) => sum + term * Math.round(colValue[at]), 0)
      points.push({
        welfare: total(program.welfare) / program.profiles,
        revenue: total(program.revenue) / program.profiles,
      })
      model.changeRowBounds(program.rows.length - 1, (1 + epsilon) * total(program.welfare), Infinity)
    }
  } finally {
    model.dispose()
  }
}

/** The baseline's time and its ratio to ours. Throws unless each side covers the other's points within ε. */
export async function againstBaseline(instance, epsilon, frontier, ourMilliseconds) {
  const { points, seconds, finished } = await baseline(instance, epsilon)
  const covers = (set, factor) => (target) =>
    set.some(
      ({ welfare, revenue }) => welfare * factor >= target.welfare && revenue * factor >= target.revenue,
    )
  const agree =
    points.every(covers(frontier.points, 1 + frontier.epsilon + 1e-9)) &&
    (!finished || frontier.points.every(covers(points, 1 + epsilon + 1e-6)))
  if (!agree) throw new Error(`The baseline and the solver disagree on ${instance.name}.`)
  return { seconds, ratio: (1000 * seconds) / ourMilliseconds, sign: finished ? '' : '> ' }
}
