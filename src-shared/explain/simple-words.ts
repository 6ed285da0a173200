import type { Instance } from '../auction/instance'
import type { SimpleFamily } from '../auction/simple'
import { capitalised, vocabularyOf } from '../auction/vocabulary'

export function familyName(family: SimpleFamily, { organiser }: Instance): string {
  const { reserve } = vocabularyOf(organiser.side)
  return {
    reserve: `One ${reserve}`,
    reserves: `A ${reserve} for each kind`,
    credits: `${capitalised(reserve)}s and credits`,
  }[family]
}
