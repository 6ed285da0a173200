// Any rule in full, as sheets from which it can be run by hand. Amounts are exact: a fraction is text.
import type { Export } from '@shared/api'
import { drawnIn, type Drawn } from '@shared/auction/draw'
import { exactValue, inFileOrder, type Instance } from '@shared/auction/instance'
import type { Mechanism, Rule, ScoreRule, SimpleTerms, ThresholdRule } from '@shared/auction/rule'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { readInstance, type LoadedInstance } from '@shared/formats/read-instance'
import { fitsWorkbook } from '@shared/formats/workbook-size'
import { scoreFields } from '@shared/formats/write-mechanism'
import { Lines } from '@shared/grids/lines'
import { indicesOf, without } from '@shared/grids/profiles'
import { InputError } from '@shared/input-error'
import { Fraction, readFraction, toNumeral, type Numeral } from '@shared/numbers/exact'
import { checkMechanism } from '@shared/verify/check-rule'
import { workbookBytes, type Row, type Sheet } from './workbook-layout'
import { openingSteps, stepsOf } from './workbook-words'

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

function scoreSheets(instance: Instance, rule: ScoreRule): Sheet[] {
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
  return sheets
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

function ruleSheets(instance: Instance, rule: Rule): Sheet[] {
  if (!fitsWorkbook(instance, rule))
    throw new InputError('The rule is too large for a workbook. Export the auction as JSON instead.')
  if (rule.kind === 'thresholds') return thresholdSheets(instance, rule)
  return rule.simple ? [termsSheet(instance, rule.simple)] : scoreSheets(instance, rule)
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
  if (mechanism.some(({ rule }) => rule.kind === 'thresholds' || !rule.simple))
    sheets.push(['Listed bids', [['Place', 'Bid'], ...listedRows(instance).flat()]])
  return sheets
}

function numbered(steps: string[]): Row[] {
  return steps.map((step, at) => [at + 1, step])
}

function instructions(instance: LoadedInstance, mechanism: Mechanism, name: string, drawn: Drawn): Row[] {
  const { currency, unit } = instance.file
  const isLottery = mechanism.length > 1
  const opening = openingSteps(instance, drawn.length > 0, isLottery)
  const steps = mechanism.map(({ rule }) =>
    // A buyer's referees may drop out as the tables are turned.
    stepsOf(
      instance,
      rule.kind === 'scores' && !scoreFields(instance, rule).second ? { ...rule, second: undefined } : rule,
    ),
  )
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
  checkMechanism(
    instance.shape,
    mechanism,
    instance.lots.steps.map(({ lots }) => lots),
  )
  const drawn = drawnIn(instance)
  const tables: Sheet[] = [
    ...marketSheets(instance, mechanism, drawn),
    ...mechanism.flatMap(({ rule }, at) =>
      ruleSheets(instance, rule).map(([title, rows]): Sheet => [
        mechanism.length > 1 ? `${title} (${at + 1})` : title,
        rows,
      ]),
    ),
  ]
  return workbookBytes(instructions(instance, mechanism, name, drawn), tables)
}
