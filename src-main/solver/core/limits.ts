/** A mechanism as a table: a threshold for each line, or a level for each cell (lots/grid.ts). */
export type Choices = Uint16Array | Uint8Array

/** The least and the greatest choice that a set of mechanisms allows at each place. */
export interface Limits<T extends Choices = Uint16Array> {
  least: T
  greatest: T
}

export function isWithin<T extends Choices>({ least, greatest }: Limits<T>, choices: T): boolean {
  for (let at = 0; at < choices.length; at++)
    if (choices[at] < least[at] || choices[at] > greatest[at]) return false
  return true
}
