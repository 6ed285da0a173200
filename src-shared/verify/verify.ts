import { inFileOrder, type Instance } from '../auction/instance'
import {
  mechanismWarnings,
  parseMechanismFile,
  type AuctionFields,
  type MechanismFile,
} from '../formats/mechanism-file'
import { readInstance, type LoadedInstance } from '../formats/read-instance'
import { InputError, quote, within } from '../input-error'
import { Fraction, readFraction, toNumber } from '../numbers/exact'
import { checkAuction, hasPrices } from './check-auction'
import { drawFaults } from './check-draw'
import { coverageOf, truthOf, type Coverage } from './coverage'
import { Sums, type Figures } from './sums'
import { agrees, type Checked, type Fault } from './verdict'

const TOTAL_TOLERANCE = 1e-9
const AXES = ['welfare', 'revenue'] as const

export interface Verdict extends Checked, Coverage {
  /** False only if a fault names a profitable lie; null if none was found and none ruled out. */
  truthful: boolean | null
  file: MechanismFile
  instance: LoadedInstance
  /** What was in the file and did not count. */
  warnings: string[]
}

/** Matrices are indexed by the values in rising order, so any other order would be misread. */
function checkOrder({ instance: file }: MechanismFile, instance: Instance): void {
  file.bidders.forEach(({ values }, bidder) => {
    const rising = inFileOrder(instance, instance.bidders[bidder].scaledValues)
    const isSorted =
      values.length === instance.shape[bidder] &&
      values.every((value, at) => readFraction(value).equals(new Fraction(rising[at], instance.valueScale)))
    if (isSorted) return
    throw new InputError(
      `instance.bidders[${bidder}].values: in a mechanism file the values must rise, with no repeats`,
    )
  })
}

function totalFaults(fields: AuctionFields, totals: Figures, prices: string): Fault[] {
  return AXES.flatMap((axis): Fault[] => {
    const basis = axis === 'revenue' ? prices : ''
    const claims = [
      { place: axis, stated: fields[axis], tolerance: TOTAL_TOLERANCE, right: toNumber(totals[axis]) },
      {
        place: `exact.${axis}`,
        stated: fields.exact?.[axis],
        tolerance: 0,
        right: totals[axis].toFraction(),
      },
    ]
    return claims
      .filter(
        ({ place, stated, tolerance }) =>
          stated !== undefined && !agrees(stated, totals[axis], tolerance, place),
      )
      .map(({ place, stated, right }) => ({
        kind: 'total',
        message: `The total ${place} is given as ${quote(stated)}, but it is ${right}${basis}.`,
      }))
  })
}

function withTotals({ organiser, lots }: Instance, fields: AuctionFields, checked: Checked): Checked {
  const { faults, totals } = checked
  if (!totals) return checked
  const rightPrices = fields.simple
    ? ' at the prices that the terms set'
    : organiser.side === 'sell' && lots.count === 1
      ? ' when winners pay their least winning values'
      : ' at the prices that the thresholds imply'
  const prices = faults.some(({ kind }) => kind === 'payment') ? rightPrices : ''
  return { ...checked, faults: [...faults, ...totalFaults(fields, totals, prices)] }
}

/** A lottery over truthful auctions is truthful whatever is drawn. */
function checkLottery(
  instance: Instance,
  lottery: NonNullable<MechanismFile['lottery']>,
): Checked & { parts: Checked[] } {
  const faults: Fault[] = []
  const parts: Checked[] = []
  let totals: Figures | undefined = new Sums().figures(instance)
  let sum = new Fraction(0)
  for (const [at, part] of lottery.entries()) {
    const place = `lottery[${at}]`
    const checked = within(place, () => withTotals(instance, part, checkAuction(instance, part)))
    const chance = within(`${place}.probability`, () =>
      readFraction(part.exact?.probability ?? part.probability),
    )
    const own = checked.faults.map((fault): Fault => {
      const message = `Auction ${at + 1} of the lottery: ${fault.message}`
      // Nobody gains from an auction that is never drawn.
      return fault.lie && chance.n === 0n ? { kind: 'lottery', message } : { ...fault, message }
    })
    faults.push(...own)
    parts.push({ ...checked, faults: own })
    if (chance.s < 0n || !agrees(part.probability, chance, TOTAL_TOLERANCE, `${place}.probability`)) {
      faults.push({
        kind: 'lottery',
        message: `The probability of auction ${at + 1} is negative or not its exact one.`,
      })
    }
    sum = sum.add(chance)
    totals &&= checked.totals && {
      welfare: totals.welfare.add(checked.totals.welfare.mul(chance)),
      revenue: totals.revenue.add(checked.totals.revenue.mul(chance)),
      paid: totals.paid.add(checked.totals.paid.mul(chance)),
    }
  }
  if (!sum.equals(1)) {
    const shown = toNumber(sum) === 1 ? sum.toFraction() : toNumber(sum)
    faults.push({ kind: 'lottery', message: `The probabilities add up to ${shown}, not 1.` })
  }
  return { faults, totals, parts }
}

/** A reader could follow either of two rules that stand side by side, so there may be only one. */
function checkOneRule(file: MechanismFile, data: unknown): void {
  if (!file.lottery) return
  if (file.allocation ?? file.awards ?? file.scores ?? file.second ?? file.simple ?? hasPrices(file))
    throw new InputError('lottery: give either a lottery or one auction, not both')
  const nested = (data as { lottery: object[] }).lottery.findIndex((part) => 'lottery' in part)
  if (nested >= 0) throw new InputError(`lottery[${nested}].lottery: a lottery cannot hold another`)
}

/** The file as a whole is sure to apply. */
function ownChanceFaults({ exact }: MechanismFile): Fault[] {
  const stated = exact?.probability
  if (stated === undefined || agrees(stated, new Fraction(1), 0, 'exact.probability')) return []
  return [
    {
      kind: 'lottery',
      message: `exact.probability is given as ${quote(stated)}, but outside a lottery it is 1.`,
    },
  ]
}

/** Recomputes a mechanism file. What is false in it is a fault; what cannot be read throws an `InputError`. */
export function verifyMechanism(data: unknown): Verdict {
  const file = parseMechanismFile(data)
  const instance = within('instance', () => readInstance(file.instance))
  checkOrder(file, instance)
  checkOneRule(file, data)
  const lottery = file.lottery && checkLottery(instance, file.lottery)
  const checked = lottery ?? checkAuction(instance, file)
  const parts = lottery?.parts ?? [checked]
  const { faults, totals } = withTotals(instance, file, checked)
  return {
    faults: [...faults, ...ownChanceFaults(file), ...drawFaults(instance, file.drawn ?? [])],
    totals,
    truthful: truthOf(parts),
    ...coverageOf(data, file, parts),
    file,
    instance,
    warnings: [...instance.warnings.map((warning) => `instance: ${warning}`), ...mechanismWarnings(data)],
  }
}
