import type { RecordType } from '../../../records/record-type.js'

export const mediaTypes = {
  json: 'application/json',
  geojson: 'application/geo+json',
  openapi: 'application/vnd.oai.openapi+json;version=3.0',
}

export type Link = { rel: string; type: string; title: string; href: string }

const crs84 = 'http://www.opengis.net/def/crs/OGC/1.3/CRS84'

const inWords = new Intl.ListFormat('en-GB')

export function describeService(types: RecordType[]) {
  const kinds = types.map(({ labels }, at) => (at === 0 ? labels.many : labels.many.toLowerCase()))
  return {
    title: 'Keystone Atlas',
    description: `${inWords.format(kinds)}, as OGC API - Features.`,
  }
}

export const conformance = {
  conformsTo: ['core', 'oas30', 'geojson'].map(
    name => `http://www.opengis.net/spec/ogcapi-features-1/1.0/conf/${name}`,
  ),
}

export function link(
  rel: string,
  type: keyof typeof mediaTypes,
  title: string,
  href: string,
): Link {
  return { rel, type: mediaTypes[type], title, href }
}

export function landingPage(base: string, types: RecordType[]) {
  return {
    ...describeService(types),
    links: [
      link('self', 'json', 'This document', base),
      link('service-desc', 'openapi', 'The API definition', `${base}/api`),
      link('conformance', 'json', 'Conformance classes', `${base}/conformance`),
      link('data', 'json', 'The collections', `${base}/collections`),
    ],
  }
}

export function describeCollection(base: string, type: RecordType, bbox: number[] | null) {
  const { name: id, description } = type
  const title = type.labels.many
  return {
    id,
    title,
    description,
    itemType: 'feature',
    crs: [crs84],
    ...(bbox && { extent: { spatial: { bbox: [bbox], crs: crs84 } } }),
    links: [
      link('self', 'json', title, `${base}/collections/${id}`),
      link('items', 'geojson', `${title} as GeoJSON`, `${base}/collections/${id}/items`),
    ],
  }
}
