import type { Json, JsonObject } from '../file-contents.js'
import { member, objects } from './json.js'
import { readWhen, whenSaysMore } from './when.js'

export const isLinkedPlace = (feature: JsonObject, context: Json | undefined): boolean =>
  /linked-?places/i.test(JSON.stringify(context ?? '')) ||
  objects(feature.names).some(name => 'toponym' in name)

/**
 * Flattens a feature into the columns that an LP-TSV row would have. A member that says more than
 * they can is also kept whole, as an `lpf:` attribute.
 */
export function linkedPlaceValues(
  feature: JsonObject,
  { atlas_links: otherLinks, ...properties }: JsonObject,
  blank?: string[],
): JsonObject {
  const { geometry, names, types, links, descriptions, when, ...others } = feature
  delete others.type
  delete others.properties
  const unabridged = Object.entries({ names, types, links, descriptions, when }).filter(
    ([key, value]) => value && (key === 'when' ? whenSaysMore(value) : saysMore(value)),
  )
  const toponyms = objects(names).filter(name => name.toponym)
  return {
    ...others,
    ...properties,
    title: properties.title ?? toponyms[0]?.toponym ?? null,
    names: toponyms
      .filter(name => !name.atlas_derived)
      .map(name => ({
        name: name.toponym,
        language: name.atlas_language ?? name.lang ?? null,
        ...readWhen(name.when, blank),
      })),
    types: objects(types).map(typeLabel),
    links: [
      ...objects(links).map(link => link.identifier ?? link.uri ?? null),
      ...(Array.isArray(otherLinks) ? otherLinks : []),
    ],
    description: joinDescriptions(objects(descriptions)) || (properties.description ?? null),
    ...readWhen(when ?? member(geometry, 'when'), blank),
    ...Object.fromEntries(unabridged.map(([key, value]) => [`lpf:${key}`, value])),
  }
}

export const typeLabel = (type: JsonObject): Json =>
  type.label || type.sourceLabel || objects(type.sourceLabels)[0]?.label || type.identifier || null

const joinDescriptions = (descriptions: JsonObject[]) =>
  descriptions
    .map(({ value, atlas_break }, at) => `${at === 0 ? '' : (atlas_break ?? '\n\n')}${value ?? ''}`)
    .join('')

const saysMore = (items: Json) =>
  objects(items).some(item => {
    const keys = Object.keys(item).filter(key => !/^(lang|when|atlas_\w+)$/.test(key))
    return keys.length > 1 && item.type !== 'seeAlso' && !(item.atlas_derived && item.label)
  })
