import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

const folders = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'Imports point one way: see docs/architecture.md.',
})
const packages = (...prefixes) => ({
  regex: `^(${prefixes.join('|')})`,
  message: 'This folder must not depend on that library: see docs/architecture.md.',
})
const forbid = (files, ...patterns) => ({
  files,
  ignores: ['**/*.test.*'],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
})

const serverSide = ['cli', 'server', 'lists', 'exchange', 'fields']
const keystone = ['@keystone-6/', '@keystone-ui/', '@keystar/', 'next(/|$)']
const databases = ['@prisma/', 'better-sqlite3', 'pg$']

export default defineConfig(
  globalIgnores([
    '**/dist/',
    '**/.keystone/',
    '**/generated/',
    '.cache/',
    'data/',
    'test-results/',
  ]),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['views/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  forbid(
    ['geo/**', 'chrono/**'],
    folders(...serverSide, 'views'),
    packages(...keystone, ...databases, 'react', 'ol(/|$)', 'node:'),
  ),
  forbid(['fields/**'], folders('cli', 'server', 'lists', 'exchange', 'views')),
  forbid(['lists/**', 'exchange/**'], folders('cli', 'server', 'views')),
  forbid(['server/**'], folders('cli', 'views')),
  forbid(['cli/**'], folders('views')),
  forbid(['views/**'], folders(...serverSide), packages(...databases, '@keystone-ui/')),
  forbid(['views/classic/**'], folders(...serverSide), packages(...databases, '@keystar/')),
  forbid(['views/map/**'], folders(...serverSide), packages(...keystone, ...databases)),
)
