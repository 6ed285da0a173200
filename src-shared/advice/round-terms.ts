// Terms that read well in a tender.
import { nearestPoint, type Instance, type Point } from '../auction/instance'
import { directionOf } from '../auction/payoffs'
import { certainly, type SimpleTerms } from '../auction/rule'
import { scoreMechanism } from '../auction/scoring'
import { simpleRule, type SimplePoint } from '../auction/simple'
import { reaches } from '../numbers/closeness'
import { Fraction, readFraction } from '../numbers/exact'

/** From the roundest: a reserve's step is at most this share of the values' range, and a credit has this step. */
const ROUNDNESS = [
  { share: 1 / 10, credit: '0.05' },
  { share: 1 / 50, credit: '0.01' },
  { share: 1 / 250, credit: '0.01' },
]

/** 1 or 5 times a power of ten. */
function stepUnder(most: number): Fraction {
  const power = Math.floor(Math.log10(most))
  return readFraction(`${most >= 5 * 10 ** power ? 5 : 1}e${power}`)
}

export function scoredTerms(instance: Instance, terms: SimpleTerms): SimplePoint {
  return { ...nearestPoint(scoreMechanism(instance, certainly(simpleRule(terms)))), terms }
}

/** The roundest terms that meet the floor and give up at most `loss` on either count; failing that, the nearest that were tried. */
export function roundTerms(
  instance: Instance,
  best: SimplePoint,
  loss: number,
  floor?: Partial<Point>,
): SimplePoint {
  const ends = instance.bidders.flatMap(({ values }) => [values[0], values.at(-1)!])
  const range = Math.max(...ends) - Math.min(...ends) || Math.max(...ends) || 1
  const meets = (point: Point): boolean =>
    (['welfare', 'revenue'] as const).every((axis) => reaches(point[axis], floor?.[axis] ?? -Infinity))
  const lost = ({ welfare, revenue }: Point): number =>
    Math.max(best.welfare - welfare, best.revenue - revenue)
  const tried = new Map<string, SimplePoint>()
  let nearest = best
  for (const { share, credit } of ROUNDNESS) {
    // A reserve moved the lenient way keeps out nobody who was in.
    for (const way of ['round', directionOf(instance.organiser) > 0 ? 'floor' : 'ceil'] as const) {
      for (const creditWay of ['round', 'floor'] as const) {
        const onSteps = (list: string[], step: Fraction, how: typeof way): string[] =>
          list.map((each) => readFraction(each).div(step)[how]().mul(step).toFraction())
        const terms = {
          reserves: onSteps(best.terms.reserves, stepUnder(share * range), way),
          credits: onSteps(best.terms.credits, readFraction(credit), creditWay),
        }
        const key = JSON.stringify(terms)
        if (!tried.has(key)) tried.set(key, scoredTerms(instance, terms))
      }
    }
    nearest = [...tried.values()].sort((a, b) => Number(meets(b)) - Number(meets(a)) || lost(a) - lost(b))[0]
    if (meets(nearest) && lost(nearest) <= loss) break
  }
  return nearest
}
