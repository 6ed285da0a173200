import { expect, test } from './app'

const LESSON = 'Figure 2: a dented frontier'

/** Two presses at one place, counted as the system counts them. The app may answer the first in between. */
async function doubleClick({ page }, target, between = async () => {}) {
  await target.hover()
  await page.mouse.down({ clickCount: 1 })
  await page.mouse.up({ clickCount: 1 })
  await between()
  await page.mouse.down({ clickCount: 2 })
  await page.mouse.up({ clickCount: 2 })
}

const ownMarkets = (app) =>
  app.page.getByRole('navigation', { name: 'Library' }).getByRole('list').first().getByRole('button')
const rows = (app) => app.page.getByRole('button', { name: /^Remove value \d+$/ })

/** Records each event of a press that reaches the page, whatever is under the pointer. */
async function watchPresses({ page }) {
  await page.evaluate(() => {
    window.presses = []
    for (const type of ['pointerdown', 'mousedown', 'pointerup', 'click', 'dblclick'])
      document.addEventListener(type, () => window.presses.push(type), { capture: true })
  })
  return () => page.evaluate(() => window.presses.splice(0))
}

test('the second click of a double click never lands on what the first one brought', async ({ app }) => {
  await app.button('Design').click()
  const presses = await watchPresses(app)
  const undo = app.button('Undo').first()
  async function expectOneClick(target, between, isUndoable = false) {
    await presses()
    await doubleClick(app, target, between)
    expect(await presses()).toEqual(['pointerdown', 'mousedown', 'pointerup', 'click'])
    await expect(undo).toBeEnabled({ enabled: isUndoable })
  }
  const details = app.button('Details')
  await details.click()
  await expectOneClick(app.button('Duplicate market'), () => app.named(`${LESSON} (copy)`))
  await details.click()
  await app.button('Duplicate market').click()
  await app.named(`${LESSON} (copy) (copy)`)
  await details.click()
  await expectOneClick(app.button('Delete market'), () => app.named(`${LESSON} (copy)`), true)
  await expect(rows(app)).toHaveCount(2)
  await expectOneClick(app.page.getByRole('log').getByRole('button', { name: 'Undo' }), () =>
    app.named(`${LESSON} (copy) (copy)`),
  )
  // What could be undone was the deletion, and no edit of the market that took its place.
  await app.lesson(`${LESSON} (copy)`)
  await expect(undo).toBeDisabled()
  const dialog = app.page.getByRole('dialog')
  await expectOneClick(app.button('New market'), () => dialog.waitFor())
  await expectOneClick(dialog.getByRole('button', { name: 'Three licences' }), () =>
    app.named('Three licences'),
  )

  // Here the second click comes before the app has answered the first.
  await details.click()
  await app.button('Duplicate market').dblclick()
  await app.named('Three licences (copy)')
  await expect(ownMarkets(app)).toHaveCount(4)
})

test('quick clicks on one stepper all count, and a double click removes one row and selects a word', async ({
  app,
}) => {
  await app.button('Design').click()
  await app.button('Add a value').click({ clickCount: 3 })
  await expect(rows(app)).toHaveCount(5)
  await app.button('Remove value 1').dblclick()
  await expect(rows(app)).toHaveCount(4)
  await app.button('Undo').click({ clickCount: 3 })
  await expect(rows(app)).toHaveCount(3)

  // Separate clicks at one place are all meant, and each has its `pointerdown`.
  const presses = await watchPresses(app)
  await app.button('Remove value 1').click()
  await app.button('Remove value 1').click()
  await expect(rows(app)).toHaveCount(1)
  expect((await presses()).filter((type) => type === 'pointerdown')).toHaveLength(2)

  const name = app.field("Market's name")
  await name.dblclick({ position: { x: 25, y: 12 } })
  expect(
    await name.evaluate((field) => field.value.slice(field.selectionStart, field.selectionEnd).trim()),
  ).toBe('Figure')
})
