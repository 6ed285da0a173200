import { LESSONS } from '@shared/lessons/lessons'
import { expect, test } from './app'

test('floors, λ, the knee and the table each select an auction', async ({ app }) => {
  await app.field('Floor').fill('15.7')
  await app.expectTotals('15.78', '11.78')
  await expect(app.region('Selected auction')).toContainText('7.2% less welfare buys 7.1% more revenue')
  await app.field('Floor').fill('16')
  await app.field('Allow a lottery').check()
  await app.expectTotals('16', '13')
  await app.field('Allow a lottery').uncheck()
  await app.field('Floor on').selectOption('Revenue')
  await expect(app.page.getByRole('alert')).toContainText('the most revenue is 14.4444')
  await app.field('Floor').fill('95%')
  await app.expectTotals('14.67', '14')
  await app.page.getByLabel('Weight of welfare').fill('0.9')
  await app.expectTotals('17', '11')
  await app.button('Knee').click()
  await app.expectTotals('15.67', '13.67')
  await app.button('Table').click()
  await app.button('Revenue').click()
  await expect(app.page.getByRole('row').nth(2)).toHaveText('15.7811.7892.8%81.5%In a dent')
  await app.page.getByRole('row').nth(2).getByText('In a dent').click()
  await app.expectTotals('15.78', '11.78')
})

test('the floor is dragged, and the chart zooms', async ({ app }) => {
  const [handle, ring] = await Promise.all(
    ['floor-handle', 'ring'].map((id) => app.page.getByTestId(id).boundingBox()),
  )
  await app.page.mouse.move(handle.x + 5, handle.y + 5)
  await app.page.mouse.down()
  await app.page.mouse.move(ring.x + 100, handle.y, { steps: 3 })
  await app.page.mouse.up()
  expect(Number(await app.field('Floor').inputValue())).toBeGreaterThan(15.8)
  await app.expectTotals('17', '11')
  const before = await app.page.getByTestId('ring').boundingBox()
  await app.button('Zoom in').click()
  await expect
    .poll(async () => (await app.page.getByTestId('ring').boundingBox()).x)
    .toBeLessThan(before.x - 20)
  await app.button('Show all').click()
  await expect.poll(() => app.page.getByTestId('ring').boundingBox()).toEqual(before)
})

test('on an approximate frontier the solver meets a floor between the listed points', async ({ app }) => {
  await app.lesson('Two uniform bidders')
  await app.page.getByLabel('Precision').selectOption('5%')
  await expect(app.page.getByTestId('proof')).toHaveText(/^[2-5] auctions/)
  await app.field('Allow a lottery').check()
  await app.field('Floor').fill('62')
  await expect(app.page.getByTestId('welfare')).toHaveText('62')
  await app.button('Inspect').click()
  await expect(app.page.getByRole('button', { name: /^Draw \d: / })).toHaveCount(2)
})

test('pins are named, compared, played, and kept through edits and restarts', async ({ app }) => {
  await app.button('Pin').click()
  await app.field('Name of the pin').fill('Compromise')
  await app.page.keyboard.press('Enter')
  await app.button('Inspect').click()
  await app.field('Compare with').selectOption('Most welfare (Vickrey)')
  await expect(app.page.getByRole('grid').first().getByRole('img', { name: 'differs' })).toHaveCount(2)
  await app.page.getByRole('gridcell').nth(1).click()
  await expect(app.region('Selected entry')).toContainText(
    /Bidder B wins and pays 5.*Bidder A would have needed 20.*Probability 22.2%. Brings 7.09% of the welfare and 8.13%/,
  )
  await expect(app.region('The auction in figures')).toContainText(
    /Bidder A77.8%12.62.*No sale0% Chance of a sale to a lower value: 22.2%/,
  )

  await app.button('Play').click()
  await app.enter('Bid of Bidder A', '19.99')
  await app.enter('Bid of Bidder B', '7.5')
  await expect(
    app
      .region('Results')
      .getByRole('row')
      .filter({ hasText: /Compromise|Vickrey/ }),
  ).toHaveText(['CompromiseBBidder B5', 'Most welfare (Vickrey)ABidder A11'])
  await app.field('Whose gain').selectOption('Bidder B')
  await expect(app.region('Gain by bid')).toContainText('bidding that gains 2.5')
  await app.button('Simulate').click()
  await expect(app.page.getByTestId('averages')).toHaveText(
    /After 10,000 rounds: welfare 15\.[5-8]\d? \(promised 15.67\)/,
  )
  await app.button('Draw at random').click()
  await expect(app.field('Bid of Bidder A')).toHaveValue(/^(11|20)$/)

  await app.button('Design').click()
  await app.enter('Value 1', '12')
  await app.button('Explore').click()
  await expect(app.region('Pinned auctions')).toContainText('Made for other values')
  await app.button('Reset').click()
  await app.saved()
  await app.restart()
  await expect(app.region('Selected auction').getByRole('heading')).toHaveText('Compromise')
})

test('a painted matrix moves against the frontier, and a lie is named', async ({ app }) => {
  await app.button('Try your own').click()
  const own = app.region('Your auction')
  await expect(own).toContainText('It is on the frontier')
  const map = app.page.getByRole('application')
  const { width, height } = await map.boundingBox()
  await app.button('No sale').click()
  await map.click({ position: { x: width / 4, y: 0.75 * height } })
  await expect(own).toContainText(
    'When Bidder B bids 2, Bidder A loses with the true value 20, but wins by bidding 11 and gains 9.',
  )
  await expect(app.button('Pin it')).toBeDisabled()
  await app.page.keyboard.press('ControlOrMeta+Z')
  await app.field('Threshold of Bidder A').fill('2')
  await app.expectTotals('10', '10')
  await expect(own).toContainText('Another auction earns 4.44 more')
  await app.button('Pin it').click()
  await app.button('Select it').click()
  await app.button('Explore').click()
  await expect(app.region('Selected auction')).toContainText('My auction')
})

test('every lesson opens solved, and its tools work', async ({ app }) => {
  for (const { title, tryThis } of LESSONS) {
    await app.lesson(title)
    await expect(app.region('Lesson')).toContainText(tryThis)
  }
  await app.lesson('Auctions as matchings')
  const matching = () =>
    app.page.locator('[data-matched=true]').evaluateAll((edges) => edges.map((edge) => edge.innerHTML))
  const before = await matching()
  await app.page.keyboard.press('ArrowRight')
  await expect.poll(matching).not.toEqual(before)
  await app.lesson('Partition as an auction')
  for (const [numbers, verdict] of [
    ['3 10 7', /10 = 7 \+ 3|7 \+ 3 = 10/],
    ['4 1 1', /cannot be split evenly/],
    ['4 x', /"x" is not a whole number/],
  ]) {
    await app.field('Numbers to split').fill(numbers)
    await app.button('Split them').click()
    await expect(app.page.getByRole('form').getByRole('status')).toHaveText(verdict)
  }
})

test('presenting fills the screen with large type and no library', async ({ app }) => {
  const isFullScreen = () =>
    app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isFullScreen())
  const typeSize = () => app.page.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize))
  const before = await typeSize()
  await app.page.keyboard.press('F5')
  await expect(app.page.getByRole('navigation', { name: 'Library' })).toBeHidden()
  await expect.poll(isFullScreen).toBe(true)
  expect(await typeSize()).toBeGreaterThan(1.15 * before)
  await app.page.keyboard.press('Escape')
  await expect.poll(isFullScreen).toBe(false)
})
