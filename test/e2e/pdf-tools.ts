import { execFileSync } from 'node:child_process'

/** What one of Poppler's tools prints, with the same line ends on every system. */
export const pdfTool = (tool, ...args) =>
  execFileSync(tool, args, { encoding: 'utf8', maxBuffer: 2 ** 26 }).replaceAll('\r\n', '\n')

/** The default encoding and line ends of pdftotext differ from build to build, so both are asked for. */
export const pdfText = (path, ...flags) =>
  pdfTool('pdftotext', '-enc', 'UTF-8', '-eol', 'unix', ...flags, path, '-').replace(/[ \n]+/g, ' ')

/** For each page, the share of the room between its margins that its text reaches down to. */
export function pageFills(path) {
  const top = 0.7 * 72
  const bottom = 0.8 * 72
  return pdfTool('pdftotext', '-enc', 'UTF-8', '-bbox', path, '-')
    .split('<page ')
    .slice(1)
    .map((page) => {
      const end = Number(/height="([\d.]+)"/.exec(page)[1]) - bottom
      const feet = [...page.matchAll(/yMax="([\d.]+)"/g)].map(([, y]) => Number(y)).filter((y) => y < end + 4)
      return (Math.max(top, ...feet) - top) / (end - top)
    })
}
