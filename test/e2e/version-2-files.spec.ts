import { readFileSync } from 'node:fs'
import { expect, test } from './app'
import { exportWorkshop } from './workshop-dialog'

const fixture = (name) => `test/fixtures/formats/version-2/${name}`
const read = (name) => JSON.parse(readFileSync(fixture(name), 'utf8'))

test("a buyer's split award opens, and is exported as it came", async ({ app }) => {
  const exported = async (label, name) => JSON.parse(String(await app.export(label, name)))
  await app.choose(fixture('matrix.json'))
  await app.named('Split award')
  const { version, awards, charges, steps, exact } = read('matrix.json')
  expect(await exported('Auction (JSON)', 'again.json')).toMatchObject({
    version,
    awards,
    charges,
    steps,
    exact,
  })
  expect(String(await app.export('Matrix (CSV)', 'matrix.csv'))).toContain('\r\n8,5,0.1,0.3,2.4,0.7,4.8,')
  expect(JSON.parse(await exportWorkshop(app, 'all.afw')).version).toBe(2)
  // A market with the same numbers as the open one would keep the answer that is on the screen.
  await app.lesson('Figure 2: a dented frontier')
  await app.choose(app.path('all.afw'))
  await expect(app.page.getByRole('log')).toHaveText(/^Added \d+ markets from all.afw.✕$/)
  await expect(app.page.getByTestId('progress')).toHaveText('Stored result')
})

test('fields that version 1 ignores are named on opening', async ({ app }) => {
  await app.open({ ...read('instance.json'), version: 1 })
  await expect(app.page.getByRole('log')).toContainText(
    '"side", "ownValue" are ignored in a file of version 1',
  )
})
