import type { BrowserWindow, WebContents } from 'electron'
import type { Printed } from '@shared/api'
import { PAGE_MARGINS } from '@shared/api/paper'
import { createPageWindow, pageUrl } from './security'

const DRAWING_SECONDS = 60
/** Tried in turn, until the last page is not nearly blank. */
const SCALES = [1, 0.96, 0.92, 0.88, 0.84, 0.8]
/** This spills onto a new page unless the last one is nearly blank. */
const PROBE = 'body::after { content: ""; display: block; height: 72vh; break-inside: avoid }'
const FOOTER =
  '<div style="font: 8px sans-serif; color: #555; width: 100%; text-align: center">Auction Frontier · <span class="pageNumber"></span> / <span class="totalPages"></span></div>'

interface Printing {
  report: Printed
  onDrawn(error?: string): void
}

const printing = new Map<WebContents, Printing>()

/** The report that a hidden window was opened to draw. */
export function printingIn(contents: WebContents): Printing | undefined {
  return printing.get(contents)
}

function draw(window: BrowserWindow, report: Printed): Promise<void> {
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

function print(contents: WebContents, { paper }: Printed, scale: number): Promise<Buffer> {
  return contents.printToPDF({
    pageSize: paper,
    scale,
    printBackground: true,
    margins: PAGE_MARGINS,
    displayHeaderFooter: true,
    headerTemplate: '<span></span>',
    footerTemplate: FOOTER,
  })
}

const pagesIn = (pdf: Buffer): number => pdf.toString('latin1').match(/^<<\/Type \/Page$/gm)?.length ?? 0

/** Only printing tells where the pages break. */
async function printWithoutStub(contents: WebContents, report: Printed): Promise<Uint8Array> {
  let first: Buffer | undefined
  for (const scale of SCALES) {
    const pdf = await print(contents, report, scale)
    first ??= pdf
    const key = await contents.insertCSS(PROBE)
    const probed = await print(contents, report, scale)
    await contents.removeInsertedCSS(key)
    if (pagesIn(probed) > pagesIn(pdf)) return pdf
  }
  return first!
}

/** Prints from a fresh hidden window each time: after one failure, a window may never print again. */
export async function printReport(report: Printed): Promise<Uint8Array> {
  const window = createPageWindow({ show: false, width: 800, height: 1100 })
  const contents = window.webContents
  try {
    await draw(window, report)
    return await ('people' in report ? print(contents, report, 1) : printWithoutStub(contents, report))
  } finally {
    printing.delete(contents)
    window.destroy()
  }
}
