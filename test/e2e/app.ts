import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { _electron, test as base, expect, type ElectronApplication, type Page } from '@playwright/test'
import SQLite from 'better-sqlite3'
import { hasDisplay } from '../../scripts/runtime/electron'
import { openDisplay } from './display'
import { withOneRelaunch } from './relaunch'

export const ROOT_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : []
/** A virtual display has no GPU. Chromium would start two processes to find that out, and then draw as it does with this. */
const DISPLAY_FLAGS = hasDisplay() ? [] : ['--disable-gpu']
const LESSON = 'Figure 2: a dented frontier'

/** The real app in real Electron. Only the native file dialogs are answered by the test. */
export class App {
  electron: ElectronApplication
  page: Page
  readonly folder = mkdtempSync(join(tmpdir(), 'auction-frontier-'))
  readonly data = join(this.folder, 'data')
  readonly database = join(this.data, 'library/library.sqlite')
  readonly pageErrors: string[] = []

  /** A copy of `lessonDatabase` spares a plain first launch the solving and deleting of its first market. */
  constructor(private readonly lessonDatabase?: string) {}

  /** Most tests start from the Figure 2 lesson, alone in the library. `asItComes` leaves a first launch alone. */
  async launch({ args = [], executable = undefined, size = [1280, 720], env = {}, asItComes = false } = {}) {
    const isFirst = !existsSync(join(this.data, 'library')) && args.every((arg) => arg.startsWith('--'))
    const isPlain = args.length === 0 && !executable && Object.keys(env).length === 0
    const startsAtLesson = isFirst && !asItComes
    const isPrepared = startsAtLesson && isPlain && this.lessonDatabase !== undefined
    if (isPrepared) cpSync(this.lessonDatabase, this.database)
    const language = args.find((arg) => arg.startsWith('--lang='))?.slice(7) ?? 'en_US'
    const options = {
      executablePath: executable ?? process.env.AUCTION_FRONTIER_ELECTRON,
      args: [...(executable ? [] : [resolve('.')]), ...ROOT_FLAGS, ...DISPLAY_FLAGS, '--lang=en-US', ...args],
      env: {
        ...process.env,
        AUCTION_FRONTIER_DATA: this.data,
        LANGUAGE: language,
        AUCTION_FRONTIER_REGION: language,
        ...env,
      },
      colorScheme: null,
    }
    this.electron = await withOneRelaunch(() => _electron.launch(options))
    this.page = await this.electron.firstWindow()
    this.page.on('pageerror', (error) => this.pageErrors.push(error.message))
    this.page.on('console', (message) => message.type() === 'error' && this.pageErrors.push(message.text()))
    await this.resize(size)
    if (startsAtLesson && !isPrepared) await this.leaveFirstMarket()
    if (startsAtLesson) await this.named(LESSON)
    return this
  }

  /** With no market of the user's own left, the app opens the lesson. Nothing here moves the focus. */
  private async leaveFirstMarket() {
    await this.field("Market's name").waitFor()
    await this.menu('delete')
    await this.button('Dismiss').dispatchEvent('click')
  }

  /** Makes a new market from one of the starts. */
  async begin(start, name = start) {
    await this.button('New market').click()
    await this.page.getByRole('dialog').getByRole('button', { name: start, exact: true }).click()
    await this.named(name)
  }

  async addAlike(count) {
    await this.button('More like this').click()
    await this.page.getByRole('menuitem', { name: `${count} more like this one`, exact: true }).click()
  }

  /** A small screen may refuse the size. The page is then laid out as in such a window, and that is checked. */
  async resize([width, height]) {
    const { bounds, content } = await this.electron.evaluate(
      ({ BrowserWindow }, size) => {
        const [window] = BrowserWindow.getAllWindows()
        window.setBounds({ x: 0, y: 0, ...size })
        return { bounds: window.getBounds(), content: window.getContentBounds() }
      },
      { width, height },
    )
    const viewport = {
      width: content.width + width - bounds.width,
      height: content.height + height - bounds.height,
    }
    if (bounds.width < width || bounds.height < height || this.page.viewportSize())
      await this.page.setViewportSize(viewport)
    const shownWidth = async () => {
      const zoom = await this.electron.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0].webContents.getZoomFactor(),
      )
      return Math.ceil(zoom * (await this.page.evaluate(() => innerWidth))) + 1
    }
    await expect
      .poll(shownWidth, { message: `The page did not get the size of a ${width}×${height} window.` })
      .toBeGreaterThanOrEqual(viewport.width)
  }

  async restart(options = {}) {
    await this.electron.close()
    await this.launch(options)
  }

  path(name) {
    return join(this.folder, name)
  }

  write(name, content) {
    writeFileSync(
      this.path(name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    )
    return this.path(name)
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true })
  }

  field(name) {
    return this.page.getByLabel(name, { exact: true })
  }

  /** Types an entry into a cell or an amount's field, and finishes it. */
  async enter(name, text) {
    await this.field(name).fill(text)
    await this.field(name).press('Enter')
  }

  region(name) {
    return this.page.getByRole('region', { name, exact: true })
  }

  menu(id) {
    return this.electron.evaluate(
      ({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(),
      id,
    )
  }

  async solved() {
    await expect(this.page.getByTestId('progress')).toHaveText(/^(Solved|Stored)/, { timeout: 60_000 })
  }

  async saved() {
    await expect(this.page.getByTestId('saved')).toHaveText('Saved')
  }

  async named(name) {
    await expect(this.field("Market's name")).toHaveValue(name)
    await this.solved()
  }

  async lesson(title) {
    await this.page
      .getByRole('navigation', { name: 'Library' })
      .getByRole('button', { name: title, exact: true })
      .last()
      .click()
    await this.named(title)
  }

  async expectTotals(welfare, revenue) {
    await expect(this.page.getByTestId('welfare')).toHaveText(welfare)
    await expect(this.page.getByTestId('revenue')).toHaveText(revenue)
  }

  async choose(path) {
    await this.electron.evaluate(({ dialog }, chosen) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] })
    }, resolve(path))
    await this.button('Import…').click()
  }

  async open(file) {
    await this.choose(this.write('market.json', file))
    await this.named(file.name)
  }

  async startExport(label, path) {
    await this.electron.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath })
    }, path)
    await this.page.getByRole('button', { name: 'Export' }).click()
    await this.page.getByRole('menuitem', { name: label, exact: true }).click()
  }

  async askForMatrix() {
    await this.page.getByRole('button', { name: 'Export' }).click()
    await this.page.getByRole('menuitemcheckbox', { name: 'Put the matrix in the report' }).check()
    await this.page.keyboard.press('Escape')
  }

  async export(label, name) {
    await this.startExport(label, this.path(name))
    const notice = this.page.locator('.notice', { hasText: `Exported ${name}.` })
    await notice.getByRole('button', { name: 'Dismiss' }).click({ timeout: 90_000 })
    return readFileSync(this.path(name))
  }

  /** Pastes text into an element, or into the window. */
  paste(text, target = this.page.locator('body')) {
    return target.evaluate((element, pasted) => {
      const clipboardData = new DataTransfer()
      clipboardData.setData('text/plain', pasted)
      element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
    }, text)
  }

  processes() {
    return this.electron.evaluate(({ app }) =>
      app.getAppMetrics().map(({ pid, name, serviceName, type }) => ({ pid, name, serviceName, type })),
    )
  }

  async dispose() {
    await this.electron?.close().catch(() => undefined)
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 })
  }
}

/** So that each test still sees the lesson solved, by a solver process of its own. */
function forgetLessonResult(path) {
  const database = new SQLite(path)
  database.exec(
    'DELETE FROM results WHERE fingerprint IN (SELECT fingerprint FROM markets WHERE lesson IS NOT NULL)',
  )
  database.close()
}

/** `idle` is not launched yet; `app` is launched, with its first market solved. */
export const test = base.extend<{ idle: App; app: App }, { display: void; lessonDatabase: string }>({
  // The focus, the pointer and the clipboard belong to a display, so no two workers share one.
  display: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const close = hasDisplay() ? undefined : await openDisplay()
      await use()
      await close?.()
    },
    { scope: 'worker', auto: true },
  ],
  lessonDatabase: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const app = new App()
      try {
        await app.launch()
        await app.electron.close()
        expect(app.pageErrors).toEqual([])
        forgetLessonResult(app.database)
        await use(app.database)
      } finally {
        await app.dispose()
      }
    },
    { scope: 'worker' },
  ],
  idle: async ({ lessonDatabase }, use) => {
    const app = new App(lessonDatabase)
    await use(app)
    await app.dispose()
  },
  app: async ({ idle }, use) => {
    await (await idle.launch()).solved()
    await use(idle)
    expect(idle.pageErrors).toEqual([])
  },
})

export { expect }
