import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { correlatedMarket } from '../bench/families'
import { expect, test } from './app'

test('a whole session makes no network request', async ({ idle: app }) => {
  await (await app.launch({ args: [`--log-net-log=${app.path('net.json')}`] })).solved()
  await app.open(correlatedMarket([4, 4, 4]))
  for (const screen of ['Design', 'Inspect', 'Try your own', 'Play']) await app.button(screen).click()
  await app.field("Market's name").fill('mispeled wurds')
  await app.export('Report (PDF)', 'report.pdf')
  await app.electron.close()
  const log = readFileSync(app.path('net.json'), 'utf8')
  const { logEventTypes } = JSON.parse(`${log.split('\n')[0].replace(/,$/, '')}}`).constants
  const outgoing = [
    'URL_REQUEST_START_JOB',
    'TCP_CONNECT',
    'UDP_BYTES_SENT',
    'HOST_RESOLVER_MANAGER_REQUEST',
  ].map((name) => logEventTypes[name])
  expect(outgoing).not.toContain(undefined)
  expect(
    log
      .split('\n')
      .slice(1)
      .filter((line) =>
        outgoing.some((type) => line.includes(`"type":${type}}`) && line.includes('"phase"')),
      ),
  ).toEqual([])
})

test('the window is sandboxed, and cannot fetch, navigate, open windows or get permissions', async ({
  idle: app,
}) => {
  await (await app.launch()).solved()
  let requests = 0
  const server = createServer((_request, response) => response.end(String(++requests)))
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  try {
    const url = `http://127.0.0.1:${server.address().port}/`
    const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    )
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })
    const attempts = await app.page.evaluate(async (target) => {
      document.head.append(
        Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
      )
      const outcomes = {
        node: typeof require + typeof process,
        inlineScript: window.ran ?? false,
        fetch: await fetch(target).then(
          () => 'allowed',
          () => 'denied',
        ),
        window: window.open(target),
        notifications: await Notification.requestPermission(),
      }
      location.href = target
      await new Promise((resolve) => setTimeout(resolve, 300))
      return { ...outcomes, page: location.href }
    }, url)
    expect(attempts).toEqual({
      node: 'undefinedundefined',
      inlineScript: false,
      fetch: 'denied',
      window: null,
      notifications: 'denied',
      page: 'app://auction-frontier/index.html',
    })
    const fromMain = (target) =>
      app.electron.evaluate(
        ({ net }, address) =>
          net.fetch(address).then(
            ({ status }) => status,
            () => 'denied',
          ),
        target,
      )
    expect([await fromMain(url), requests]).toEqual(['denied', 0])
    expect(await fromMain('app://auction-frontier/assets/..%2f..%2fmain/index.js')).toBe(404)
  } finally {
    server.close()
  }
})

test('every request and its sender are checked', async ({ app }) => {
  const ask = (name, payload) =>
    app.page.evaluate(
      async ([name, payload]) => [...(await window.bridge.request(name, new Set([payload])))][0],
      [name, payload],
    )
  const refused = { ok: false, message: expect.stringContaining('refused') }
  expect(await ask('listMarkets', undefined)).toMatchObject({ ok: true })
  for (const [name, payload] of [
    ['constructor', 1],
    ['readMarket', '1 OR 1'],
    ['openFile', { path: app.path('a.json') }],
    ['reportData', undefined],
  ]) {
    expect(await ask(name, payload)).toEqual(refused)
  }
  const fromAnotherWindow = await app.electron.evaluate(async ({ BrowserWindow, app: electron }) => {
    const other = new BrowserWindow({
      show: false,
      webPreferences: { preload: `${electron.getAppPath()}/out/preload/preload.js` },
    })
    await other.loadURL('app://auction-frontier/index.html')
    const reply = await other.webContents.executeJavaScript(
      'bridge.request("listMarkets", new Set()).then(([reply]) => reply)',
    )
    other.destroy()
    return reply
  })
  expect(fromAnotherWindow).toEqual(refused)
})
