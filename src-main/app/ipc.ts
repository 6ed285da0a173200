import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent, type WebContents } from 'electron'
import type { ZodType } from 'zod'
import { REQUESTS, type Reply, type RequestName, type RequestOf, type Responses } from '@shared/api'
import { parseWith } from '@shared/formats/schema'
import { userMessageOf, within } from '@shared/input-error'
import { printingIn } from './print-report'
import { pageUrl } from './security'
import { send } from './window'

/** One request in flight. */
export interface Call {
  sender: WebContents
  signal: AbortSignal
  onProgress(progress: unknown): void
}

export type Handlers<Names extends RequestName = Exclude<RequestName, 'cancel'>> = {
  [Name in Names]: (request: RequestOf<Name>, call: Call) => Responses[Name] | Promise<Responses[Name]>
}

const REPORT_REQUESTS: RequestName[] = ['reportData', 'reportReady']
const STORAGE_CAUSES: [RegExp, string][] = [
  [/^SQLITE_FULL/, 'The disk is full.'],
  [/^SQLITE_(READONLY|CANTOPEN)/, "The library's file or folder cannot be written to."],
  [/^SQLITE_IOERR/, 'The disk could not be read or written; it may be full.'],
  [
    /^SQLITE_(CORRUPT|NOTADB)/,
    'The library is damaged. Restart the app to set it aside and restore a backup.',
  ],
]

export function explain(error: unknown): string {
  const code = (error as { code?: string } | undefined)?.code ?? ''
  return STORAGE_CAUSES.find(([pattern]) => pattern.test(code))?.[1] ?? userMessageOf(error)
}

/** Only the top frame of one of our own windows may ask, and a report's window only about its report. */
function mayAsk(
  { sender, senderFrame }: IpcMainInvokeEvent,
  name: RequestName,
  window: BrowserWindow,
): boolean {
  if (!senderFrame || senderFrame !== sender.mainFrame) return false
  if (REPORT_REQUESTS.includes(name))
    return Boolean(printingIn(sender)) && senderFrame.url === pageUrl('report')
  return sender === window.webContents && senderFrame.url === pageUrl('index')
}

/** `handlers` may throw, if the library could not be opened; the window then shows why. */
export function serveRequests(window: BrowserWindow, handlers: () => Handlers): void {
  const inFlight = new Map<string, AbortController>()
  ipcMain.handle(
    'request',
    async (event, name: RequestName, payload: unknown, id: string): Promise<Reply<unknown>> => {
      try {
        if (typeof name !== 'string' || !Object.hasOwn(REQUESTS, name) || !mayAsk(event, name, window)) {
          throw new Error('The request was refused.')
        }
        const request = within('The request was refused', () => parseWith(REQUESTS[name] as ZodType, payload))
        if (name === 'cancel') return { ok: true, value: inFlight.get(request as string)?.abort() }
        // A page that starts again, as after a crash, waits for nothing that it asked before.
        if (name === 'start') inFlight.forEach((each) => each.abort())
        const cancel = new AbortController()
        inFlight.set(id, cancel)
        const onProgress = (progress: unknown): void => send(window, 'progress', { id, progress })
        const call = { sender: event.sender, signal: cancel.signal, onProgress }
        return { ok: true, value: await handlers()[name](request as never, call) }
      } catch (error) {
        return { ok: false, message: explain(error) }
      } finally {
        inFlight.delete(id)
      }
    },
  )
}
