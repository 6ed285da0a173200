import { ESLint } from 'eslint'
import { expect, test } from 'vitest'

const linter = new ESLint()
const isRefused = async (filePath, code, rule = 'import-x/no-restricted-paths') => {
  const text = filePath.endsWith('.vue') ? `<script setup lang="ts">\n${code}\n</script>\n` : code
  const [{ messages }] = await linter.lintText(text, { filePath })
  return messages.some(({ ruleId }) => ruleId === rule)
}

test.each([
  ['src-shared/numbers/exact.ts', "import '../verify/verify'", true],
  ['src-shared/auction/rule.ts', "import type { Nested } from '../formats/nested'", true],
  ['src-shared/design/draft.ts', "export * from '../explain/words'", true],
  ['src-main/solver/index.ts', "await import('../files/read-file')", true],
  ['src-main/solver/index.ts', "import '@shared/formats/json'", true],
  ['src-main/solver/lists/graph.ts', "import '../search/archive'", true],
  ['src-renderer/explorer/PinList.vue', "import Screen from '../inspector/InspectScreen.vue'", true],
  ['src-renderer/explorer/PinList.vue', "import '../state/market'", false],
  ['src-main/solver/search/archive.ts', "import '../lists/graph'", false],
])('in %s, the linter refuses "%s": %s', { timeout: 60_000 }, async (filePath, code, expected) => {
  expect(await isRefused(filePath, code)).toBe(expected)
})

test.each([
  ['const [a, b] = [1, 2]', true],
  ['for (let a = 0, b = 0; a < 2; a++, b++);', true],
  ['const next = () => (step(), 1)', true],
  ['const [a, b] = pair', false],
])('the linter refuses the statement "%s": %s', async (code, expected) => {
  expect(await isRefused('src-shared/limits.ts', code, 'no-restricted-syntax')).toBe(expected)
})

test.each([
  ['src-shared/game/room.ts', "if (rule.kind === 'simple');", true],
  ['src-renderer/play/PlayScreen.vue', "if (rule?.kind !== 'scores');", true],
  ['src-main/export/csv.ts', "switch (rule.kind) { case 'thresholds': }", true],
  ['src-shared/auction/run.ts', "if (rule.kind === 'simple');", false],
])('in %s, the linter refuses to ask "%s": %s', async (filePath, code, expected) => {
  expect(await isRefused(filePath, code, 'no-restricted-syntax')).toBe(expected)
})
