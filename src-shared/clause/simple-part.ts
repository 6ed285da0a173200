import { kindsOf } from '../auction/kinds'
import type { SimpleTerms } from '../auction/rule'
import { familyOfTerms, SimpleRanker } from '../auction/simple'
import { capitalised } from '../auction/vocabulary'
import { NumberStyle } from '../numbers/display'
import { Fraction, quotient, readFraction } from '../numbers/exact'
import { groupName, type Drafting, type Part } from './drafting'

function creditText(drafting: Drafting, credit: Fraction): string {
  const shares = new NumberStyle(drafting.style.locale, '%')
  return drafting.amount(credit, (amount, digits) => shares.money(amount, digits))
}

/** The terms, a line for each set of them. */
export function termsInLines(drafting: Drafting, terms: SimpleTerms): string[] {
  const { instance, words } = drafting
  const family = familyOfTerms(terms)
  const texts = terms.reserves.map((reserve, place) => {
    const credit = readFraction(terms.credits[place])
    const extra = credit.equals(0) ? 'no credit' : `a credit of ${creditText(drafting, credit)}`
    return `a ${words.reserve} of ${drafting.amount(readFraction(reserve))}${family === 'credits' ? ` and ${extra}` : ''}`
  })
  if (family === 'reserve') return [`Every ${words.bidder} has ${texts[0]}.`]
  const areAlike = (a: number, b: number): boolean =>
    [terms.reserves, terms.credits].every((list) => readFraction(list[a]).equals(readFraction(list[b])))
  return kindsOf(instance).flatMap((kind) =>
    kind.every((place) => areAlike(place, kind[0]))
      ? [`${groupName(instance, kind)}: ${texts[kind[0]]}.`]
      : kind.map((place) => `${drafting.holder(place)}: ${texts[place]}.`),
  )
}

/** `suffix` tells the columns of one rule of a lottery from another's. */
export function simplePart(drafting: Drafting, terms: SimpleTerms, suffix: string): Part {
  const { instance, words, style } = drafting
  const family = familyOfTerms(terms)
  const hasCredits = family === 'credits'
  const reserves = terms.reserves.map(readFraction)
  const credits = terms.credits.map(readFraction)
  const addColumn = (head: string, cellAt: (place: number) => string): void => {
    drafting.tables[0].head.push(head + suffix)
    drafting.tables[0].rows.forEach((row, place) => row.push(cellAt(place)))
  }
  if (family !== 'reserve') addColumn(capitalised(words.reserve), (place) => drafting.amount(reserves[place]))
  if (hasCredits) addColumn('Credit', (place) => creditText(drafting, credits[place]))

  const { crediting, uncrediting, better } = words
  const bid = hasCredits ? 'counted bid' : 'bid'
  const reserve = `${family === 'reserve' ? 'the' : 'their own'} ${words.reserve}`
  const isSized = instance.lots.steps.length > 1
  const losing = isSized ? 'win a smaller size than that or nothing' : 'do not win'
  const limit =
    family === 'reserve'
      ? `the ${words.reserve} of ${drafting.amount(reserves[0])}`
      : `its ${words.bidder}’s ${words.reserve} in Table 1`
  const counts = `counts as the bid ${crediting} (1 + the ${words.bidder}’s credit)`

  return {
    paragraphs: [
      {
        heading: 'Who may win',
        text: `A bid ${words.shortOf} ${limit} is out, and plays no further part. A bid of exactly the ${words.reserve} is in.${hasCredits ? ' This test is of the bid itself, before any credit.' : ''}`,
      },
      {
        heading: 'Ranking',
        text: `${hasCredits ? `Each bid that is in ${counts}, with the credit in Table 1. ` : ''}The bids that are in are ranked from the ${words.best} ${bid} to the ${words.worst}. ${drafting.awarding}`,
      },
      { heading: 'Ties', text: `Of equal ${bid}s, the one whose place has the lower number ranks first.` },
      drafting.price(
        `The threshold${isSized ? ' for a size' : ''} is the ${better} of two amounts: (a) ${reserve}; (b) the ${words.best} ${bid} among those that are in but ${losing}${hasCredits ? `, ${uncrediting} (1 + the winner’s own credit)` : ''}. If there is no such bid, it is (a).`,
      ),
      drafting.noAward('no bid is in'),
    ],
    summary: [
      `Sealed bids. A bid ${words.shortOf} its ${words.reserve} is out${hasCredits ? `; any other ${counts}` : ''}. The ${words.best} ${bid}${instance.lots.count > 1 ? 's win' : ' wins'}.`,
      ...termsInLines(drafting, terms),
    ],
    working(bids, round) {
      const factor = (place: number): Fraction => (hasCredits ? credits[place].add(1) : new Fraction(1))
      const { counted, ranking } = new SimpleRanker(instance, terms).rank(bids)
      const rival = ranking.at(round.winners.length)
      const withCredit = (sign: string, place: number): string =>
        factor(place).equals(1) ? '' : ` ${sign} (1 + ${creditText(drafting, credits[place])})`
      const lines = (isSized ? [] : round.awards.slice(0, 1)).map(({ bidder }) => {
        const name = drafting.holder(bidder)
        const own = `the ${words.reserve}, ${drafting.amount(reserves[bidder])}`
        if (rival === undefined) return `No losing bid is in, so the threshold of ${name} is ${own}.`
        // From the bid itself, since a counted bid may have no end to its digits.
        const credited = factor(rival).equals(factor(bidder))
          ? ''
          : withCredit(crediting, rival) + withCredit(uncrediting, bidder)
        return `The threshold of ${name} is the ${better} of (a) ${own}, and (b) ${style.price(bids[rival])}${credited}.`
      })
      const cells = counted.map((amount) =>
        amount === undefined
          ? 'out'
          : hasCredits
            ? drafting.worked(Math.abs(quotient(amount.numerator, amount.denominator)))
            : 'in',
      )
      return { head: hasCredits ? 'Counts as' : 'In or out', cells, lines }
    },
  }
}
