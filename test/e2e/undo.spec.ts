import { expect, test } from './app'

test('Undo reverses the last change of any kind, shows its place, and outlasts a look at another market', async ({
  app,
}) => {
  const { keyboard } = app.page
  const bidders = app.page.getByRole('group', { name: 'Part of the market' })
  const reserve = app.page.getByLabel(/^Reserve for/).first()
  const expectScreen = (name) => expect(app.button(name)).toHaveAttribute('aria-current', 'page')
  await app.page.evaluate(() => {
    const { animate } = Element.prototype
    Element.prototype.animate = function (...given) {
      window.marked = this.ariaLabel ?? this.textContent
      return animate.apply(this, given)
    }
  })
  const expectMarked = (name) => expect.poll(() => app.page.evaluate(() => window.marked)).toContain(name)

  await app.begin('A site with a strong bidder')
  const market = await app.field("Market's name").inputValue()
  await bidders.getByRole('button').nth(1).click()
  const removed = await app.field("Bidder's name").inputValue()
  await app.button('Remove bidder').click()
  await bidders.getByRole('button').first().click()
  await app.button('Explore').click()
  await app.solved()
  await app.page.getByRole('button', { name: /^Today: / }).click()
  await reserve.fill('123456')
  await reserve.press('Enter')
  await reserve.blur()
  for (let press = 0; press < 3; press++) await keyboard.press('ArrowRight')
  await expect(reserve).toHaveCount(0)
  await keyboard.press('ControlOrMeta+Z')
  await expect(reserve).toHaveValue('123456')
  await expectMarked('Terms')

  await app.lesson('Figure 2: a dented frontier')
  await expect(app.button('Undo')).toBeDisabled()
  await app.lesson(market)
  await app.menu('undo')
  await expect(reserve).toHaveValue('0')
  await app.button('Undo').click()
  await expectScreen('Explore')
  await app.button('Undo').click()
  await expectScreen('Design')
  await expect(app.field("Bidder's name")).toHaveValue(removed)
  await expectMarked(removed)
  await expect(app.button('Undo')).toBeDisabled()

  for (let press = 0; press < 3; press++) await keyboard.press('ControlOrMeta+Shift+Z')
  await expectScreen('Explore')
  await expect(reserve).toHaveValue('123456')
})
