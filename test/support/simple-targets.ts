import { discretise } from '@shared/design/families'
import { market } from './markets'

const LEVELS = 200
function bidder(kind, high, ...parameters) {
  const { values, weights } = discretise({ kind, low: 0, high, levels: LEVELS, parameters })
  return { values, weights }
}
const lognormal = (median, spread, high = 400) => bidder('lognormal', high, median / high, spread)

/** Ordinary pairs of unequal bidders. */
export const UNEQUAL_PAIRS = {
  'Uniform to 100 and to 50': market([bidder('uniform', 100), bidder('uniform', 50)]),
  'Lognormal 100 and 50': market([lognormal(100, 0.4), lognormal(50, 0.4, 200)]),
  'Lognormal, narrow and wide': market([lognormal(100, 0.15, 200), lognormal(70, 0.7, 700)]),
  'Exponential and normal': market([
    bidder('exponential', 400, 60 / 400),
    bidder('normal', 160, 0.5, 20 / 160),
  ]),
}

export const FOUR_KINDS = market(
  [100, 80, 60, 40].flatMap((median) => new Array(5).fill(lognormal(median, 0.2 + 20 / median))),
)

/** Each with a median and a spread of their own. */
export function lognormalBidders(count, levels) {
  const bidders = Array.from({ length: count }, (_, at) => {
    const parameters = [(100 - (50 * at) / count) / 400, 0.3 + 0.1 * (at % 3)]
    const { values, weights } = discretise({ kind: 'lognormal', low: 0, high: 400, levels, parameters })
    return { values, weights }
  })
  return market(bidders)
}
