import { expect } from './app'
import { pageFills, pdfText } from './pdf-tools'

const SECTIONS = [
  'The question',
  'The rule',
  'What it gains over today’s auction',
  'Who wins more and less often',
  'What could go wrong',
]

/** Exports on both papers, checks the pages, and gives the text of the first page and of the rest. */
export async function reportOf(app, name) {
  let pages
  for (const paper of ['A4', 'Letter']) {
    await app.page.getByRole('button', { name: 'Export' }).click()
    await app.page.getByRole('menuitemradio', { name: paper }).check()
    await app.page.keyboard.press('Escape')
    await app.export('Report (PDF)', `${paper}.pdf`)
    const path = app.path(`${paper}.pdf`)
    expect(Math.min(...pageFills(path)), `${name} on ${paper}`).toBeGreaterThan(0.25)
    pages = pdfText(path, '-raw')
      .replace(/Auction Frontier · \d+ \/ \d+ /g, '')
      .split('\f')
    expect(pages[0]).toMatch(new RegExp(`${SECTIONS.join('.*')}.*do not collude`))
    expect(pages[1]).toMatch(/^The clause.*1\. Bids\./)
  }
  return { first: pages[0], rest: pages.slice(1).join(' ') }
}
