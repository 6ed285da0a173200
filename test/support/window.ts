// The window's stores under Node, before the real handlers, library, lanes and jobs. Only Electron is stood in for.
// Import this before anything of src-renderer, which reads `window` as it loads.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createPinia, disposePinia, setActivePinia } from 'pinia'
import { onTestFinished, vi } from 'vitest'
import { createApp } from 'vue'
import { unwrap, wrap } from '@shared/api/parcel'
import { draftOf } from '@shared/design/draft'
import { readInstance } from '@shared/formats/read-instance'
import { fileHandlers } from '../../src-main/app/file-handlers'
import { explain, serveRequests } from '../../src-main/app/ipc'
import { libraryHandlers } from '../../src-main/app/library-handlers'
import { pageUrl } from '../../src-main/app/security'
import { solverHandlers } from '../../src-main/app/solver-handlers'
import { Lane } from '../../src-main/jobs/lane'
import { Library } from '../../src-main/store/library'
import { useLibrary } from '../../src-renderer/state/library'
import { useMarket } from '../../src-renderer/state/market'
import { Workers } from './workers'

/** Solving takes its time on a busy machine; only a test that fails waits this long. */
const PATIENCE = { timeout: 60_000, interval: 5 }

const open = await vi.hoisted(async () => {
  // These decide as they load whether they are in a browser, and must find that they are not.
  await Promise.all([import('vue'), import('pinia'), import('@vueuse/core')])
  const open = { window: undefined, moduleListeners: [] }
  const bridge = {
    request: (name, parcel, id) => open.window.request(name, parcel, id),
    on: (name, listener) => (open.window?.listeners ?? open.moduleListeners).push({ name, listener }),
  }
  globalThis.window = Object.assign(new EventTarget(), { bridge, regionLocale: 'en-US' })
  return open
})

vi.mock('electron', () => ({
  app: { getPath: () => open.window.folder },
  nativeTheme: {},
  ipcMain: { handle: (_channel, serve) => (open.window.serve = serve) },
  dialog: { showSaveDialog: async () => ({ canceled: true }) },
  utilityProcess: { fork: () => open.window.workers.fork() },
}))

/** Waits for a condition on the stores, and gives its value. */
export const until = (condition) => vi.waitUntil(condition, PATIENCE)

class TestWindow {
  folder = mkdtempSync(join(tmpdir(), 'auction-frontier-'))
  library = new Library(this.folder)
  workers = new Workers()
  listeners = [...open.moduleListeners]
  /** Every request so far, oldest first: `{ name, payload }`. */
  requests = []
  private standIns = new Map()
  serve
  private event
  private isClosed = false

  start() {
    const mainFrame = { url: pageUrl('index') }
    const webContents = { mainFrame, send: (_channel, name, payload) => this.send(name, payload) }
    const window = { isDestroyed: () => this.isClosed, webContents }
    const lanes = { frontier: new Lane(''), queries: new Lane(''), files: new Lane(''), advice: new Lane('') }
    this.event = { sender: webContents, senderFrame: mainFrame }
    const handlers = {
      ...libraryHandlers(this.library, window),
      ...solverHandlers(this.library, window, lanes),
      ...fileHandlers(this.library, window, lanes.files),
    }
    serveRequests(window, () => handlers)
  }

  /** Adds a market from a draft or an instance file, opens it and gives its id. `more` may hold pins, a view or past bids. */
  async addMarket(market, more = {}) {
    const draft = 'decimalMark' in market ? market : draftOf(readInstance(market).file, '.')
    await useLibrary().add(draft, {}, more)
    return useMarket().id
  }

  /** The payloads of the requests of one name. */
  sent(name) {
    return this.requests.filter((request) => request.name === name).map(({ payload }) => payload)
  }

  /** Has `standIn(payload, realHandler)` answer these requests, until the returned function is called. */
  answer(name, standIn) {
    this.standIns.set(name, standIn)
    return () => void this.standIns.delete(name)
  }

  /** Fails these requests, until the returned function is called. */
  fail(name, error = new Error('It failed on purpose.')) {
    return this.answer(name, () => Promise.reject(error))
  }

  /** Keeps these requests from the main process, until the returned function is called. */
  hold(name) {
    let release
    const released = new Promise((resolve) => (release = resolve))
    const restore = this.answer(name, (payload, handle) => released.then(() => handle(payload)))
    return () => {
      restore()
      release()
    }
  }

  /** Sends an event, as the main process would. */
  send(name, payload) {
    for (const each of this.listeners) if (each.name === name) each.listener(wrap(structuredClone(payload)))
  }

  async request(name, parcel, id) {
    // As between processes, reactive data cannot cross.
    const payload = structuredClone(unwrap(parcel))
    if (this.isClosed) return new Promise(() => {})
    this.requests.push({ name, payload })
    const handle = async (given) => {
      const reply = await this.serve(this.event, name, given, id)
      if (!reply.ok) throw new Error(reply.message)
      return reply.value
    }
    try {
      const value = await (this.standIns.get(name) ?? handle)(payload, handle)
      return wrap({ ok: true, value: structuredClone(value) })
    } catch (error) {
      return wrap({ ok: false, message: explain(error) })
    }
  }

  close() {
    this.isClosed = true
    this.workers.abandon()
    this.library.close()
    rmSync(this.folder, { recursive: true })
  }
}

/** Fresh stores and an empty library, which last until the test ends. */
export function openWindow() {
  const window = new TestWindow()
  open.window = window
  window.start()
  const pinia = createPinia()
  createApp({}).use(pinia)
  setActivePinia(pinia)
  onTestFinished(async () => {
    disposePinia(pinia)
    // A stored result is marked as used just after its reply, which needs the library.
    await new Promise(setImmediate)
    window.close()
  })
  return window
}
