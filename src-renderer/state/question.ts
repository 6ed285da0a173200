// How the selected auction was chosen, in words for the screen and the report.
import type { Frontier } from '@shared/auction/frontier'
import { otherObjective, type Organiser } from '@shared/auction/instance'
import { vocabularyOf } from '@shared/auction/vocabulary'
import type { Measures } from '@shared/explain/measures'
import type { Choice } from '@shared/workshop/market-view'
import type { Auction } from './auction'
import { floorInWords, missesFloor, type Floor } from './floor'

export interface Chosen {
  side: Organiser['side']
  choice: Choice
  floor?: Floor
  /** What the choice selects among all rules. */
  general: Auction
  /** The simple auction that was taken in its place. */
  simple?: Auction
  /** Its terms were rounded or typed. */
  hasTerms: boolean
}

function generalQuestion(
  { side, choice, floor, general }: Chosen,
  frontier: Frontier,
  measures: Measures,
): string {
  if (floor) {
    const kind = choice.kind === 'floor' && choice.lottery ? ', allowing a lottery' : ''
    return `Asked for: ${measures.best(otherObjective(floor.axis))} with ${floorInWords(floor, frontier, measures)}${kind}.`
  }
  if (choice.kind === 'lambda')
    return `Asked for: ${measures.best('revenue')} + ${measures.style.number(choice.lambda, 3)} × ${measures.name('welfare').toLowerCase()}, among the points shown.`
  if (choice.kind === 'point') return 'Chosen by hand on the frontier.'
  const { value, shortOf, worst } = vocabularyOf(side)
  if (general.isAdapted)
    return `A pin that was made for other ${value}s or lots. Each ${value} is now treated as the old one at or ${shortOf} it (or the ${worst}), and prices follow the new ${value}s.`
  return general.pinId
    ? 'A pinned auction.'
    : 'The knee: of the points shown, the farthest above the line between the two ends.'
}

export function questionInWords(chosen: Chosen, frontier: Frontier, measures: Measures): string {
  const { choice, floor, simple, hasTerms } = chosen
  const general = generalQuestion(chosen, frontier, measures)
  if (!simple) return general
  if (hasTerms && !floor) return 'The terms were rounded or typed by hand.'
  if (hasTerms)
    return `${general} The terms were then rounded or typed, and scored again${missesFloor(simple, floor) ? '; they miss that floor' : ''}.`
  return floor || choice.kind === 'lambda'
    ? `${general} Only rules with ${simple.name.toLowerCase()} were allowed.`
    : `${general} Nearest to that among rules with ${simple.name.toLowerCase()}.`
}
