import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { randomLcg } from 'd3-random'
import { TWO_BIDDER_FAMILIES } from '../bench/families'
import { caseFile } from '../support/oracle'
import { expect, ROOT_FLAGS, test } from './app'

async function startLongSolve(app) {
  await app.open(caseFile('large/bimodal-300'))
  await app.page.getByLabel('Precision').selectOption('0.001%')
  await expect(app.page.getByTestId('progress')).toHaveText('Sharpening…')
}

test('killed at random moments, fifty times over, it keeps every edit shown as saved', async ({ app }) => {
  test.setTimeout(900_000)
  const random = randomLcg(0.42)
  await app.open(caseFile('large/bimodal-50'))
  await app.button('Design').click()
  await app.page.waitForTimeout(600)
  let typed = 1
  let shownSaved = 1
  for (let round = 0; round < 50; round++) {
    const child = app.electron.process()
    const helpers = await app.processes()
    const exited = once(child, 'exit')
    // On a busy machine every kill could come before the first save, and there would be nothing to keep.
    if (round % 5 === 4) {
      await app.enter('Weight 1', String(++typed))
      await app.saved()
      shownSaved = typed
    }
    const editing = (async () => {
      for (;;) {
        await app.enter('Weight 1', String(++typed))
        // Some edits wait to be saved, some to be solved, and some for nothing.
        if (random() < 0.7) await app.saved().then(() => (shownSaved = typed))
        await app.page.waitForTimeout(random() * 80)
      }
    })().catch(() => undefined)
    await new Promise((done) => setTimeout(done, 150 + random() * 700))
    child.kill('SIGKILL')
    await exited
    for (const { pid } of helpers)
      await Promise.resolve()
        .then(() => process.kill(pid, 'SIGKILL'))
        .catch(() => undefined)
    await editing
    await app.launch()
    const found = Number(await app.field('Weight 1').inputValue())
    expect(found).toBeGreaterThanOrEqual(shownSaved)
    expect(found).toBeLessThanOrEqual(typed)
    await expect(app.page.getByRole('alert')).toHaveCount(0)
  }
  expect(shownSaved).toBeGreaterThan(25)
})

test('a killed solver gives a message, and the next job runs', async ({ app }) => {
  await startLongSolve(app)
  process.kill((await app.processes()).find(({ name }) => name === 'Solver').pid, 'SIGKILL')
  await expect(app.page.getByTestId('progress')).toContainText('The solver stopped unexpectedly')
  await app.page.getByLabel('Precision').selectOption('1%')
  await app.solved()
})

test('a crashed window comes back with the market', async ({ app }) => {
  await app.field("Market's name").fill('Survivor')
  await app.saved()
  const titleAfterCrash = await app.electron.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]
    await webContents.executeJavaScript('document.title = "Crashing"')
    process.kill(webContents.getOSProcessId(), 'SIGKILL')
    while (!webContents.getTitle().includes('–')) await new Promise((done) => setTimeout(done, 50))
    return webContents.getTitle()
  })
  expect(titleAfterCrash).toBe('Survivor – Auction Frontier')
})

test.describe('on Linux', () => {
  test.skip(process.platform !== 'linux', 'These use prlimit and /sys.')

  // A limit on file size makes writes fail part-way, as a full disk does, and needs no privileges.
  async function limitFiles(app, bytes) {
    await app.electron.evaluate(() => void process.on('SIGXFSZ', () => undefined))
    execFileSync('prlimit', [`--pid=${app.electron.process().pid}`, `--fsize=${bytes}:`])
  }

  test('a solver that runs out of memory gives a message, and the next job runs', async ({ app }) => {
    await app.open(caseFile('large/heavytail-50'))
    const { pid } = (await app.processes()).find(({ name }) => name === 'Solver')
    const kilobytes = Number(/VmData:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1])
    execFileSync('prlimit', [`--pid=${pid}`, `--data=${1024 * (kilobytes + 5000)}`, '--core=0'])
    await app.page.getByLabel('Precision').selectOption('Exact')
    await expect(app.page.getByTestId('progress')).toContainText('perhaps for lack of memory', {
      timeout: 60_000,
    })
    await app.page.getByLabel('Precision').selectOption('1%')
    await app.solved()
  })

  test('when the disk takes no more, edits wait and say so', async ({ app }) => {
    // So small a limit also denies Chromium the shared memory to load a script, so the menus' is loaded first.
    await app.button('Export').click()
    await app.page.getByRole('menu').press('Escape')
    await expect(app.button('Export')).toBeFocused()
    await limitFiles(app, 200)
    await app.field("Market's name").fill('Waiting')
    await expect(app.page.getByTestId('saved')).toHaveText('Not saved')
    await expect(app.page.getByRole('main').getByRole('alert')).toContainText(/not saved.*full/)
    await limitFiles(app, 'unlimited')
    await app.saved()
    await app.restart()
    await app.named('Waiting')
  })

  test('an export that does not fit on the disk leaves the old file and no half of a new one', async ({
    app,
  }) => {
    await app.open(TWO_BIDDER_FAMILIES.uniform(700))
    const old = app.write('matrix.csv', 'the old file')
    // Chromium's shared memory counts as files too, so the limit cannot be small.
    await limitFiles(app, 10_000_000)
    await app.startExport('Matrix (CSV)', old)
    await expect(app.page.getByRole('log')).toContainText(
      'matrix.csv was not written: the file is too large for the disk',
    )
    expect([readFileSync(old, 'utf8'), readdirSync(app.folder).sort()]).toEqual([
      'the old file',
      ['data', 'market.json', 'matrix.csv'],
    ])
  })

  test('an export to a read-only folder gives a message', async ({ app }) => {
    // Not even root may make a file here.
    await app.startExport('Auction (JSON)', '/sys/auction.json')
    await expect(app.page.getByRole('alert')).toContainText(
      /auction.json was not written: (permission was denied|the folder is read-only)/,
    )
  })
})

test('a damaged library is set aside, and its automatic backup offered', async ({ app }) => {
  await app.open(caseFile('one-bidder'))
  await app.restart()
  const backups = join(app.data, 'library/backups')
  const started = Date.now()
  await expect
    .poll(
      () =>
        existsSync(backups) && readdirSync(backups).some((name) => Number(name.replace(/\D/g, '')) > started),
    )
    .toBe(true)
  await app.electron.close()
  writeFileSync(app.database, 'damaged beyond repair'.repeat(50))
  await app.launch()
  await expect(app.page.getByRole('alert')).toContainText(/The library was damaged.*There is a backup from/)
  await app.button('Restore the backup').click()
  await app.named('one-bidder')
  const aside = readdirSync(join(app.data, 'library')).find((name) => name.startsWith('damaged-'))
  expect(readFileSync(join(app.data, 'library', aside, 'library.sqlite'), 'utf8')).toMatch(
    /^damaged beyond repair/,
  )
})

test('a library from a newer version is refused untouched', async ({ app }) => {
  await app.electron.close()
  const newer = readFileSync(app.database)
  newer.writeUInt32BE(999, 60)
  writeFileSync(app.database, newer)
  await app.launch()
  await expect(app.page.getByRole('alert')).toContainText('saved by a newer Auction Frontier')
  await app.electron.close()
  expect(readFileSync(app.database).equals(newer)).toBe(true)
})

test('a second launch hands its file to the first, brings it forward, and leaves', async ({ app }) => {
  const isVisible = () =>
    app.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows().map((window) => window.isVisible()),
    )
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide())
  const args = [resolve('.'), ...ROOT_FLAGS, 'test/fixtures/formats/version-1/workshop.afw']
  const second = spawn(process.env.AUCTION_FRONTIER_ELECTRON, args, {
    env: { ...process.env, AUCTION_FRONTIER_DATA: app.data },
    stdio: 'ignore',
  })
  expect((await once(second, 'exit'))[0]).toBe(0)
  await expect.poll(isVisible).toEqual([true])
  await app.named('independent-6x7')
})
