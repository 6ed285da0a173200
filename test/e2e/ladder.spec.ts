import { readFileSync } from 'node:fs'
import { expect, test } from './app'

test('the ladder offers simple terms for a floor, which can be rounded, typed and kept', async ({ app }) => {
  await app.open(JSON.parse(readFileSync('test/cases/town.json', 'utf8')))
  await app.field('Floor').fill('97%')
  const ladder = () => app.region('Simpler rules')
  await expect(ladder()).toContainText('prices sitting on the few listed values', { timeout: 30_000 })
  await ladder().getByRole('button', { name: 'Reserves and credits' }).click()
  await expect(app.region('Selected auction')).toContainText('Only rules with reserves and credits')
  await app.button('Round the terms').click()
  const credit = 'Credit for Local builder from the north quarter'
  await expect(app.field(credit)).toHaveValue(/^\d+$/)
  await expect(app.region('Selected auction')).not.toContainText('miss that floor')

  await app.enter(credit, '12.5%')
  await expect(app.field(credit)).toHaveValue('12.5')
  await app.enter(credit, '0')
  for (const name of ['Incumbent regional property developer', 'Local builder from the north quarter'])
    await app.enter(`Reserve for ${name}`, '850000')
  // Only the incumbent's highest value, one in ten, reaches it.
  await app.expectTotals('€85,000', '€85,000')
  await expect(app.region('Selected auction')).toContainText('miss that floor')
  await app.saved()
  await app.restart()
  await app.expectTotals('€85,000', '€85,000')
})
