import type { Export } from '@shared/api'
import { drawnIn } from '@shared/auction/draw'
import { lotCounts } from '@shared/auction/lots'
import { formatJson } from '@shared/formats/json'
import { readInstance } from '@shared/formats/read-instance'
import { mechanismFile } from '@shared/formats/write-mechanism'
import { checkMechanism } from '@shared/verify/check-rule'
import { frontierCsv, matrixCsv } from './csv'
import { matrixLatex } from './latex'

export type TextExport = Extract<
  Export,
  { kind: 'mechanism' | 'matrix-csv' | 'latex' | 'instance' | 'frontier-csv' }
>

export function exportText(content: TextExport): string {
  if (content.kind === 'frontier-csv') return frontierCsv(content.points, content.epsilon, content.side)
  const instance = readInstance(content.instance)
  if (content.kind === 'instance') return `${formatJson(instance.file)}\n`
  const { mechanism, name } = content
  checkMechanism(instance.shape, mechanism, lotCounts(instance.lots))
  if (content.kind === 'matrix-csv') return matrixCsv(instance, mechanism)
  if (content.kind === 'latex') return matrixLatex(instance, mechanism)
  const about = { name, epsilon: content.epsilon, drawn: drawnIn(instance) }
  return `${formatJson(mechanismFile(instance, mechanism, about))}\n`
}
