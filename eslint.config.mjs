import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript'
import imports from 'eslint-plugin-import-x'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import typescript from 'typescript-eslint'
import { zones } from './eslint.layers.mjs'

const forbid = (files, group, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
})
const platform = ['node:*', 'electron', 'better-sqlite3']
const packedStatements = [
  {
    selector: 'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]',
    message: 'Declare each name in a statement of its own.',
  },
  { selector: 'SequenceExpression', message: 'Write a statement for each step, without the comma operator.' },
]
const RULE_KIND = '/^(thresholds|scores|simple|first-price)$/'
const askingTheKind = [
  `BinaryExpression[left.property.name="kind"][right.value=${RULE_KIND}]`,
  `BinaryExpression[left.expression.property.name="kind"][right.value=${RULE_KIND}]`,
  `BinaryExpression[left.name="kind"][right.value=${RULE_KIND}]`,
  `SwitchCase[test.value=${RULE_KIND}]`,
].map((selector) => ({ selector, message: 'Run the rule, or ask the model; see docs/development.md.' }))
const mayAskTheKind = [
  'src-shared/{auction,formats,verify}/**',
  'src-main/{solver,import}/**',
  'src-shared/explain/{words,slice}.ts',
  'src-shared/clause/clause.ts',
  'src-main/export/workbook.ts',
  'src-main/cli/describe-mechanism.ts',
  'src-renderer/explorer/RuleLadder.vue',
  'src-renderer/report/ReportPage.vue',
]

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/recommended'],
  prettier,
  { rules: { 'no-restricted-syntax': ['error', ...packedStatements] } },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    // The type checker reports undefined names; users' text is never rendered as markup.
    rules: {
      'no-undef': 'off',
      'vue/no-v-html': 'error',
      'vue/no-restricted-syntax': ['error', ...packedStatements, ...askingTheKind],
    },
  },
  {
    files: ['src-*/**/*.{ts,vue}'],
    ignores: mayAskTheKind,
    rules: { 'no-restricted-syntax': ['error', ...packedStatements, ...askingTheKind] },
  },
  {
    files: ['src-*/**/*.{ts,vue}', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src-*/**/*.{ts,vue}'],
    plugins: { 'import-x': imports },
    settings: {
      'import-x/resolver-next': [
        createTypeScriptImportResolver({ project: `${import.meta.dirname}/tsconfig.json` }),
      ],
    },
    rules: { 'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }] },
  },
  // The host sets a kernel's exported globals.
  { files: ['**/*.as.ts'], rules: { 'no-unassigned-vars': 'off' } },
  forbid(['src-shared/**'], [...platform, 'vue'], 'src-shared is pure TypeScript.'),
  forbid(['src-renderer/**'], platform, 'The window reaches the main process only through the API.'),
  forbid(['src-main/solver/**'], platform, 'The solver is pure TypeScript.'),
)
