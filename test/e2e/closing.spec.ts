import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './app'
import { saveWorkshop } from './workshop-dialog'

const closeWindow = (app) =>
  app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close())

test('what is still being typed is kept on closing, and is in the backup that quitting makes', async ({
  app,
}) => {
  await app.button('Pin').click()
  await app.field('Name of the pin').fill('Half a na')
  await app.restart()
  await expect(app.field('Name of the pin')).toHaveValue('Half a na')
  await app.button('Design').click()
  await app.field('Weight 1').fill('77')
  await app.electron.close()

  writeFileSync(app.database, 'damaged'.repeat(200))
  await app.launch()
  await app.button('Restore the backup').click()
  await expect(app.field('Name of the pin')).toHaveValue('Half a na')
  await app.button('Design').click()
  await expect(app.field('Weight 1')).toHaveValue('77')
})

test.describe('on Linux', () => {
  test.skip(process.platform !== 'linux', 'These use prlimit and setpriv.')

  test('on a full disk, closing asks first, and a workshop file holds the edits', async ({ app }) => {
    await app.lesson('Two uniform bidders')
    await app.button('Pin').click()
    await expect(app.field('Name of the pin')).toBeVisible()
    await app.saved()
    // The library's log cannot grow past this limit, while a small new file fits, as it would on another disk.
    await app.electron.evaluate(() => void process.on('SIGXFSZ', () => undefined))
    execFileSync('prlimit', [`--pid=${app.electron.process().pid}`, '--fsize=300000:'])
    await app.field("Market's name").fill('Unsaved')
    await app.field('Name of the pin').fill('Still typing')
    await expect(app.page.getByTestId('saved')).toHaveText('Not saved')

    const question = app.page.getByRole('dialog', { name: 'Your last edits are not saved' })
    await closeWindow(app)
    await question.getByRole('button', { name: 'Cancel' }).click()
    await app.startExport('Whole workshop', app.path('rescue.afw'))
    await saveWorkshop(app, [])
    await expect(app.page.getByRole('log')).toContainText('Exported rescue.afw.')
    expect(JSON.parse(readFileSync(app.path('rescue.afw'), 'utf8')).markets.at(-1)).toMatchObject({
      instance: { name: 'Unsaved' },
      pins: [{ name: 'Still typing' }],
    })

    await app.electron.evaluate(({ app: electron }) => electron.quit())
    await question.getByRole('button', { name: 'Save a copy…' }).click()
    await expect(app.page.getByRole('checkbox', { name: /^Unplayed rounds/ })).toBeChecked()
    await app.button('Cancel').click()
    await closeWindow(app)
    const exited = once(app.electron.process(), 'exit')
    await app.button('Close without saving').click({ noWaitAfter: true })
    expect((await exited)[0]).toBe(0)
  })

  test('a data folder that cannot be written to is named in a window', async ({ idle: app }) => {
    // Root writes anywhere, unless it gives that up.
    const asUser =
      process.getuid() === 0 ? 'setpriv --bounding-set=-dac_override --inh-caps=-dac_override' : ''
    const executable = app.write(
      'launch',
      `#!/bin/sh\nexec ${asUser} "${process.env.AUCTION_FRONTIER_ELECTRON}" "$@" "${process.cwd()}"\n`,
    )
    chmodSync(executable, 0o755)
    mkdirSync(app.data, { mode: 0o555 })
    for (const folder of [app.data, join(app.data, 'new')]) {
      await app.launch({ executable, asItComes: true, env: { AUCTION_FRONTIER_DATA: folder } })
      await expect(app.page.getByRole('alert')).toContainText(
        `The app cannot keep its library in ${folder}: permission was denied.`,
      )
      await app.electron.close()
    }
    expect(readdirSync(app.data)).toEqual([])
  })
})
