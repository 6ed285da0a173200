import { analyse } from 'chardet'
import iconv from 'iconv-lite'
import Papa from 'papaparse'
import { countOf, decodeUnicode } from '@shared/formats/text'
import { InputError, quote } from '@shared/input-error'
import { CellTexts } from './cell-texts'
import { isSingleSpaced, isSpaced, readSpaced } from './read-spaced'
import { Question, type Reading, type Row } from './table'
import { checkTableSize } from './table-size'

const DELIMITERS = ['\t', ';', '|', ',']
const SAMPLE_CHARACTERS = 50_000
const SURE_ENOUGH = 50
const MARKUP = /^\s*(?:<(?:!doctype|!--|\?xml|(?:html|head|meta|body|table|style|div)[\s>])|MIME-Version:)/i
/** An amount in złoty or in Czech crowns. */
const CENTRAL_EUROPEAN = /\d[ \xa0]?(z\xb3|K\xe8)/
const USUAL_ENCODINGS = ['Shift_JIS', 'GB18030', 'Big5', 'EUC-KR', 'windows-1251', 'windows-1252']
const MOST_ENCODINGS = 8
const OTHER_SCRIPTS = /^(windows-125[1356]|KOI8-R|Shift_JIS|EUC-|GB18030|Big5)/

/** Whether more characters past ASCII were read as UTF-8 than were damaged. */
function isMostlyUnicode(text: string): boolean {
  let lead = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === 0xfffd) lead--
    else if (code >= 0x80 && code < 0xfffd) lead++
  }
  return lead > 0
}

/** Western code pages cannot be told apart from a few names, but words wholly of high bytes mark another script. */
function guessCodePage(bytes: Buffer): string {
  const sample = bytes.subarray(0, SAMPLE_CHARACTERS)
  const asUnicode = bytes.toString('utf8')
  const damaged = asUnicode.indexOf('\uFFFD')
  if (isMostlyUnicode(asUnicode)) {
    const line = countOf('\n', asUnicode, 0, damaged) + 1
    throw new Question(
      `line ${line} is not UTF-8, though most of the file seems to be; say which encoding to use`,
      'encoding',
    )
  }
  if (CENTRAL_EUROPEAN.test(sample.toString('latin1'))) return 'windows-1250'
  if (!/[\x80-\xff]{4}/.test(sample.toString('latin1'))) return 'windows-1252'
  const guesses = analyse(sample).filter(({ name }) => OTHER_SCRIPTS.test(name))
  const guess = guesses.find(({ confidence }) => confidence >= SURE_ENOUGH)
  if (guess) return guess.name
  const words = Buffer.from(
    /[^\n,;\t]*[\x80-\xff]{4}[^\r\n,;\t]*/.exec(sample.toString('latin1'))![0],
    'latin1',
  )
  const answers = [...new Set([...guesses.map(({ name }) => name), ...USUAL_ENCODINGS])]
    .filter((name) => iconv.encodingExists(name) && !iconv.decode(bytes, name).includes('\uFFFD'))
    .slice(0, MOST_ENCODINGS)
    .map((encoding) => ({
      label: `${quote(iconv.decode(words, encoding))} (${encoding})`,
      options: { encoding },
    }))
  throw new Question(
    'the file is not Unicode, and its encoding is unclear; say which it is, or save it as UTF-8',
    'encoding',
    answers,
  )
}

function decode(bytes: Uint8Array, { options, notes }: Reading): string {
  const unicode = options.encoding ? undefined : decodeUnicode(bytes)
  if (unicode !== undefined) return unicode
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  if (!options.encoding) {
    options.encoding = guessCodePage(buffer)
    notes.push(
      `The file is not Unicode, and was read as ${options.encoding}. If names look wrong, choose another encoding.`,
    )
  }
  const encoding: string = options.encoding
  if (!iconv.encodingExists(encoding))
    throw new Question(`${quote(options.encoding)} is not a known encoding`, 'encoding')
  return iconv.decode(buffer, encoding)
}

/** The delimiter that gives the most rows of one width. A comma comes last, as it may be a decimal one. */
function guessDelimiter(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const counts = new Map<number, number>()
    for (const { length } of Papa.parse<string[]>(text.slice(0, SAMPLE_CHARACTERS), { delimiter }).data) {
      if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1)
    }
    return Math.max(0, ...counts.values()) * (delimiter === ',' ? 0.6 : 1)
  })
  const best = Math.max(...scores) === 0 ? ',' : DELIMITERS[scores.indexOf(Math.max(...scores))]
  return isSpaced(text.slice(0, SAMPLE_CHARACTERS), best) ? ' ' : best
}

export function readDelimited(bytes: Uint8Array, reading: Reading): Row[] {
  let text = decode(bytes, reading)
  if (text.includes('\0')) throw new InputError('this is not a text table; save it as CSV or xlsx')
  if (MARKUP.test(text.slice(0, SAMPLE_CHARACTERS))) {
    const kind = /<(html|table|body)\b/.test(text) || !/^\s*<\?xml/.test(text) ? 'a web page' : 'an XML file'
    throw new InputError(
      `this is ${kind}, whatever its name says; open it in a spreadsheet program and save it as xlsx or CSV`,
    )
  }
  checkTableSize(Math.max(countOf('\n', text), countOf('\r', text) / 2), 0)
  // Ctrl+Z ends files from old Windows programs, and joined files have marks in the middle.
  // eslint-disable-next-line no-control-regex
  text = text.replace(/\r\n?/g, '\n').replace(/\x1a\s*$|[\uFEFF\u200B]/g, '')
  const declared = /^"?sep=(.)"?[^\n]*/i.exec(text)
  text = text.slice(declared?.[0].length ?? 0)
  const delimiter = (reading.options.delimiter ??= declared?.[1] ?? guessDelimiter(text))
  if (delimiter === ' ' && !isSingleSpaced(text.slice(0, SAMPLE_CHARACTERS))) {
    let gaps = 0
    for (const gap = /\S[ \t]/g; gap.test(text);) gaps++
    checkTableSize(countOf('\n', text), gaps)
    return readSpaced(text)
  }
  checkTableSize(countOf('\n', text), countOf(delimiter, text))
  // A space before an opening quote would make the quotes part of the text.
  if (delimiter !== ' ' && text.includes(`${delimiter} "`))
    text = text.replaceAll(`${delimiter} "`, `${delimiter}"`)

  const rows: Row[] = []
  const texts = new CellTexts()
  let line = 1
  let position = 0
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }) {
      if (errors.length > 0) throw new InputError(`line ${line}: a quotation mark is not closed properly`)
      rows.push({ line, cells: data.map((cell) => texts.of(cell)) })
      line += countOf('\n', text, position, meta.cursor)
      position = meta.cursor
    },
  })
  return rows
}
