// Times the real window. Clocks run inside the page, so that the test driver's delays are not counted.
import { resolve } from 'node:path'
import { draftOf } from '@shared/design/draft'
import { READY_STARTS } from '@shared/design/starts'
import { App, expect, ROOT_FLAGS } from '../e2e/app'
import { drawnAfter } from '../e2e/plain-launch'
import { caseFile } from '../support/oracle'
import { correlatedMarket, TWO_BIDDER_FAMILIES } from './families'
import { bidLog } from './files'
import { figure, medianOf, table } from './measure'

const PROOF = '[data-testid=proof]'

/** Runs in the page: milliseconds from the next such event to the first frame that shows a new text. */
function timeToShow({ event, selector, pattern }) {
  window.timing = new Promise((resolve) => {
    const begin = ({ timeStamp }) => {
      const observer = new MutationObserver(() => {
        if (!new RegExp(pattern, 's').test(document.querySelector(selector)?.textContent ?? '\0')) return
        observer.disconnect()
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)))
      })
      setTimeout(() =>
        observer.observe(document.body, { subtree: true, childList: true, characterData: true }),
      )
    }
    addEventListener(event, begin, { once: true, capture: true })
  })
}

async function timed(app, expectation, act) {
  await app.page.evaluate(timeToShow, expectation)
  await act()
  return app.page.evaluate(() => window.timing)
}

/** The gaps between frames while something is done. */
async function frameGaps(app, act) {
  await app.page.evaluate(() => {
    const times = (window.frameTimes = [])
    const tick = () =>
      times.push(performance.now()) && window.frameTimes === times && requestAnimationFrame(tick)
    tick()
  })
  await act()
  const times = await app.page.evaluate(() => [window.frameTimes, (window.frameTimes = undefined)][0])
  return times.slice(1).map((time, at) => time - times[at])
}

async function timeLaunch(app, folder = resolve('.'), ...flags) {
  await app.electron?.close()
  return drawnAfter(process.env.AUCTION_FRONTIER_ELECTRON, [folder, ...ROOT_FLAGS, ...flags], {
    AUCTION_FRONTIER_DATA: app.data,
  })
}

/** The baseline for a launch: an Electron app that only opens a window and says what ours says. */
function emptyApp(app) {
  const page = `data:text/html,<script>requestAnimationFrame(() => console.info('Frontier drawn'))</script>`
  app.write('package.json', { productName: 'Empty', version: '1.0.0', main: 'empty.js' })
  app.write(
    'empty.js',
    `const { app, BrowserWindow } = require('electron')
    app.setPath('userData', process.env.AUCTION_FRONTIER_DATA + '-empty')
    app.whenReady().then(() => new BrowserWindow({ width: 1280, height: 760 }).loadURL(${JSON.stringify(page)}))`,
  )
  return app.folder
}

async function libraries(app, row) {
  const empty = await medianOf(5, () => timeLaunch(app, emptyApp(app)))
  const launchRow = (what, time) => row(what, `${figure(time)} (${(time / empty).toFixed(1)}×)`)
  row('Baseline: launch of an empty Electron window', empty)
  launchRow('First launch to a drawn frontier', await timeLaunch(app))
  launchRow(
    'Launch with `--disable-gpu`',
    await medianOf(5, () => timeLaunch(app, resolve('.'), '--disable-gpu')),
  )
  for (const [count, added] of [
    [10, 10],
    [1000, 990],
  ]) {
    const markets = Array.from({ length: added }, (_, at) => {
      const instance = { ...TWO_BIDDER_FAMILIES.uniform(20), name: `Market ${count - added + at + 1}` }
      return { instance, draft: draftOf(instance, '.'), precision: 'auto', pins: [] }
    })
    await app.launch()
    await app.choose(app.write('library.afw', { format: 'auction-frontier/workshop', version: 1, markets }))
    await app.named(`Market ${count}`)
    launchRow(
      `Launch to a drawn frontier, ${figure(count)} markets`,
      await medianOf(5, () => timeLaunch(app)),
    )
    await (await app.launch()).solved()
    const open = (run) =>
      timed(app, { event: 'click', selector: PROOF, pattern: 'auction' }, () =>
        app.button(`Market ${count - 1 - run}`).click(),
      )
    row(`Opening another market, ${figure(count)} markets`, await medianOf(7, open))
    await app.electron.close()
  }
}

async function edits(app, row) {
  for (const name of ['uniform', 'bimodal', 'heavytail']) {
    await app.open(TWO_BIDDER_FAMILIES[name](100))
    await app.button('Design').click()
    const edit = async (run) => {
      await app.solved()
      await app.field('Weight 1').fill(String(run + 2))
      return timed(app, { event: 'keydown', selector: PROOF, pattern: 'auction' }, () =>
        app.page.keyboard.press('Enter'),
      )
    }
    row(`Edit to a redrawn frontier, ${name}-100`, await medianOf(9, edit))
  }
}

/** From a slider's move to the first frame with the new market's frontier, on the automatic grid. */
async function slides(app, row) {
  const slide = (label, first) =>
    medianOf(7, async (run) => {
      // The fine grid comes back once the slider rests.
      await app.page.waitForTimeout(600)
      await app.solved()
      return timed(app, { event: 'input', selector: PROOF, pattern: 'auction' }, () =>
        app.page.getByLabel(label).evaluate(
          (slider, place) => {
            slider.value = place
            slider.dispatchEvent(new Event('input', { bubbles: true }))
          },
          first + run / 20,
        ),
      )
    })
  for (const { title } of READY_STARTS) {
    await app.begin(title)
    row(`Slider to a redrawn frontier, “${title}”`, await slide('Centre', 0.31))
  }
  await app.begin('A blank sale', 'New market')
  await app.button('Bidder B').click()
  row('Slider to a redrawn frontier, “A blank sale”', await slide('Mean above the lowest', 0.16))
  await app.region('Market').getByRole('button', { name: 'Correlation' }).click()
  row('The same for its correlation', await slide('Values move together', 0.2))
}

async function cancels(app, row) {
  for (const file of [caseFile('large/bimodal-300'), correlatedMarket([10, 10, 10])]) {
    await app.choose(app.write('market.json', file))
    await expect(app.field("Market's name")).toHaveValue(file.name)
    await app.page.getByLabel('Precision').selectOption('0.001%')
    const cancel = async () => {
      await app.page.waitForTimeout(2000)
      const time = await timed(
        app,
        { event: 'click', selector: '[data-testid=progress]', pattern: '^Stopped' },
        () => app.button('Stop').click(),
      )
      await app.button('Solve again').click()
      return time
    }
    row(`Stop, ${file.name}`, await medianOf(5, cancel))
  }
}

async function firstFrontiers(app, row) {
  for (const shape of [[10, 10, 10], new Array(10).fill(2)]) {
    const open = async (run) => {
      await app.lesson('Ironing')
      await app.page.waitForTimeout(2000)
      const file = correlatedMarket(shape, 0.1 * (run + 1))
      return timed(app, { event: 'paste', selector: 'html', pattern: `${file.name} –.*to within` }, () =>
        app.paste(JSON.stringify(file)),
      )
    }
    row(`Opening to a first frontier, correlated ${shape.join('×')}`, await medianOf(3, open))
  }
}

async function smoothness(app, row) {
  const stir = async (target) => {
    const { x, y, width, height } = await target.boundingBox()
    await app.page.mouse.move(x + width / 2, y + height / 2)
    const hovering = await frameGaps(app, () =>
      app.page.mouse.move(x + 0.8 * width, y + 0.3 * height, { steps: 60 }),
    )
    const zooming = await frameGaps(app, async () => {
      for (let step = 0; step < 40; step++) await app.page.mouse.wheel(0, step % 10 < 5 ? -100 : 100)
    })
    const busy = (gaps) => gaps.sort((a, b) => a - b)[Math.floor(0.9 * gaps.length)]
    return `${figure(busy(hovering))}, ${figure(busy(zooming))}`
  }
  await app.open(TWO_BIDDER_FAMILIES.heavytail(7))
  await app.page.getByLabel('Precision').selectOption('Exact')
  await expect(app.page.getByTestId('proof')).toHaveText(/^Exact/, { timeout: 60_000 })
  const count = /[\d,]+/.exec(await app.page.getByTestId('proof').textContent())[0]
  row(
    `Frame while hovering, zooming: ${count} points`,
    await stir(app.region('Frontier').getByRole('img').first()),
  )
  await app.open(TWO_BIDDER_FAMILIES.bimodal(1000))
  await app.button('Inspect').click()
  await app.page.waitForTimeout(1000)
  row('Frame while hovering, zooming: a 1000×1000 map', await stir(app.page.getByRole('application')))
}

async function imports(app, row) {
  const path = app.write('bids.csv', bidLog(100_000))
  let time
  const gaps = await frameGaps(app, async () => {
    time = await timed(app, { event: 'click', selector: 'dialog[open]', pattern: '100,000' }, () =>
      app.choose(path),
    )
  })
  row('Preview of a 100,000-row bid log', time)
  row('Longest frame meanwhile', Math.max(...gaps))
}

export async function responsiveness() {
  const row = table('In the app', ['What', 'Milliseconds'])
  for (const part of [libraries, edits, slides, cancels, firstFrontiers, smoothness, imports]) {
    const app = new App()
    try {
      if (part !== libraries) await (await app.launch()).solved()
      await part(app, row)
    } finally {
      await app.dispose()
    }
  }
}
