import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import { config, list } from '@keystone-6/core'
import { getContext } from '@keystone-6/core/context'
import { password, relationship, text } from '@keystone-6/core/fields'
import { releaseName } from '../common/release-names.js'
import { period } from '../fields/period/index.js'
import { checkInternals } from '../keystone/check.js'
import { columnsOf } from '../keystone/columns.js'
import { tableOf } from '../keystone/internals.js'
import { lists, release } from '../lists/index.js'
import { formFieldsOf } from '../records/answers.js'
import { describeLeftOut, recordTypeNamed, trackedType } from '../records/describe.js'
import { assembleLists } from './assemble.js'
import { atlasList } from './atlas-list.js'
import { inAtlasTables } from './later-names.js'
import { parentFieldOf } from './parents.js'

const open = () => true
const next = {
  ...release,
  laterLists: {
    ...release.laterLists,
    ...inAtlasTables({ Kiln: list({ access: open, fields: { heat: text() } }) }),
  },
  laterFields: about => ({
    ...release.laterFields(about),
    ...(about.isRecord && {
      fired: period(),
      kiln: meta => relationship({ ref: releaseName('Kiln', meta.lists) })(meta),
    }),
  }),
}

/** Keystone sets its lists up without a database. */
function contextOf(given, from = next) {
  const assembled = assembleLists(given, from, { runsHooksOnImport: false })
  const db = { provider: 'sqlite', prismaClientOptions: () => ({}) }
  return getContext(config({ db, lists: assembled }), {
    PrismaClient: class {
      $extends() {
        return this
      }
    },
    Prisma: {},
  })
}

const sqlNames = (context, listKey, fieldKey) =>
  [...columnsOf(context, listKey).values()]
    .filter(column => column.fieldKey === fieldKey)
    .map(column => column.sqlName)

test('later lists and fields have their plain names where those are free', () => {
  const context = contextOf(lists)
  expect(tableOf(context, 'Kiln')).toBe('"atlas_Kiln"')
  expect(sqlNames(context, 'Place', 'kiln')).toEqual(['atlas_kiln'])
  expect(context.db).not.toHaveProperty('AtlasKiln')
})

test('a project keeps its own Form, Observation, form and observations', () => {
  const extended = (given, fields) => ({ ...given, fields: { ...given.fields, ...fields } })
  const context = contextOf(
    {
      ...lists,
      Form: list({ access: open, fields: { name: text() } }),
      Observation: list({ access: open, fields: { name: text() } }),
      Place: extended(lists.Place, {
        form: relationship({ ref: 'Form' }),
        observations: text(),
        answers: text(),
      }),
    },
    release,
  )
  const { form } = formFieldsOf(recordTypeNamed(context, 'places'))
  expect(form).toMatchObject({ key: 'atlasForm', relation: { listKey: 'AtlasForm' } })
  expect(sqlNames(context, 'Place', 'form')).toEqual(['form'])
  expect(tableOf(context, 'Observation')).toBe('"Observation"')
  expect(parentFieldOf(recordTypeNamed(context, 'atlasObservations')).relation).toMatchObject({
    listKey: 'Place',
    backField: 'atlasObservations',
  })
})

test('a project keeps its list and its field, and ours keep their tables and columns', () => {
  const context = contextOf({
    ...lists,
    Kiln: list({ access: open, fields: { potter: text() } }),
    Place: { ...lists.Place, fields: { ...lists.Place.fields, kiln: text(), fired: text() } },
  })
  expect(['Kiln', 'AtlasKiln'].map(key => tableOf(context, key))).toEqual([
    '"Kiln"',
    '"atlas_Kiln"',
  ])
  expect(sqlNames(context, 'Place', 'fired')).toEqual(['fired'])
  expect(sqlNames(context, 'Place', 'atlasFired')).toEqual(
    sqlNames(contextOf(lists), 'Place', 'fired'),
  )
  const { fields } = recordTypeNamed(context, 'places')
  expect(fields.filter(({ key }) => /kiln/i.test(key))).toMatchObject([
    { key: 'kiln', kind: 'text', isStandard: false },
    { key: 'atlasKiln', isStandard: true, relation: { listKey: 'AtlasKiln' } },
  ])
})

test('a later list that the project has extended is still the one list', () => {
  const { Kiln } = next.laterLists
  const context = contextOf({
    ...lists,
    Kiln: { ...Kiln, fields: { ...Kiln.fields, fuel: text() } },
  })
  expect(sqlNames(context, 'Kiln', 'fuel')).toEqual(['fuel'])
  expect(context.db).not.toHaveProperty('AtlasKiln')
})

test("map layers gain history beside a project's own `history`, and yield to its `version`", () => {
  const withField = key =>
    contextOf({
      ...lists,
      MapLayer: { ...lists.MapLayer, fields: { ...lists.MapLayer.fields, [key]: text() } },
    })
  const typeOf = (context, type, key) =>
    String(context.graphql.schema.getType(type).getFields()[key]?.type)

  const withHistory = withField('history')
  expect(sqlNames(withHistory, 'MapLayer', 'version')).toEqual(['atlas_version'])
  expect(typeOf(withHistory, 'MapLayer', 'atlasHistory')).toBe('[Revision!]!')
  expect(trackedType(withHistory, 'MapLayer').fields.map(({ key }) => key)).toContain('history')

  const withVersion = withField('version')
  expect(trackedType(withVersion, 'MapLayer')).toBeUndefined()
  expect(sqlNames(withVersion, 'MapLayer', 'atlasVersion')).toEqual(['atlas_version'])
  expect(typeOf(withVersion, 'MapLayerUpdateInput', 'version')).toBe('String')
  expect(typeOf(withVersion, 'MapLayerUpdateInput', 'atlasVersion')).toBe('undefined')
})

test('a record’s periods get wordings, but those that a project adds to our lists need no column', () => {
  const Coin = atlasList({
    fields: { struck: period(), found: period({ access: { read: () => false } }) },
  })
  const Place = { ...lists.Place, fields: { ...lists.Place.fields, abandoned: period() } }
  const context = contextOf({ ...lists, Place, Coin }, release)
  const wordings = name =>
    recordTypeNamed(context, name).fields.filter(({ kind }) => kind === 'wording')
  expect(wordings('coins')).toMatchObject([
    { key: 'struckWording', isGuarded: false },
    { key: 'foundWording', isGuarded: true },
  ])
  expect(wordings('places')).toMatchObject([{ key: 'whenWording' }])
})

test('a field that cannot take part is named', () => {
  const Coin = atlasList({ fields: { secret: password(), ruler: text() } })
  expect(describeLeftOut(contextOf({ ...lists, Coin }))).toEqual([
    'Coin.secret takes no part in history, import or export.',
  ])
})

test('a list cannot take the name of a field that every record has', () => {
  expect(() => atlasList({ fields: { status: text() } })).toThrow('"status"')
})

test('the start-up check names what is missing, and the version that lacks it', async () => {
  const context = contextOf(lists, release)
  delete context.__internal.lists.Revision.fields.title.hooks
  const { version } = createRequire(import.meta.url)('@keystone-6/core/package.json')
  await expect(checkInternals(context)).rejects.toThrow(
    `cannot read the hooks of a field from @keystone-6/core ${version}`,
  )
})
