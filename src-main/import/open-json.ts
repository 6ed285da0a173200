import { randomUUID } from 'node:crypto'
import { supportKey } from '@shared/auction/support'
import { draftOf } from '@shared/design/draft'
import { parseJson } from '@shared/formats/json'
import { MECHANISM_FORMAT } from '@shared/formats/mechanism-file'
import { readInstance, type LoadedInstance } from '@shared/formats/read-instance'
import { formatOf } from '@shared/formats/schema'
import { decodeJsonText } from '@shared/formats/text'
import { LIMITS } from '@shared/limits'
import type { DecimalMark } from '@shared/numbers/typed'
import { WORKSHOP_FORMAT, type PackedMarket } from '@shared/workshop/workshop-file'
import { readMechanism } from './open-rule'
import { openWorkshop } from './open-workshop'

export interface Opened {
  markets: PackedMarket[]
  /** The file held one auction, which is now its market's choice. */
  isAuction: boolean
  /** What was left out, and why. */
  problems: string[]
}

function marketOf({ file }: LoadedInstance, mark: DecimalMark): PackedMarket {
  return { draft: draftOf(file, mark), instance: file, precision: 'auto', pins: [] }
}

function problemsOf(warnings: string[]): string[] {
  return warnings.map((warning) => `${warning}.`)
}

function openMechanism(data: unknown, mark: DecimalMark): Opened {
  const { file, instance, mechanism, warnings } = readMechanism(data)
  const pin = {
    id: randomUUID(),
    name: (file.name ?? 'Opened auction').slice(0, LIMITS.nameLength),
    support: supportKey(instance),
    mechanism,
  }
  const market: PackedMarket = {
    ...marketOf(instance, mark),
    pins: [pin],
    view: { choice: { kind: 'pin', id: pin.id } },
  }
  return { markets: [market], isAuction: true, problems: problemsOf(warnings) }
}

/** Opens an instance, a mechanism or a workshop file as markets for the library. */
export function openJson(bytes: Uint8Array, mark: DecimalMark): Opened {
  const data = parseJson(decodeJsonText(bytes))
  if (formatOf(data) === MECHANISM_FORMAT) return openMechanism(data, mark)
  if (formatOf(data) === WORKSHOP_FORMAT) return { ...openWorkshop(data, mark), isAuction: false }
  const instance = readInstance(data)
  return { markets: [marketOf(instance, mark)], isAuction: false, problems: problemsOf(instance.warnings) }
}
