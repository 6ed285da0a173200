import { caseFile } from '../support/oracle'
import { expect, test } from './app'
import { clippedAmounts, visibleNames } from './clipping'

const TOWN = caseFile('town')

for (const size of [
  [1280, 720],
  [1024, 640],
]) {
  test(`at ${size.join('×')} no amount is clipped, and the builders can be told apart`, async ({ app }) => {
    await app.resize(size)
    await app.open(TOWN)
    const check = async (screen) => {
      if (screen !== 'Present') await app.solved()
      await app.page.evaluate(
        () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
      )
      const { found, checked } = await app.page.evaluate(clippedAmounts)
      expect.soft(found, screen).toEqual([])
      expect(checked, screen).toBeGreaterThan(3)
      const builders = (await app.page.evaluate(visibleNames)).filter(({ name }) => name.startsWith('Local'))
      const nameless = builders.filter(({ name, seen }) => !seen.includes(name.split(' ')[4]))
      expect.soft(nameless, screen).toEqual([])
      return builders.length
    }
    const visit = async (name) => {
      await app.button(name).click()
      return check(name)
    }

    await app.button('Pin').click()
    await app.field('Floor').fill('99.9%')
    await expect(app.button('Pin')).toBeEnabled()
    await visit('Pin')
    await app.button('Layers').click()
    await app.page.getByRole('menuitemcheckbox', { name: 'Textbook auctions' }).check()
    await app.page.keyboard.press('Escape')
    await check('Textbook auctions')
    await visit('Table')
    expect(await visit('Inspect')).toBeGreaterThanOrEqual(8)
    await visit('Map')
    await app.field('Compare with').selectOption({ index: 1 })
    await check('Compare maps')
    await app.button('Table').click()
    await check('Compare tables')
    await visit('Try your own')
    await visit('Play')
    for (const { name } of TOWN.bidders)
      await expect.soft(app.field(`Bid of ${name}`)).toBeInViewport({ ratio: 1, timeout: 1000 })
    await app.button('Simulate').click()
    await expect(app.page.getByTestId('averages')).toContainText('10,000')
    await check('Simulation')
    await app.button('Explore').click()
    await app.field('Today’s auction').selectOption('First price')
    await app.button('Check').click()
    await expect(app.region('What if we are wrong?')).toContainText('Gain over today')
    await expect(app.region('What if we are wrong?')).not.toContainText('…', { timeout: 60_000 })
    await check('Check')
    await app.button('Game').click()
    await app.field('Rule of round 1').selectOption('The chosen rule')
    await app.button('Start the game').click()
    await expect(app.page.getByTestId('terms')).toBeVisible()
    await check('Game')
    expect(await visit('Design')).toBe(4)
    for (const name of ['+ Add bidder', ...TOWN.bidders.map(({ name }) => name)])
      await expect(app.button(name)).toBeInViewport({ ratio: 1 })
    await app.button(TOWN.bidders[1].name).click()
    await app.field('Described as').selectOption('Two peaks')
    await app.enter('Lowest', '250000')
    await app.enter('Highest', '975000')
    await check('Family')
    await app.region('Market').getByRole('button', { name: 'Correlation' }).click()
    await check('Correlation')
    for (const bidder of [4, 3, 0]) {
      await app.button(TOWN.bidders[bidder].name).click()
      await app.button('Remove bidder').click()
    }
    await app.region('Market').getByRole('button', { name: 'Correlation' }).click()
    await visit('Edit the joint table')
    await visit('Explore')
    await visit('Present')
  })
}

test('the check for clipping finds a cut field and a cut figure', async ({ app }) => {
  await app.open(TOWN)
  await app.field('Floor').fill('600000')
  await app
    .field('Floor')
    .evaluate((field) => (field.style.cssText = 'flex: none; min-width: 0; width: 3rem'))
  await app.page
    .getByTestId('welfare')
    .evaluate((figure) => (figure.style.cssText = 'display: block; width: 2rem; overflow: hidden'))
  expect((await app.page.evaluate(clippedAmounts)).found).toEqual([
    expect.stringMatching(/^€6\d\d,\d{3} in/),
    '600000 in the field Floor',
  ])
})

test('Floor is one Tab and Enter away, and the library is one stop', async ({ app }) => {
  const { keyboard } = app.page
  await keyboard.press('Tab')
  await expect(app.button('Skip to the screen')).toBeInViewport()
  await keyboard.press('Enter')
  await expect(app.field('Floor')).toBeFocused()

  const entries = app.page
    .getByRole('navigation', { name: 'Library' })
    .getByRole('listitem')
    .getByRole('button')
  await app.field('Search the library').focus()
  await keyboard.press('Tab')
  await expect(entries.and(app.page.locator('[aria-current=true]'))).toBeFocused()
  await keyboard.press('End')
  await expect(entries.last()).toBeFocused()
  await keyboard.press('Shift+Tab')
  await expect(app.field('Search the library')).toBeFocused()
})
