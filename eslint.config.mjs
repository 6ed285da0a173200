import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import typescript from 'typescript-eslint'

const forbid = (files, group, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
})
const platform = ['node:*', 'electron', 'better-sqlite3']

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/recommended'],
  prettier,
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    // The type checker reports undefined names; users' text is never rendered as markup.
    rules: { 'no-undef': 'off', 'vue/no-v-html': 'error' },
  },
  {
    files: ['src-*/**/*.{ts,vue}', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  forbid(
    ['src-shared/**'],
    [...platform, 'vue', '**/src-main/**', '**/src-renderer/**', '**/scripts/**'],
    'src-shared is pure TypeScript.',
  ),
  forbid(
    ['src-renderer/**'],
    [...platform, '**/src-main/**', '**/scripts/**'],
    'The window reaches the main process only through the API.',
  ),
  forbid(['src-main/**'], ['**/src-renderer/**', '**/scripts/**'], 'Move what is needed to src-shared.'),
  forbid(
    ['src-main/solver/**'],
    [
      ...platform,
      ...['src-renderer', 'scripts', 'jobs', 'store', 'cli', 'import', 'export', 'app'].map(
        (folder) => `**/${folder}/**`,
      ),
    ],
    'The solver imports only src-shared.',
  ),
)
