import { exactValue, type ExactPoint, type Instance } from '../auction/instance'
import { readInstance } from '../auction/read-instance'
import { parseMechanismFile, type AuctionFields, type MechanismFile } from '../formats/mechanism-file'
import { indicesOf } from '../formats/nested'
import { InputError, quote, within } from '../input-error'
import { Fraction, readFraction, toNumber } from '../numbers/exact'
import { checkMatrix, readWinners } from './check-matrix'
import { checkScores, readScoreTables, winnersByScore } from './check-scores'
import { agrees, faultAt, type Checked, type Fault } from './verdict'

const TOTAL_TOLERANCE = 1e-9
const AXES = ['welfare', 'revenue'] as const

export interface Verdict extends Checked {
  file: MechanismFile
  instance: Instance
}

/** Matrices are indexed by the values in rising order, so any other order would be misread. */
function checkOrder({ instance: file }: MechanismFile, instance: Instance): void {
  file.bidders.forEach(({ values }, bidder) => {
    const isSorted =
      values.length === instance.shape[bidder] &&
      values.every((value, at) => readFraction(value).equals(exactValue(instance, bidder, at)))
    if (isSorted) return
    throw new InputError(
      `instance.bidders[${bidder}].values: in a mechanism file the values must rise, with no repeats`,
    )
  })
}

function totalFaults(fields: AuctionFields, totals: ExactPoint): Fault[] {
  return AXES.flatMap((axis): Fault[] => {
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
        message: `The total ${place} is given as ${quote(stated)}, but it is ${right}.`,
      }))
  })
}

function checkRule(instance: Instance, fields: AuctionFields): Checked {
  if (!fields.allocation && !fields.scores) throw new InputError('allocation: this field is missing')
  const tables = fields.scores && readScoreTables(instance, fields)
  if (!fields.allocation) {
    const hasPrices = fields.payments ?? fields.thresholds
    if (hasPrices) throw new InputError('allocation: this field is needed beside payments or thresholds')
    if (!instance.joint) return checkScores(instance, tables!)
    return checkMatrix(instance, winnersByScore(instance, tables!), fields)
  }
  const winners = readWinners(instance, fields.allocation)
  const checked = checkMatrix(instance, winners, fields)
  const mismatch = tables
    ? winnersByScore(instance, tables).findIndex((winner, at) => winner !== winners[at])
    : -1
  if (mismatch >= 0) {
    const profile = indicesOf(instance.shape, mismatch)
    checked.faults.push(
      faultAt(instance, 'scores', profile, 'the scores and the allocation name different winners'),
    )
  }
  return checked
}

function withTotals(fields: AuctionFields, { faults, totals }: Checked): Checked {
  return { faults: totals ? [...faults, ...totalFaults(fields, totals)] : faults, totals }
}

/** A lottery over truthful auctions is truthful whatever is drawn. */
function checkLottery(instance: Instance, lottery: NonNullable<MechanismFile['lottery']>): Checked {
  const faults: Fault[] = []
  let totals: ExactPoint | undefined = { welfare: new Fraction(0), revenue: new Fraction(0) }
  let sum = new Fraction(0)
  for (const [at, part] of lottery.entries()) {
    const place = `lottery[${at}]`
    const checked = within(place, () => withTotals(part, checkRule(instance, part)))
    faults.push(
      ...checked.faults.map((fault) => ({
        ...fault,
        message: `Auction ${at + 1} of the lottery: ${fault.message}`,
      })),
    )
    const chance = within(`${place}.probability`, () =>
      readFraction(part.exact?.probability ?? part.probability),
    )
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
    }
  }
  if (!sum.equals(1))
    faults.push({ kind: 'lottery', message: `The probabilities add up to ${toNumber(sum)}, not 1.` })
  return { faults, totals }
}

/** Recomputes a mechanism file. What is false in it is a fault; what cannot be read throws an `InputError`. */
export function verifyMechanism(data: unknown): Verdict {
  const file = parseMechanismFile(data)
  const instance = within('instance', () => readInstance(file.instance))
  checkOrder(file, instance)
  if (file.lottery && (file.allocation ?? file.scores ?? file.payments ?? file.thresholds)) {
    throw new InputError('lottery: give either a lottery or one auction, not both')
  }
  const checked = file.lottery ? checkLottery(instance, file.lottery) : checkRule(instance, file)
  return { ...withTotals(file, checked), file, instance }
}
