import { basename, dirname } from 'node:path'
import { app, dialog, type BrowserWindow } from 'electron'
import type { Export, GameExport, GivenFile } from '@shared/api'
import { EXPORT_LABELS, GAME_EXPORT_LABELS } from '@shared/api/commands'
import { InputError, userMessageOf, within } from '@shared/input-error'
import { WORKSHOP_EXTENSION } from '@shared/workshop/workshop-file'
import { gameCsv } from '../export/csv'
import { readBytes } from '../files/read-file'
import { writeWhole } from '../files/write-file'
import type { Lane } from '../jobs/lane'
import type { Library } from '../store/library'
import type { Handlers } from './ipc'
import { printingIn, printReport } from './print-report'
import { askWhereToSave } from './save-dialog'

export const OPENED_EXTENSIONS = ['json', WORKSHOP_EXTENSION, 'csv', 'tsv', 'txt', 'xlsx', 'xls', 'ods']

export function givenFile(path: string): GivenFile {
  return { name: basename(path), bytes: within(basename(path), () => readBytes(path)) }
}

export type FileRequest =
  'chooseFile' | 'openFile' | 'previewTable' | 'describeMarkets' | 'exportFile' | 'reportData' | 'reportReady'

export function fileHandlers(library: Library, window: BrowserWindow, lane: Lane): Handlers<FileRequest> {
  // Dialogs do not remember their folder. On a full disk, neither do we beyond this run.
  let folder = library.setting<string>('folder') ?? app.getPath('home')
  const remember = (path: string): void => {
    folder = dirname(path)
    try {
      library.setSetting('folder', folder)
    } catch {
      // Saving the user's file matters more.
    }
  }
  const contentOf = async (content: Export | GameExport): Promise<string | Uint8Array> => {
    if (content.kind === 'pdf' || content.kind === 'cards') return printReport(content)
    if (content.kind === 'game-csv') return gameCsv(content.rows, content.side)
    // Loaded late, since it brings the lessons with it.
    if (content.kind === 'workshop') return (await import('../store/workshop')).workshopText(library, content)
    if (content.kind === 'workbook') return (await lane.run('exportWorkbook', content)).output!
    return 'bytes' in content ? content.bytes : (await lane.run('exportText', content)).output!
  }
  return {
    async chooseFile() {
      // The reader's process starts while the user looks for the file.
      lane.warmUp()
      const filters = [
        {
          name: 'Markets, auctions, workshops and tables',
          extensions: OPENED_EXTENSIONS,
        },
        { name: 'All files', extensions: ['*'] },
      ]
      const [path] = (
        await dialog.showOpenDialog(window, { defaultPath: folder, filters, properties: ['openFile'] })
      ).filePaths
      if (!path) return null
      remember(path)
      return givenFile(path)
    },
    async openFile(request) {
      const { output } = await lane.run('openFile', request).catch((error) => {
        throw new InputError(`${request.file.name}: ${userMessageOf(error)}`)
      })
      if (output === 'table') return { kind: 'table' }
      const { markets, isAuction, problems } = output!
      return { kind: 'markets', ids: library.unpack(markets), isAuction, problems }
    },
    previewTable: (request, call) => lane.answer('previewTable', request, call),
    describeMarkets: async (open) => (await import('../store/workshop')).describeMarkets(library, open),
    async exportFile({ suggestedName, content }) {
      const format = { ...EXPORT_LABELS, ...GAME_EXPORT_LABELS }[content.kind]
      const filePath = await askWhereToSave(window, folder, suggestedName, format)
      if (!filePath) return null
      try {
        await writeWhole(filePath, await contentOf(content))
      } catch (error) {
        throw new InputError(`${basename(filePath)} was not written: ${userMessageOf(error)}`)
      }
      remember(filePath)
      return basename(filePath)
    },
    reportData: (_request, { sender }) => printingIn(sender)!.report,
    reportReady: ({ error }, { sender }) => printingIn(sender)!.onDrawn(error),
  }
}
