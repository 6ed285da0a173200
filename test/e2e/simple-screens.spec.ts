import { readFileSync } from 'node:fs'
import { expect, test, type App } from './app'

const caseOf = (name) => JSON.parse(readFileSync(`test/cases/${name}.json`, 'utf8'))
const show = (app: App, screen) => app.button(screen).click()
const firstResult = (app: App) => app.region('Results').locator('tbody').first()

async function bid(app: App, names, amounts) {
  for (const [at, name] of names.entries()) await app.enter(`Bid of ${name}`, String(amounts[at]))
}

async function typeTerms(app: App, fields) {
  await app
    .region('Simpler rules')
    .getByRole('button', { name: /s and credits/ })
    .click({ timeout: 30_000 })
  for (const [name, amount] of Object.entries(fields)) await app.enter(name, String(amount))
}

test('a simple sale is inspected, painted and played at its own prices', async ({ app }) => {
  const town = caseOf('town')
  const names = town.bidders.map(({ name }) => name)
  await app.open(town)
  await typeTerms(app, {
    [`Reserve for ${names[0]}`]: 450_000,
    [`Reserve for ${names[1]}`]: 300_000,
    [`Credit for ${names[1]}`]: 15,
  })
  await show(app, 'Inspect')
  await expect(app.region('The rule in words')).toContainText('reserve €300,000, credit 15%')
  await expect(app.region('The rule in words')).not.toContainText('score')
  await expect(app.region('Matrix')).toContainText('2 > €391,304.35')
  await expect(app.region('Matrix')).toContainText('The matrix shows places, as listed')
  await expect(app.page.getByTestId('draw-note')).not.toContainText('different terms')
  await show(app, 'Try your own')
  await expect(app.region('Your auction')).toContainText('prices are listed values')
  await show(app, 'Play')
  await bid(app, names, [460_000, 400_000, 1, 1, 1])
  await expect(firstResult(app)).toContainText(/Incumbent.*€460,000$/)
  await bid(app, names, [450_000, 1, 410_000.5, 1, 1])
  await expect(firstResult(app)).toContainText(/south.*€391,304\.35$/)
  await app.button('Simulate').click()
  await expect(app.page.getByTestId('averages')).toContainText('After 10,000 rounds', { timeout: 30_000 })
  await bid(app, names, [449_999, 1, 1, 1, 1])
  await expect(firstResult(app)).toContainText('came nearest, and needed €450,000.')
})

test('a simple tender with unequal lots pays each step at its threshold', async ({ app }) => {
  const small = { values: [70_000, 90_000, 110_000], weights: [1, 1, 1] }
  const bidders = [
    { name: 'Large', values: [50_000, 80_000, 100_000], weights: [1, 1, 1] },
    { name: 'East', ...small },
    { name: 'West', ...small },
  ]
  const terms = { side: 'buy', ownValue: 150_000, slots: [0.7, 0.3] }
  await app.open({ ...caseOf('town'), version: 2, name: 'Split award', ...terms, bidders })
  await typeTerms(app, {
    'Ceiling for Large': 95_000,
    'Ceiling for East': 120_000,
    'Credit for Large': 0,
    'Credit for East': 15,
  })
  await show(app, 'Inspect')
  await expect(app.region('The rule in words')).toContainText('counts as bid ÷ (1 + credit)')
  await expect(app.region('Selected entry')).toContainText('€78,260.87')
  await show(app, 'Play')
  await bid(app, ['Large', 'East', 'West'], [60_000, 100_000, 105_000])
  // 0.3 × 105,000 ÷ 1.15 + 0.4 × 100,000 ÷ 1.15, and 0.3 × 105,000.
  await expect(firstResult(app)).toContainText(/Large.*€62,173\.91.*East.*€31,500$/)
})

test('like bidders have like figures, and Play deals their places at random', async ({ app }) => {
  const alike = caseOf('five-alike')
  const names = alike.bidders.map(({ name }) => name)
  await app.open(alike)
  await show(app, 'Inspect')
  const rows = app.region('The auction in figures').locator('tr.own')
  await expect(rows).toHaveCount(5)
  const figures = await rows.evaluateAll((all) =>
    all.map((row) => [...row.querySelectorAll('td')].map((cell) => cell.textContent).join()),
  )
  expect(new Set(figures).size).toBe(1)
  await expect(app.page.getByTestId('draw-note')).toContainText('average over that draw')
  await show(app, 'Play')
  await bid(app, names, new Array(5).fill(600_000))
  const places = () => app.page.getByTestId('place')
  const listed = [1, 2, 3, 4, 5].map((place) => `place ${place}`)
  await expect(places()).toHaveText(listed)
  const winners = app.region('Results').locator('.winner')
  const placeOfWinners = async () => {
    const held = await places().allInnerTexts()
    return (await winners.allTextContents()).map(
      (text) => held[names.findIndex((name) => text.includes(name))],
    )
  }
  const winningPlaces = await placeOfWinners()
  const firstWinner = await winners.first().textContent()
  await expect(async () => {
    await app.button('Deal places').click()
    expect(await winners.first().textContent()).not.toBe(firstWinner)
  }).toPass()
  expect(await placeOfWinners()).toEqual(winningPlaces)
  await app.saved()
  await app.restart()
  await app.solved()
  await show(app, 'Play')
  await expect(places()).toHaveText(listed)
})

test('places with different terms are pointed out', async ({ app }) => {
  await app.open(caseOf('five-alike'))
  await show(app, 'Try your own')
  await app.field('Threshold of Builder A').fill('2')
  await app.button('Pin it').click()
  await app.button('Select it').click()
  await show(app, 'Inspect')
  await expect(app.page.getByTestId('draw-note')).toContainText('The places have different terms')
})
