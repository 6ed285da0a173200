import type { Assessment } from '@shared/advice/assessment'
import type { TodayOutcome, WhatIf } from '@shared/advice/what-if'
import type { Export, GivenFile, Landmarks, RequestOf, Responses } from '@shared/api'
import type { Equilibrium } from '@shared/auction/first-price'
import type { Frontier } from '@shared/auction/frontier'
import type { Point } from '@shared/auction/instance'
import type { Answer, Precision } from '@shared/auction/queries'
import type { TruthfulRule } from '@shared/auction/rule'
import type { SimpleFrontiers } from '@shared/auction/simple'
import type { InstanceFile } from '@shared/formats/instance-file'
import { readInstance } from '@shared/formats/read-instance'
import type { DecimalMark } from '@shared/numbers/typed'
import type { TextExport } from '../export/text-exports'
import { looksLikeJson } from '../import/looks-like-json'
import type { Opened } from '../import/open-json'
import { ask, firstPrice, simpleFrontiers, solve, type Control } from '../solver'
import type { Elsewhere } from './advice-jobs'
import { landmarksOf } from './landmarks'

const QUERY_SECONDS = 10

/** Nobody hears the progress of these. */
function forQuery({ isCancelled, pause }: Control<never>): Control<unknown> {
  return { isCancelled, pause, timeLimit: QUERY_SECONDS }
}

/** Everything that is too slow for the main process. Readers and writers of files load when first needed. */
export const JOBS = {
  solve: (
    input: { instance: InstanceFile; precision: Precision },
    control: Control<Frontier>,
  ): Promise<Frontier> =>
    solve(readInstance(input.instance), { precision: input.precision, ofSpending: true }, control),

  ask: ({ instance, query }: RequestOf<'ask'>, control: Control<never>): Promise<Answer<TruthfulRule>> =>
    ask(readInstance(instance), query, forQuery(control)),

  simple: ({ instance, loss }: RequestOf<'simple'>, control: Control<never>): Promise<SimpleFrontiers> =>
    simpleFrontiers(readInstance(instance), loss, forQuery(control)),

  firstPrice: (
    { instance, reserve }: RequestOf<'firstPrice'>,
    control: Control<never>,
  ): Promise<Equilibrium> => firstPrice(readInstance(instance), reserve, forQuery(control)),

  firstPriceCurve: async (file: InstanceFile, control: Control<never>): Promise<Point[]> =>
    (await import('../assess/first-price-curve')).firstPriceCurve(readInstance(file), control),

  landmarks: async (file: InstanceFile): Promise<Landmarks> => landmarksOf(readInstance(file)),

  whatIf: async (input: RequestOf<'whatIf'>, control: Control<never>): Promise<WhatIf | undefined> =>
    (await import('./advice-jobs')).whatIfJob(input, control),

  todayIf: async (
    input: RequestOf<'todayIf'>,
    control: Control<never>,
  ): Promise<TodayOutcome[] | undefined> => (await import('./advice-jobs')).todayIfJob(input, control),

  assess: async (input: RequestOf<'assess'>, control: Control<number>): Promise<Assessment | undefined> =>
    (await import('./advice-jobs')).assessJob(input, control),

  scoreElsewhere: async (input: Elsewhere): Promise<Responses['scoreElsewhere']> =>
    (await import('./advice-jobs')).scoreElsewhere(input),

  async openFile({
    file,
    decimalMark,
  }: {
    file: GivenFile
    decimalMark: DecimalMark
  }): Promise<Opened | 'table'> {
    if (!looksLikeJson(file.name, file.bytes)) return 'table'
    return (await import('../import/open-json')).openJson(file.bytes, decimalMark)
  },

  async previewTable({ file, options }: RequestOf<'previewTable'>): Promise<Responses['previewTable']> {
    const { importTable } = await import('../import')
    const { past, ...preview } = await importTable(file.name, file.bytes, options, 'window')
    return { ...preview, pastText: past && JSON.stringify(past) }
  },

  exportText: async (content: TextExport): Promise<string> =>
    (await import('../export/text-exports')).exportText(content),

  exportWorkbook: async (content: Extract<Export, { kind: 'workbook' }>): Promise<Uint8Array> =>
    (await import('../export/workbook')).exportWorkbook(content),
}

export type JobName = keyof typeof JOBS
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0]
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>

export type JobProgress<Name extends JobName> = Name extends 'assess' ? number : JobOutput<Name>

export type ToWorker =
  { type: 'run'; id: number; name: JobName; input: unknown } | { type: 'cancel'; id: number }
export type FromWorker = { id: number } & (
  { type: 'progress' | 'done'; output: unknown } | { type: 'failed'; message: string }
)
