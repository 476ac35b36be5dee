import nextVitals from 'eslint-config-next/core-web-vitals'
import nextTypeScript from 'eslint-config-next/typescript'

const frameworks = ['react', 'react-*', 'next', 'next/*', '@/app/*', '@/components/*']
const storageAndHttp = ['@prisma/*', 'better-sqlite3', '@trpc/*', 'node:http', 'node:https']
const doors = ['@/server/trpc/*', '@/server/http/*', '@/server/cli/*', '../trpc/*', '../http/*', '../cli/*']

/** Imports point one way: doors, then services, then the engine and the dialog model. */
const layer = (files, ignores, ...patterns) => ({
  files,
  ignores: ['**/*.test.*', ...ignores],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
})

const config = [
  { ignores: ['.next', 'dist', 'data', 'server/**/generated', 'test-results', 'playwright-report', 'next-env.d.ts'] },
  ...nextVitals,
  ...nextTypeScript,
  {
    rules: {
      eqeqeq: ['error', 'smart'],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      // Product pictures come from any host a catalog names, which next/image would have to fetch on the server.
      '@next/next/no-img-element': 'off',
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['**/*.test.*', 'e2e/**'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  layer(['server/**'], ['server/{trpc,http,cli}/**'], {
    group: [...frameworks, ...doors],
    message: 'A service knows nothing of the door it was called through.',
  }),
  layer(
    ['server/engine/**'],
    [],
    { group: [...frameworks, ...storageAndHttp], message: 'The engine is pure.' },
    { regex: '^@/server/(?!engine/|errors$)', message: 'The engine imports no service.' },
  ),
  layer(['dialog/**', 'xml/**'], [], {
    group: [...frameworks, ...storageAndHttp, '@/server/*', 'node:*'],
    message: 'This folder is pure, and shared by browser and server.',
  }),
  layer(['app/**', 'components/**'], [], {
    group: ['@/server/*'],
    allowTypeImports: true,
    message: 'Pages reach the server over tRPC. Import types only.',
  }),
]

export default config
