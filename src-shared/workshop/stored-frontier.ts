import type { Frontier } from '../auction/frontier'
import type { InstanceFile } from '../formats/instance-file'
import { entryCount } from '../grids/profiles'

/** The first release used no integer program for independent bidders × profiles past this. */
const FIRST_RELEASE_COLUMNS = 100_000

export interface StoredFrontier extends Frontier {
  /** Absent from results of the first release, whose ε could rest on HiGHS without saying so. */
  isSelfProved?: boolean
}

/** Whether a stored result may be shown as it is. One that may not is solved again. */
export function isTrusted({ isSelfProved }: StoredFrontier, { bidders, joint }: InstanceFile): boolean {
  if (isSelfProved || bidders.length <= 2) return true
  return (
    !joint && bidders.length * entryCount(bidders.map(({ values }) => values.length)) > FIRST_RELEASE_COLUMNS
  )
}
