import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from '../support/browser.js'
import { graphqlClient } from '../support/graphql.js'
import { createPostgresDatabase, startPostgres } from '../support/postgres.js'
import { root } from '../support/projects.js'
import { scratchFolder } from '../support/server.js'
import { placeAndSaveFind } from './place-point.js'
import { copyProject, keystoneIsReady, type Project, projectIn, tarball } from './project.js'

const { devDependencies } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'))

/** What any core 8 project has: no sign-in, and nothing on this package's behalf. */
const dependencies = Object.fromEntries(
  [
    '@keystone-6/core',
    '@prisma/adapter-better-sqlite3',
    '@prisma/adapter-pg',
    '@prisma/client',
    '@types/node',
    '@types/react',
    'better-sqlite3',
    'prisma',
    'typescript',
  ].map(name => [name, devDependencies[name]]),
)

const lines = (command, args) =>
  execFileSync(command, args, { cwd: root, encoding: 'utf8' }).trim().split('\n')

test('the tarball holds compiled code with its types, and no tests, data or leftovers', () => {
  const files = lines('tar', ['-tzf', tarball()]).map(file => file.replace('package/', ''))
  const strays =
    /\.(test|spec)\.|\.(db|map|tgz|tsbuildinfo)$|^\.env$|(^|\/)(e2e|bench|data|generated|node_modules|\.keystone|\.next)\//
  expect(files.filter(file => strays.test(file))).toEqual([])
  const modules = files.filter(file => /^dist\/.*\.js$/.test(file))
  expect(modules).toContain('dist/index.js')
  expect(modules.filter(file => !files.includes(file.replace(/js$/, 'd.ts')))).toEqual([])
})

test.describe.serial("in someone's core 8 project", () => {
  let project: Project
  let postgres: Awaited<ReturnType<typeof startPostgres>>

  async function emptyDatabase(provider) {
    if (provider === 'postgresql')
      return { DATABASE_URL: await createPostgresDatabase(postgres.url) }
    return { DATABASE_URL: `file:${path.join(scratchFolder(), 'keystone.db')}` }
  }

  const placeWith = (command, page, env) =>
    project.serve(command, keystoneIsReady, env, async url => {
      await placeAndSaveFind(page, url, graphqlClient(url))
      await page.close() // or it would complain of the server's going
    })

  async function buildAndPlace(page, env) {
    await project.run('npx keystone build && npx prisma db push', env)
    await placeWith('npx keystone start', page, env)
  }

  test.beforeAll(async () => {
    postgres = await startPostgres()
    project = copyProject('core8', { type: 'module', dependencies })
    expect(await project.run(`npm install "${tarball()}"`)).not.toContain('ERESOLVE')
  })
  test.afterAll(() => postgres.remove())

  test('the options are typed, and the older design system is not installed', async () => {
    await project.run(
      'npx tsc --noEmit --strict --skipLibCheck --module nodenext keystone.ts wrong-options.ts',
    )
    expect(project.has('node_modules/@keystone-ui')).toBe(false)
  })

  test('a bad option stops the start, naming the list, the field and the rule', async () => {
    const { status, output } = await project.attempt('npx keystone build --no-ui', { ZOOM: '99' })
    expect(status).not.toBe(0)
    expect(output).toMatch(/Find\.location.*zoom.*24/)
  })

  for (const provider of ['sqlite', 'postgresql']) {
    test(`keystone build, on ${provider}`, async ({ page }) => {
      const env = await emptyDatabase(provider)
      await buildAndPlace(page, env)
      expect(await project.run('npx keystone-atlas reindex', env)).toContain(
        'Find.location: 1 row, 0 rebuilt',
      )
    })

    test(`keystone dev, on ${provider}`, async ({ page }) => {
      await placeWith('npx keystone dev', page, await emptyDatabase(provider))
    })
  }

  test('installed from a git URL', async ({ page }) => {
    // A repository of the working tree, so that uncommitted work is tested too.
    const repository = projectIn(scratchFolder())
    for (const file of lines('git', ['ls-files', '--cached', '--others', '--exclude-standard'])) {
      const source = path.join(root, file)
      if (fs.existsSync(source)) fs.cpSync(source, path.join(repository.folder, file))
    }
    await repository.run(
      'git init -q && git add . && git -c user.name=Test -c user.email=test@example.org commit -qm Test',
    )

    await project.run('npm uninstall keystone-atlas')
    expect(project.has('node_modules/keystone-atlas')).toBe(false)
    await project.run(`npm install "git+file://${repository.folder}"`)
    expect(project.has('node_modules/keystone-atlas/dist/index.d.ts')).toBe(true)
    await buildAndPlace(page, await emptyDatabase('sqlite'))
  })
})
