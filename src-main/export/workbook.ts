// Any rule in full, as sheets from which it can be run by hand. Amounts are exact: a fraction is text.
import type { Export } from '@shared/api'
import { drawnIn, type Drawn } from '@shared/auction/draw'
import { exactValue, inFileOrder, type Instance } from '@shared/auction/instance'
import { lotCounts } from '@shared/auction/lots'
import {
  roundsBids,
  type Mechanism,
  type ScoreRule,
  type SimpleTerms,
  type ThresholdRule,
  type TruthfulRule,
} from '@shared/auction/rule'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { priceRoundingInWords } from '@shared/explain/price-rounding'
import { unitOf } from '@shared/formats/instance-file'
import { readInstance, type LoadedInstance } from '@shared/formats/read-instance'
import { fitsWorkbook } from '@shared/formats/workbook-size'
import { scoreFields } from '@shared/formats/write-mechanism'
import { Lines } from '@shared/grids/lines'
import { indicesOf, without } from '@shared/grids/profiles'
import { InputError } from '@shared/input-error'
import { NumberStyle } from '@shared/numbers/display'
import { Fraction, readFraction, toNumeral, type Numeral } from '@shared/numbers/exact'
import { checkMechanism } from '@shared/verify/check-rule'
import { workbookBytes, type Row, type Sheet } from './workbook-layout'
import { openingSteps, scoreSteps, termsSteps, thresholdSteps } from './workbook-words'

/** Each bidder's values, by position. */
function listedValues(instance: Instance): Numeral[][] {
  return instance.bidders.map(({ values }, bidder) =>
    values.map((_, at) => toNumeral(exactValue(instance, bidder, at))),
  )
}

function listedRows(instance: Instance): Row[][] {
  return listedValues(instance).map((own, bidder) =>
    inFileOrder(instance, own).map((value) => [bidder + 1, value]),
  )
}

function termsSheet({ organiser }: Instance, { reserves, credits }: SimpleTerms): Sheet {
  const rows = reserves.map((reserve, bidder) => [
    bidder + 1,
    ...[reserve, credits[bidder]].map((each) => toNumeral(readFraction(each))),
  ])
  return ['Terms', [['Place', capitalised(vocabularyOf(organiser.side).reserve), 'Credit'], ...rows]]
}

function scoreManual(instance: Instance, rule: ScoreRule): Manual {
  // A buyer's referees may drop out as the tables are turned.
  const { scores, second } = scoreFields(instance, rule)
  const tables = second ? [scores!, second.scores] : [scores!]
  const rows = listedRows(instance).flatMap((own, bidder) =>
    own.map((row, at) => [...row, ...tables.map((table) => table[bidder][at] ?? 'never')]),
  )
  const headings = ['Place', 'Rounded bid', ...(second ? ['First score', 'Second score'] : ['Score'])]
  const sheets: Sheet[] = [['Scores', [headings, ...rows]]]
  if (second)
    sheets.push([
      'Referees',
      [['Place', 'Mark'], ...second.referees.map(({ bidder, mark }) => [bidder, mark])],
    ])
  return { sheets, steps: scoreSteps(instance, Boolean(second)) }
}

function sizeOf({ lots }: Instance, size: bigint): Numeral {
  return toNumeral(new Fraction(size, lots.scale))
}

function thresholdSheets(instance: Instance, { thresholds }: ThresholdRule): Sheet[] {
  const { shape, lots } = instance
  const lines = new Lines(shape)
  const values = listedValues(instance)
  const own = lots.steps.map(({ size }) =>
    lots.steps.length > 1 ? `Threshold for size ${sizeOf(instance, size)}` : 'Threshold',
  )
  return shape.map((_, bidder) => {
    const rivals = without([...shape.keys()], bidder)
    const rows: Row[] = []
    for (let line = lines.offsets[bidder]; line < lines.offsets[bidder + 1]; line++) {
      const profile = indicesOf(shape, lines.start(line))
      rows.push([
        ...rivals.map((rival) => values[rival][profile[rival]]),
        ...own.map((_, step) => values[bidder][thresholds[step * lines.count + line]] ?? 'never'),
      ])
    }
    const headings = [...rivals.map((rival) => `Rounded bid of place ${rival + 1}`), ...own]
    return [`Thresholds ${bidder + 1}`, [headings, ...inFileOrder(instance, rows)]]
  })
}

/** A rule's own sheets, and the steps by which it is run from them. */
interface Manual {
  sheets: Sheet[]
  steps: string[]
}

function manualFor(instance: Instance, rule: TruthfulRule): Manual {
  if (!fitsWorkbook(instance, rule))
    throw new InputError('The rule is too large for a workbook. Export the auction as JSON instead.')
  switch (rule.kind) {
    case 'thresholds':
      return { sheets: thresholdSheets(instance, rule), steps: thresholdSteps(instance) }
    case 'scores':
      return scoreManual(instance, rule)
    case 'simple':
      return { sheets: [termsSheet(instance, rule)], steps: termsSteps(instance) }
  }
}

function marketSheets(instance: Instance, mechanism: Mechanism, drawn: Drawn): Sheet[] {
  const { bidders, lots, organiser } = instance
  const who = capitalised(vocabularyOf(organiser.side).bidder)
  const groupOf = (bidder: number): Row =>
    drawn.flatMap((group, at) => (group.includes(bidder) ? [at + 1] : []))
  const places = bidders.map(({ name }, bidder) => [bidder + 1, name, ...groupOf(bidder)])
  const sheets: Sheet[] = [
    [`${who}s`, [['Place', who, ...(drawn.length > 0 ? ['Draw group'] : [])], ...places]],
  ]
  if (lots.count > 1 || lots.steps[0].size !== lots.scale) {
    const rows = lots.steps.map((step) => [
      sizeOf(instance, step.size),
      step.lots,
      step.reach,
      sizeOf(instance, step.height),
    ])
    sheets.push(['Lots', [['Size', 'Lots', 'Lots of this size or more', 'Step'], ...rows.reverse()]])
  }
  if (mechanism.length > 1) {
    const rows = mechanism.map(({ probability }, at) => [at + 1, toNumeral(readFraction(probability))])
    sheets.push(['Lottery', [['Auction', 'Chance'], ...rows]])
  }
  if (mechanism.some(({ rule }) => roundsBids(rule)))
    sheets.push(['Listed bids', [['Place', 'Bid'], ...listedRows(instance).flat()]])
  return sheets
}

function numbered(steps: string[]): Row[] {
  return steps.map((step, at) => [at + 1, step])
}

function instructions(instance: LoadedInstance, manuals: Manual[], name: string, drawn: Drawn): Row[] {
  const { currency, unit } = instance.file
  const isLottery = manuals.length > 1
  const opening = openingSteps(instance, drawn.length > 0, isLottery)
  const rounding = priceRoundingInWords(new NumberStyle('en', unitOf(instance.file)))
  const steps = manuals.map((manual) => [...manual.steps, rounding])
  const amounts = unit === '%' ? 'shares: 0.95 is 95%' : currency && `in ${currency}`
  return [
    ['Market', instance.name],
    ['Auction', name],
    ...(amounts ? [['Amounts', `Bids and prices are ${amounts}.`]] : []),
    [],
    ...numbered(isLottery ? opening : [...opening, ...steps[0]]),
    ...(isLottery ? steps.flatMap((own, at) => [[], [`Auction ${at + 1}`], ...numbered(own)]) : []),
  ]
}

export function exportWorkbook(content: Extract<Export, { kind: 'workbook' }>): Uint8Array {
  const instance = readInstance(content.instance)
  const { mechanism, name } = content
  checkMechanism(instance.shape, mechanism, lotCounts(instance.lots))
  const drawn = drawnIn(instance)
  const manuals = mechanism.map(({ rule }) => manualFor(instance, rule))
  const tables: Sheet[] = [
    ...marketSheets(instance, mechanism, drawn),
    ...manuals.flatMap(({ sheets }, at) =>
      sheets.map(([title, rows]): Sheet => [mechanism.length > 1 ? `${title} (${at + 1})` : title, rows]),
    ),
  ]
  return workbookBytes(instructions(instance, manuals, name, drawn), tables)
}
