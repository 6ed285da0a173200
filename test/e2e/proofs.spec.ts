import { caseFile } from '../support/oracle'
import { expect, test } from './app'
import { exportWorkshop } from './workshop-dialog'

/** Opens the library's newest market again from a workshop file, with a changed result. */
async function reopenWith(app, name, change) {
  const { markets, ...header } = JSON.parse(String(await exportWorkshop(app, 'all.afw')))
  const market = markets.at(-1)
  change(market.result)
  // Another precision, so that the result meets none that is stored.
  const copy = { ...market, precision: 0.05, draft: { ...market.draft, name } }
  await app.choose(app.write('changed.afw', { ...header, markets: [copy] }))
  await expect(app.field("Market's name")).toHaveValue(name)
}

test('a figure that rests on HiGHS is not shown, and meets no precision', async ({ app }) => {
  await app.open(caseFile('claims/false-bound'))
  await reopenWith(app, 'On its word', (result) =>
    Object.assign(result, { epsilon: 0.08, solverEpsilon: 0.04 }),
  )
  await expect(app.page.getByTestId('proof')).toContainText('to within 8%')
  await expect(app.page.getByTestId('progress')).toHaveText('Stopped short of the precision asked for')
  await expect(app.page.locator('footer.status')).not.toContainText(/HiGHS|within 4%/)
})

test('a result of the first release that could rest on HiGHS is solved again', async ({ app }) => {
  await app.open(caseFile('claims/false-bound'))
  await reopenWith(app, 'From before', (result) => delete result.isSelfProved)
  await app.solved()
  await expect(app.page.getByTestId('progress')).toHaveText(/^Solved/)
})
