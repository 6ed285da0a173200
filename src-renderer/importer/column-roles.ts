// What each column is used for, and the options that give it another use.
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import {
  listOf,
  type ColumnRole,
  type ImportOptions,
  type ImportPreview,
  type TableShape,
} from '@shared/formats/table-import'
import { quote } from '@shared/input-error'
import { LIMITS } from '@shared/limits'

export type Role = Exclude<ColumnRole, 'filter'>
export type Holders = Record<Role, string[]>

/** One entry of a column's menu. */
export interface RoleChoice {
  id: string
  label: string
  roles: Role[]
  /** The columns that have the role now keep it. */
  joins?: boolean
}

export const OPTION_OF = {
  auction: 'auction',
  bidder: 'bidder',
  value: 'value',
  observed: 'columns',
  weight: 'weight',
  type: 'splitBy',
  per: 'per',
} as const satisfies Record<Role, keyof ImportOptions>

const ROLES = Object.keys(OPTION_OF) as Role[]
const ROLES_OF: Record<TableShape, Role[]> = {
  bids: ['auction', 'bidder', 'value', 'weight', 'type', 'per'],
  observations: ['observed', 'weight', 'per'],
  distributions: ['bidder', 'value', 'weight'],
  joint: [],
}

export function hasRoles({ shape }: ImportOptions): boolean {
  return shape !== undefined && ROLES_OF[shape].length > 0
}

export function roleLabel(role: Role, { side }: ImportOptions): string {
  const { bidder, value } = vocabularyOf(side)
  return {
    auction: 'Auction',
    bidder: capitalised(bidder),
    value: 'Amounts',
    observed: `A ${bidder}’s ${value}s`,
    weight: 'Weights',
    type: 'Types by',
    per: 'Divide by',
  }[role]
}

/** A finished reading says what it used. One that stopped, or is under way, is filled in from the options. */
export function holdersOf(preview: ImportPreview, options: ImportOptions, isFinished: boolean): Holders {
  const entries = ROLES.map((role) => {
    const option = OPTION_OF[role]
    const named = options.shape === 'distributions' && option === 'columns' ? undefined : options[option]
    const used = preview.roles.filter((each) => each.role === role).map(({ heading }) => heading)
    return [role, isFinished || named === undefined ? used : listOf(named).filter(Boolean)]
  })
  return Object.fromEntries(entries) as Holders
}

export function rolesOf(heading: string, holders: Holders): Role[] {
  return ROLES.filter((role) => holders[role].includes(heading))
}

/** One list of values, and beside it a column of weights for each bidder. */
function isWide(holders: Holders, { shape, columns }: ImportOptions): boolean {
  return shape === 'distributions' && (holders.weight.length > 1 || columns !== undefined)
}

export function choiceIdOf(roles: Role[]): string {
  return roles.join('+') || 'none'
}

export function choicesFor(heading: string, holders: Holders, options: ImportOptions): RoleChoice[] {
  const own = rolesOf(heading, holders)
  const isShared = (role: Role): boolean =>
    role === 'observed' || (role === 'weight' && isWide(holders, options))
  const plain = (roles: Role[]): RoleChoice => ({
    id: choiceIdOf(roles),
    label: roles.map((role) => roleLabel(role, options)).join(' + '),
    roles,
    joins: roles.every((role) => isShared(role) || role === 'type' || own.includes(role)),
  })
  const isLog = options.shape === 'bids'
  const offered = ROLES_OF[options.shape!].flatMap((role): RoleChoice[] => {
    const choice = plain([role])
    const [first, ...more] = holders[role]
    if (role === 'observed' && !own.includes(role) && holders.observed.length >= LIMITS.bidders) return []
    if (isLog && (role === 'auction' || role === 'bidder') && own.includes(role))
      return [choice, plain([role, 'type'])]
    if (!isLog || (role !== 'auction' && role !== 'value') || own.includes(role) || !first) return [choice]
    const others = `${quote(first)}${more.length > 0 ? ` and ${more.length} more` : ''}`
    return [
      { ...choice, label: `${choice.label}, instead of ${others}` },
      { ...choice, id: `also-${role}`, label: `${choice.label}, together with ${others}`, joins: true },
    ]
  })
  const unused = own.includes('bidder')
    ? `No ${roleLabel('bidder', options).toLowerCase()} column`
    : 'Not used'
  const choices = [{ id: 'none', label: unused, roles: [] }, ...offered]
  return choices.some(({ id }) => id === choiceIdOf(own)) ? choices : [...choices, plain(own)]
}

/**
 * The other columns keep their roles, so that one correction does not set off new guesses. A role that is
 * being asked about stays open unless the choice touches it.
 */
export function optionsAfter(
  heading: string,
  choice: RoleChoice,
  holders: Holders,
  { headings, options, problem }: ImportPreview,
): ImportOptions {
  const changed: ImportOptions = { shape: options.shape }
  for (const role of ROLES) {
    const had = holders[role].includes(heading)
    const gets = choice.roles.includes(role)
    if (!had && !gets && (holders[role].length === 0 || problem?.option === OPTION_OF[role])) continue
    const staying = !gets || (choice.joins && role !== 'type') ? holders[role] : []
    const columns = headings.filter((each) => (each === heading ? gets : staying.includes(each)))
    const option = OPTION_OF[role]
    if (option === 'weight' && isWide(holders, options)) changed.columns = columns
    else if (option === 'auction' || option === 'value' || option === 'columns') changed[option] = columns
    else changed[option] = columns[0] ?? ''
  }
  return changed
}
