import type { BrowserWindow, WebContents } from 'electron'
import type { Report } from '@shared/api'
import { createPageWindow, pageUrl } from './security'

const DRAWING_SECONDS = 60
const FOOTER =
  '<div style="font: 8px sans-serif; color: #555; width: 100%; text-align: center">Auction Frontier · <span class="pageNumber"></span> / <span class="totalPages"></span></div>'

interface Printing {
  report: Report
  onDrawn(error?: string): void
}

const printing = new Map<WebContents, Printing>()

/** The report that a hidden window was opened to draw. */
export function printingIn(contents: WebContents): Printing | undefined {
  return printing.get(contents)
}

function draw(window: BrowserWindow, report: Report): Promise<void> {
  let timer: NodeJS.Timeout
  return new Promise<void>((resolve, reject) => {
    const onDrawn = (error?: string): void =>
      error ? reject(new Error(`The report could not be drawn: ${error}`)) : resolve()
    printing.set(window.webContents, { report, onDrawn })
    timer = setTimeout(() => onDrawn('it took too long'), DRAWING_SECONDS * 1000)
    window.webContents.once('render-process-gone', () => onDrawn('its window stopped'))
    window.loadURL(pageUrl('report')).catch(reject)
  }).finally(() => clearTimeout(timer))
}

/** Prints from a fresh hidden window each time: after one failure, a window may never print again. */
export async function printReport(report: Report): Promise<Uint8Array> {
  const window = createPageWindow({ show: false, width: 800, height: 1100 })
  const contents = window.webContents
  try {
    await draw(window, report)
    return await contents.printToPDF({
      pageSize: report.paper,
      printBackground: true,
      margins: { top: 0.7, bottom: 0.8, left: 0.7, right: 0.7 },
      displayHeaderFooter: true,
      headerTemplate: '<span></span>',
      footerTemplate: FOOTER,
    })
  } finally {
    printing.delete(contents)
    window.destroy()
  }
}
