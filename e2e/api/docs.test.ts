import fs from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { adminLogin, providers, startCms } from '../support/server.js'

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...fs.readdirSync('docs').map(name => `docs/${name}`),
]
  .filter(file => file.endsWith('.md'))
  .map(file => ({ file, text: fs.readFileSync(file, 'utf8') }))

const examples = pages.flatMap(({ file, text }) =>
  [...text.matchAll(/```graphql\n(.*?)```/gs)].map(([, query], index) => ({
    name: `${file}, example ${index + 1}`,
    query,
  })),
)

describe.each(providers)('the GraphQL examples on %s', provider => {
  let cms, variables
  beforeAll(async () => {
    cms = await startCms({ provider, env: { SAMPLE_DATA: 'true' } })
    const { regions, routes } = await cms.anonymous.run(`{
      regions(where: { title: { contains: "Latium" } }) { id }
      routes(where: { title: { contains: "Appia" } }) { id }
    }`)
    variables = { ...adminLogin, regionId: regions[0].id, routeId: routes[0].id }
  })
  afterAll(() => cms.stop())

  test.each(examples)('$name finds something among the samples', async ({ query }) => {
    const caller = query.startsWith('mutation') ? cms.admin : cms.anonymous
    for (const found of Object.values(await caller.run(query, variables))) {
      expect([null, 0, [], {}]).not.toContainEqual(found)
    }
  })
})

test.each(pages)('the links in $file lead somewhere', ({ file, text }) => {
  const anchorsOf = (page: string) =>
    [...fs.readFileSync(page, 'utf8').matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, to, anchor]) => {
      const target = to ? path.join(path.dirname(file), to) : file
      return !fs.existsSync(target) || (anchor && !anchorsOf(target).includes(anchor))
    },
  )
  expect(broken.map(([link]) => link)).toEqual([])
})
