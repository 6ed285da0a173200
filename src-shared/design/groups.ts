// Bidders who are kept alike. Each has their own name and their own copy of the table, so only edits need know.
import type { Draft } from './draft'

/** The bidder and all who are kept like them, rising. A joint table is edited cell by cell, and has no groups. */
export function groupOf({ bidders, joint }: Draft, bidder: number): number[] {
  const { group } = bidders[bidder]
  if (group === undefined || joint) return [bidder]
  return bidders.flatMap((other, at) => (other.group === group ? [at] : []))
}

/** Every bidder once, with groups in the order of their first member. */
export function groupsOf(draft: Draft): number[][] {
  return draft.bidders.map((_, at) => groupOf(draft, at)).filter(([first], at) => first === at)
}

function withMembers(draft: Draft, members: number[], group: number | undefined): Draft {
  return {
    ...draft,
    bidders: draft.bidders.map((old, at) => (members.includes(at) ? { ...old, group } : old)),
  }
}

/** Gives the bidder a group, if they have none, for others to join. */
export function withGroup(draft: Draft, bidder: number): Draft {
  if (draft.bidders[bidder].group !== undefined) return draft
  let free = 1
  while (draft.bidders.some(({ group }) => group === free)) free++
  return withMembers(draft, [bidder], free)
}

export function setApart(draft: Draft, bidders: number[]): Draft {
  return withMembers(draft, bidders, undefined)
}
