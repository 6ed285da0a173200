import { execFileSync } from 'node:child_process'

/** What one of Poppler's tools prints, with the same line ends on every system. */
export const pdfTool = (tool, ...args) =>
  execFileSync(tool, args, { encoding: 'utf8' }).replaceAll('\r\n', '\n')

/** The default encoding and line ends of pdftotext differ from build to build, so both are asked for. */
export const pdfText = (path, ...flags) =>
  pdfTool('pdftotext', '-enc', 'UTF-8', '-eol', 'unix', ...flags, path, '-').replace(/[ \n]+/g, ' ')
