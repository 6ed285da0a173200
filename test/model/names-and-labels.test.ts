import { randomLcg } from 'd3-random'
import { expect, test } from 'vitest'
import { placeLabels } from '../../src-renderer/chart/labels'
import { nameParts, shortName } from '../../src-renderer/ui/name-parts'
import { caseFile } from '../support/oracle'

test.each([
  [caseFile('town').bidders.map(({ name }) => name)],
  [
    ['north 1', 'north 2', 'south 1', 'south 2'].map(
      (end) => `Builder from the ${end.replace(' ', ' quarter, lot ')}`,
    ),
  ],
  [['', ' (copy)', ' (copy) (copy)'].map((end) => `Sale of the old gasworks site${end}`)],
  [['北', '南'].map((end) => `${'地元の建設会社'.repeat(5)}${end}`)],
])('shortened names stay unlike each other: %j', (names) => {
  const short = names.map((name) => shortName(name, names, 20))
  expect(new Set(short).size).toBe(names.length)
  for (const [at, name] of names.entries()) {
    expect(
      nameParts(name, names)
        .map(({ text }) => text)
        .join(''),
    ).toBe(name)
    expect(short[at].length).toBeLessThanOrEqual(28)
  }
})

test('no label covers another or a named point, or leaves the plot, even when the points coincide', () => {
  const random = randomLcg(0.9)
  const plot = { x: 50, y: 20, width: 480, height: 360 }
  for (let run = 0; run < 200; run++) {
    const spread = run % 4 ? 60 * random() : 0
    const x = 60 + 400 * random()
    const y = 30 + 280 * random()
    const labels = Array.from({ length: 6 }, () => ({
      at: [x + spread * random(), y + spread * random()],
      width: 40 + 130 * random(),
      height: 16,
      side: [1, -1] as [number, number],
    }))
    const boxes = placeLabels(labels, plot, 13, [])
    expect(boxes).not.toContain(undefined)
    const points = labels.map(({ at }) => ({ x: at[0], y: at[1], width: 0, height: 0 }))
    for (const a of boxes) {
      expect(a.x >= 50 && a.y >= 20 && a.x + a.width <= 530 && a.y + a.height <= 380).toBe(true)
      const covered = [...boxes, ...points].filter(
        (b) =>
          b !== a &&
          a.x < b.x + b.width &&
          b.x < a.x + a.width &&
          a.y < b.y + b.height &&
          b.y < a.y + a.height,
      )
      expect(covered).toEqual([])
    }
  }
})
