import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { configuration } from '../../scripts/packaging/configuration'
import { installableName } from '../../scripts/runtime/debian'
import { checkSandbox } from '../../scripts/runtime/sandbox'
import { pdfText, pdfTool } from '../e2e/pdf-tools'

test('the lock file keeps npm 10 from running node-gyp', () => {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'))
  expect(
    packages['node_modules/better-sqlite3'].gypfile,
    'npm drops "gypfile": false from the entry of better-sqlite3 when it rewrites package-lock.json. Put it back.',
  ).toBe(false)
})

test('the AppImage gets a runtime that needs no libfuse2', () => {
  expect(configuration().toolsets.appimage).toMatch(/^[1-9]/)
})

describe.runIf(process.platform === 'linux')("with scripts standing in for another system's programs", () => {
  let folder
  const program = (name, script) => {
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 })
    return join(folder, name)
  }
  beforeEach(() => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'auction frontier-')))
    vi.stubEnv('PATH', folder + delimiter + process.env.PATH)
  })
  afterEach(() => {
    vi.unstubAllEnvs()
    rmSync(folder, { recursive: true })
  })

  test.each([
    'The SUID sandbox helper binary was found, but is not configured correctly.',
    'No usable sandbox!',
  ])('an Electron that aborts with "%s" gets the remedy', (message) => {
    const helper = `'${folder}/chrome-sandbox'`
    expect(() => checkSandbox(program('electron', `echo "FATAL: ${message}" >&2; exit 133`))).toThrow(
      `sudo chown root:root ${helper} && sudo chmod 4755 ${helper}`,
    )
  })

  test('the sandbox is not blamed for anything else', () => {
    for (const script of ['exit 0', 'echo "Missing X server" >&2; exit 1'])
      expect(() => checkSandbox(program('electron', script))).not.toThrow()
  })

  test("libraries are asked for by Ubuntu 24.04's names", () => {
    program('apt-cache', '[ "$2" = libasound2t64 ] && echo "Package: $2"')
    expect(['libasound2', 'libnss3'].map(installableName)).toEqual(['libasound2t64', 'libnss3'])
  })

  test('PDFs read the same through tools that default to Latin-1 and CR LF', () => {
    program('pdfinfo', String.raw`printf 'Pages: 2\r\n'`)
    program(
      'pdftotext',
      String.raw`case "$*" in *"-enc UTF-8"*) printf 'Zoë\r\n≥ 5' ;; *) printf 'Zo\353\r\n 5' ;; esac`,
    )
    expect([pdfTool('pdfinfo', 'a.pdf'), pdfText('a.pdf')]).toEqual(['Pages: 2\n', 'Zoë ≥ 5'])
  })
})
