import { createHash } from 'node:crypto'
import { writeDegrees, type Box, type LatLon } from '../../../geo/position.js'

export type FeedEntry = {
  recordId: string
  title: string
  /** Of the record as GeoJSON. */
  url: string
  updated: Date
  summary: string
  categories: string[]
  rights: string
  position: LatLon | Box | null
}

export type Feed = { title: string; author: string; url: string; entries: FeedEntry[] }

/** Atom (RFC 4287) with GeoRSS Simple. Every text is of type `text`, so no reader runs it as HTML. */
export function writeAtom({ title, author, url, entries }: Feed): string {
  const updated = new Date(Math.max(0, ...entries.map(entry => entry.updated.getTime())))
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<feed xmlns="http://www.w3.org/2005/Atom" xmlns:georss="http://www.georss.org/georss">',
    `  <id>${escape(url)}</id>`,
    `  ${textElement('title', title)}`,
    `  <updated>${updated.toISOString()}</updated>`,
    `  <author><name>${escape(author)}</name></author>`,
    `  <link rel="self" type="application/atom+xml" href="${escape(url)}"/>`,
    ...entries.map(writeEntry),
    '</feed>\n',
  ].join('\n')
}

function writeEntry(entry: FeedEntry): string {
  const elements = [
    `<id>urn:uuid:${uuidOf(entry.recordId)}</id>`,
    textElement('title', entry.title),
    `<updated>${entry.updated.toISOString()}</updated>`,
    `<link rel="alternate" type="application/geo+json" href="${escape(entry.url)}"/>`,
    entry.summary && textElement('summary', entry.summary),
    ...entry.categories.map(term => `<category term="${escape(term)}"/>`),
    entry.rights && textElement('rights', entry.rights),
    entry.position && writePosition(entry.position),
  ]
  return ['  <entry>', ...elements.filter(Boolean).map(line => `    ${line}`), '  </entry>'].join(
    '\n',
  )
}

/** GeoRSS puts latitude first. */
function writePosition(position: LatLon | Box): string {
  const [name, degrees] =
    'lat' in position
      ? ['point', [position.lat, position.lon]]
      : ['box', [position.south, position.west, position.north, position.east]]
  return `<georss:${name}>${degrees.map(writeDegrees).join(' ')}</georss:${name}>`
}

function textElement(name: string, text: string): string {
  return `<${name} type="text">${escape(text)}</${name}>`
}

/** Also replaces the characters that XML cannot hold at all, one of which would spoil the feed. */
function escape(text: string): string {
  return text
    .replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[&<>"]/g, sign => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[sign] ?? '&quot;')
}

/** An entry's id must outlive a move to another address, so it comes from the record's id alone. */
function uuidOf(recordId: string): string {
  const bytes = createHash('sha256').update(`keystone-atlas place ${recordId}`).digest()
  bytes[6] = (bytes[6] & 0x0f) | 0x80 // version 8: made by the application
  bytes[8] = (bytes[8] & 0x3f) | 0x80 // the standard variant
  return bytes.toString('hex', 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}
