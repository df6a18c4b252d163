import type { RecordType } from '../../../records/record-type.js'
import { describeService, mediaTypes } from './documents.js'
import { defaultLimit, maxLimit } from './parameters.js'

const text = { type: 'string' }
const count = { type: 'integer', minimum: 0 }
const listOf = (items: object) => ({ type: 'array', items })
const schema = (name: string) => ({ $ref: `#/components/schemas/${name}` })
const links = listOf(schema('link'))
const record = (required: object, optional: object = {}) => ({
  type: 'object',
  required: Object.keys(required),
  properties: { ...required, ...optional },
})

const schemas = {
  link: record({ href: text, rel: text }, { type: text, title: text }),
  exception: record({ code: text }, { description: text }),
  landingPage: record({ links }, { title: text, description: text }),
  conformance: record({ conformsTo: listOf(text) }),
  definition: { type: 'object' },
  collection: record(
    { id: text, links },
    {
      title: text,
      description: text,
      itemType: text,
      crs: listOf(text),
      extent: { type: 'object' },
    },
  ),
  collections: record({ links, collections: listOf(schema('collection')) }),
  feature: record(
    {
      type: { ...text, enum: ['Feature'] },
      id: text,
      geometry: { type: 'object', nullable: true },
      properties: { type: 'object' },
    },
    { links },
  ),
  features: record(
    { type: { ...text, enum: ['FeatureCollection'] }, features: listOf(schema('feature')) },
    {
      links,
      timeStamp: { ...text, format: 'date-time' },
      numberMatched: count,
      numberReturned: count,
    },
  ),
}

const inQuery = (name: string, description: string, schema: object) => ({
  name,
  in: 'query',
  description,
  required: false,
  style: 'form',
  explode: false,
  schema,
})

const parameters = {
  f: inQuery('f', 'The format of the answer.', { ...text, enum: ['json'] }),
  bbox: inQuery(
    'bbox',
    'West, south, east and north in WGS 84 degrees. Features with no geometry match too.',
    { ...listOf({ type: 'number' }), minItems: 4, maxItems: 6 },
  ),
  datetime: inQuery(
    'datetime',
    'A time or interval that the period overlaps, in RFC 3339 or as EDTF dates or years. ' +
      'Features with no period match too.',
    text,
  ),
  limit: inQuery('limit', 'The most features on one page.', {
    type: 'integer',
    minimum: 1,
    maximum: maxLimit,
    default: defaultLimit,
  }),
  after: inQuery('after', 'The id after which the page starts, as in a `next` link.', text),
  featureId: { name: 'featureId', in: 'path', required: true, schema: text },
}

function operation(
  operationId: string,
  summary: string,
  answer: [keyof typeof mediaTypes, keyof typeof schemas],
  parameterNames: (keyof typeof parameters)[] = [],
) {
  const response = (description: string, [type, name]: typeof answer) => ({
    description,
    content: { [mediaTypes[type]]: { schema: schema(name) } },
  })
  const failure = (description: string) => response(description, ['json', 'exception'])
  const refer = (name: string) => ({ $ref: `#/components/parameters/${name}` })
  const responses = {
    200: response(summary, answer),
    400: failure('A parameter is unknown or has a bad value.'),
    404: failure('There is no such resource, or the caller may not see it.'),
    500: failure('The server failed.'),
  }
  return {
    get: { operationId, summary, parameters: [...parameterNames, 'f'].map(refer), responses },
  }
}

function pathsOf({ name: id, labels, listKey }: RecordType) {
  const plural = id[0].toUpperCase() + id.slice(1)
  const path = `/collections/${id}`
  const filters = ['bbox', 'datetime', 'limit', 'after'] as const
  return {
    [path]: operation(`describe${plural}`, `About the ${id}`, ['json', 'collection']),
    [`${path}/items`]: operation(
      `get${plural}`,
      labels.many,
      ['geojson', 'features'],
      [...filters],
    ),
    [`${path}/items/{featureId}`]: operation(
      `get${listKey}`,
      `One of the ${id}`,
      ['geojson', 'feature'],
      ['featureId'],
    ),
  }
}

/** Refers to nothing outside itself, so that it can be read offline. */
export function apiDefinition(base: string, types: RecordType[]) {
  return {
    openapi: '3.0.3',
    info: { ...describeService(types), version: '1.0.0' },
    servers: [{ url: base }],
    security: [{}, { sessionToken: [] }],
    paths: Object.assign(
      {
        '/': operation('getLandingPage', 'The landing page', ['json', 'landingPage']),
        '/api': operation('getDefinition', 'This definition', ['openapi', 'definition']),
        '/conformance': operation('getConformance', 'Conformance classes', ['json', 'conformance']),
        '/collections': operation('getCollections', 'The collections', ['json', 'collections']),
      },
      ...types.map(pathsOf),
    ),
    components: {
      schemas,
      parameters,
      securitySchemes: { sessionToken: { type: 'http', scheme: 'bearer' } },
    },
  }
}
