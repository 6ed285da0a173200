// An auction as numbered paragraphs and tables, from which anyone can find the winners and prices of any bids.
import type { Instance } from '../auction/instance'
import { chanceOf, roundsBids, type Mechanism, type TruthfulRule } from '../auction/rule'
import { hasSizes } from '../explain/lot-words'
import { capitalised } from '../auction/vocabulary'
import { listInWords } from '../input-error'
import type { NumberStyle } from '../numbers/display'
import { Drafting, type Paragraph, type Part, type Schedule } from './drafting'
import { exampleOf, type Example } from './example'
import { canBePrinted } from './length'
import { scorePart } from './score-part'
import { simplePart } from './simple-part'
import { thresholdPart } from './threshold-part'

export interface Clause {
  /** False if the rule is too long to print. It then has no paragraphs or tables, and its examples no working. */
  isWhole: boolean
  paragraphs: Paragraph[]
  tables: Schedule[]
  examples: Example[]
  /** Who may win, in a few lines. `summary` adds the price. */
  terms: string[]
  summary: string[]
}

function opening(drafting: Drafting): Paragraph[] {
  const { instance, words, style, drawn } = drafting
  const { lots, bidders } = instance
  drafting.add({
    title: `The ${words.bidder}s`,
    head: ['Place', capitalised(words.bidder)],
    rows: bidders.map(({ name }, place) => [String(place + 1), name]),
  })
  if (hasSizes(lots))
    drafting.add({
      title: 'The lots',
      head: ['Size', 'Lots', 'Step'],
      rows: lots.steps
        .map((step) => [drafting.size(step.size), String(step.lots), drafting.size(step.height)])
        .reverse(),
    })
  const offered = hasSizes(lots)
    ? 'The lots in Table 2 are'
    : lots.count > 1
      ? `${style.count(lots.count)} identical units are`
      : `One ${words.item} is`
  const sentences = [
    `${offered} to be ${words.traded}.`,
    `Each ${words.bidder} in Table 1 may make one sealed bid, of any amount${hasSizes(lots) ? ', for a size of 1' : ''}${lots.count > 1 ? `, and wins one ${hasSizes(lots) ? 'lot' : 'unit'} at most` : ''}.`,
    ...(style.currency === '%' ? ['Bids and prices are percentages of the estimate.'] : []),
  ]
  const subject = { heading: 'Bids', text: sentences.join(' ') }
  if (drawn.length === 0) return [subject]
  const groups = drawn.map((group) => `places ${listInWords(group.map((place) => String(place + 1)))}`)
  const text = `Before the bids are opened, ${groups[0]} are dealt again at random among the ${words.bidder}s listed in them, every order being equally likely.${groups
    .slice(1)
    .map((group) => ` So, separately, are ${group}.`)
    .join('')} From then on, each has the number and the terms of the place that they drew.`
  return [subject, { heading: 'The draw of places', text }]
}

function partOf(drafting: Drafting, rule: TruthfulRule, suffix: string): Part {
  switch (rule.kind) {
    case 'thresholds':
      return thresholdPart(drafting, rule, suffix)
    case 'scores':
      return scorePart(drafting, rule, suffix)
    case 'simple':
      return simplePart(drafting, rule, suffix)
  }
}

export function clauseOf(instance: Instance, mechanism: Mechanism, style: NumberStyle): Clause {
  const drafting = new Drafting(instance, style)
  const { words, drawn, tables } = drafting
  const paragraphs = opening(drafting)
  const isLottery = mechanism.length > 1
  const suffixes = mechanism.map((_, at) => (isLottery ? ` (rule ${at + 1})` : ''))
  const chances = mechanism.map(({ probability }) => style.percent(chanceOf(probability), 6))
  const lottery = `Before the bids are opened, one rule is drawn at random: ${listInWords(chances.map((chance, at) => `rule ${at + 1} with a chance of ${chance}`))}.`
  if (isLottery)
    paragraphs.push({
      heading: 'The draw of a rule',
      text: `${lottery} The paragraphs that are marked with another rule then do not apply.`,
    })
  const parts = mechanism.map(({ rule }, at) => partOf(drafting, rule, suffixes[at]))
  for (const [at, part] of parts.entries())
    for (const { heading, text } of part.paragraphs)
      paragraphs.push({ heading: heading + suffixes[at], text })
  const terms = isLottery
    ? [lottery, ...parts.map(({ summary }, at) => `If rule ${at + 1} is drawn: ${summary.join(' ')}`)]
    : parts[0].summary
  const summary = [
    ...terms,
    `${drafting.winner} ${words.pays} ${hasSizes(instance.lots) ? 'according to ' : ''}the ${words.worst} bid that would still have won, so nobody, acting alone, gains by bidding other than their true ${words.value}.${drawn.length > 0 ? ` Like ${words.bidder}s’ places are dealt at random.` : ''}`,
  ]
  const hasLongTables = mechanism.some(({ rule }) => roundsBids(rule))
  const examples = mechanism.map(({ rule }, at) => exampleOf(drafting, rule, suffixes[at], parts[at]))
  const whole = { isWhole: true, paragraphs, tables, examples, terms, summary }
  if (!hasLongTables || canBePrinted(whole)) return whole
  return {
    ...whole,
    isWhole: false,
    paragraphs: [],
    tables: [],
    examples: mechanism.map(({ rule }, at) => exampleOf(drafting, rule, suffixes[at])),
  }
}

/** With tabs between the cells, which a word processor can turn back into a table. */
export function clauseText({ paragraphs, tables, examples }: Clause): string {
  const tableText = ({ title, head, rows }: Schedule): string =>
    [title, ...[head, ...rows].map((row) => row.join('\t'))].join('\n')
  return [
    ...paragraphs.map(({ heading, text }, at) => `${at + 1}. ${heading}. ${text}`),
    ...tables.map(tableText),
    ...examples.map(({ table, lines }) => [tableText(table), ...lines].join('\n')),
  ].join('\n\n')
}
