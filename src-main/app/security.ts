import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { app, BrowserWindow, protocol, session, type BrowserWindowConstructorOptions } from 'electron'
import { REGION_ARGUMENT, regionLocale } from '@shared/api/region'

const SCHEME = 'app'
const ORIGIN = `${SCHEME}://auction-frontier`
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')
const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.woff2': 'font/woff2',
}
/** A page or one of its assets. No other path is served. */
const SERVED = /^\/(assets\/)?[\w-][\w.-]*$/

export type Page = 'index' | 'report'

export function pageUrl(page: Page): string {
  return `${ORIGIN}/${page}.html`
}

async function serve(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url)
  const type = MEDIA_TYPES[extname(pathname)]
  const isOurs = type && request.url.startsWith(`${ORIGIN}/`) && SERVED.test(pathname)
  const body = isOurs && (await readFile(join(__dirname, '../renderer', pathname)).catch(() => undefined))
  if (!body) return new Response('Not found', { status: 404 })
  return new Response(body, { headers: { 'Content-Type': type, 'Content-Security-Policy': POLICY } })
}

/** What must be set before the app is ready. */
export function closeOffEarly(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND')
  app.commandLine.appendSwitch('no-proxy-server')
  app.on('session-created', (created) => {
    // The spelling checker would download its dictionaries.
    created.setSpellCheckerEnabled(false)
    created.setSpellCheckerLanguages([])
  })
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-navigate', (event) => event.preventDefault())
    contents.on('will-attach-webview', (event) => event.preventDefault())
  })
}

/** Serves the app's own pages, and denies every other request and every permission. */
export function closeOff(): void {
  const { defaultSession } = session
  protocol.handle(SCHEME, serve)
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false))
  defaultSession.setPermissionCheckHandler(() => false)
  defaultSession.on('will-download', (event) => event.preventDefault())
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !url.startsWith(`${ORIGIN}/`) && !url.startsWith('data:') }),
  )
}

export function createPageWindow(options: BrowserWindowConstructorOptions): BrowserWindow {
  const locale = regionLocale({
    platform: process.platform,
    env: process.env,
    systemLocale: app.getSystemLocale(),
    menuLanguage: app.getLocale(),
  })
  return new BrowserWindow({
    ...options,
    webPreferences: {
      preload: join(__dirname, '../preload/preload.js'),
      additionalArguments: [REGION_ARGUMENT + locale],
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      backgroundThrottling: false,
    },
  })
}
