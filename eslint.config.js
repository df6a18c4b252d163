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

/** Each folder imports only from those in later rows. */
const layers = [
  ['cli'],
  ['server'],
  ['site', 'exchange', 'atlas'],
  ['lists'],
  ['store'],
  ['records'],
  ['fields'],
  ['keystone'],
  ['work'],
  ['forms'],
  ['common'],
  ['geo', 'chrono'],
  ['errors'],
]
const firstPure = layers.findIndex(([name]) => name === 'forms')
const serverSide = layers.slice(0, firstPure).flat()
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
  { linterOptions: { reportUnusedDisableDirectives: 'error' } },
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['views/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  layers.flatMap((layer, at) =>
    layer.map(name =>
      forbid(
        [`${name}/**`],
        folders(...layers.slice(0, at).flat(), 'views'),
        ...(at < firstPure
          ? []
          : [packages(...keystone, ...databases, 'react', 'ol(/|$)', 'node:')]),
      ),
    ),
  ),
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['keystone/**', '**/*.test.*'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'Identifier[name=/^(__internal|__getNames|__ks.*|_activeProvider|_engineConfig|_runtimeDataModel)$/]',
          message: 'Private parts of Keystone and Prisma are read in keystone/ alone.',
        },
      ],
    },
  },
  forbid(['views/**'], folders(...serverSide), packages(...databases, '@keystone-ui/')),
  forbid(['views/classic/**'], folders(...serverSide), packages(...databases, '@keystar/')),
  forbid(['views/map/**'], folders(...serverSide), packages(...keystone, ...databases)),
)
