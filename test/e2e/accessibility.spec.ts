import axe from 'axe-core'
import { expect, test } from './app'

for (const theme of ['light', 'dark']) {
  test(`no screen has a serious finding in the ${theme} theme`, async ({ app }) => {
    await app.menu(`theme:${theme}`)
    await expect(app.page.locator('html')).toHaveCSS('color-scheme', theme)
    await app.page.evaluate(axe.source)
    const check = async (screen) => {
      await expect(app.page.getByTestId('proof')).toBeVisible()
      const { violations } = await app.page.evaluate(() =>
        window.axe.run({ preload: false, resultTypes: ['violations'] }),
      )
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
      expect
        .soft(
          serious.map(
            ({ id, nodes }) => `${screen}: ${id}: ${nodes[0].html.slice(0, 150)} ${nodes[0].failureSummary}`,
          ),
        )
        .toEqual([])
    }
    const visit = async (...buttons) => {
      for (const name of buttons) {
        await app.page
          .getByRole('main')
          .or(app.page.getByRole('banner'))
          .getByRole('button', { name, exact: true })
          .click()
        await check(name)
      }
    }
    await visit(
      'Pin',
      'Layers',
      'Table',
      'Export',
      'Inspect',
      'Map',
      'Try your own',
      'Play',
      'Design',
      'Details',
    )
    await app.button('Check').click()
    await expect(app.region('What if we are wrong?').getByRole('table')).toBeVisible()
    await visit('Check', 'Game')
    await app.field('Rule of round 1').selectOption('The chosen rule')
    await app.button('Start the game').click()
    await app.page.getByText('The rule in full').click()
    for (let turn = 0; turn < 2; turn++) await visit('Show my value', 'Stay out')
    await visit('Open the bids', 'Results so far')
    await app.lesson('Auctions as matchings')
    await visit('Explore', 'Inspect', 'Design', 'Correlation', 'Edit the joint table')
    await app.lesson('Ironing')
    await visit('Design')
    await app.enter('Weight 2', 'oops')
    await check('an invalid edit')
    await app.choose('test/fixtures/tables/bids.csv')
    await expect(app.button('Import')).toBeEnabled()
    await check('Import')
    await app.button('Cancel').click()
    await app.button('New market').click()
    await check('New market')
    await app.button('A site with a strong bidder').click()
    await app.named('A site with a strong bidder')
    await visit('Local builder 2', 'Details')
    await app.field('We are').selectOption('buying')
    await app.field('What').selectOption('slots')
    await check('a purchase with no own value')
    await visit('Explore', 'Present')
  })
}
