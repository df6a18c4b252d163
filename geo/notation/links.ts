import { InputError } from '../../errors/input-error.js'
import { type LatLon, wrapLongitude } from '../position.js'
import { quote } from '../../errors/quote.js'
import { readDegreePair } from './degree-pair.js'
import { readPlusCode } from './plus-code.js'

const NUMBER = String.raw`[-+]?\d+(?:\.\d+)?`
const PAIR = String.raw`(${NUMBER}),[\s+]*(${NUMBER})`

/** RFC 5870. Altitude and uncertainty are dropped. */
export function readGeoUri(text: string): LatLon | undefined {
  if (!/^geo:/i.test(text)) return undefined
  const crs = /;crs=([^;?]*)/i.exec(text)?.[1]
  if (crs !== undefined && crs.toLowerCase() !== 'wgs84') {
    throw new InputError(`${quote(text)} uses the system ${quote(crs)}. Only WGS 84 can be read.`)
  }
  // Android writes geo:0,0?q=… and puts the place, or words to search for, in the query.
  const pattern = /^geo:0,0\?(?:.*&)?q=/i.test(text)
    ? `[?&]q=${PAIR}(?:$|[(& ])`
    : String.raw`^geo:\s*${PAIR}(?:,${NUMBER})?(?:$|[;?])`
  const point = findPair(decode(text), pattern)
  if (point) return point
  throw new InputError(
    `${quote(text)} holds no position. A geo: URI looks like geo:41.8925,12.4853.`,
  )
}

/** Reads the marker or destination in a Google Maps or OpenStreetMap link, else its view's centre. */
export function readMapLink(text: string): LatLon | undefined {
  if (!/^(?:https?:\/\/|(?:[a-z]+\.)+[a-z]{2,}\/)/i.test(text)) return undefined
  const link = decode(text)
  const host = /^(?:https?:\/\/)?([^/?#]*)/i.exec(link)![1].toLowerCase()
  if (/(^|\.)goo\.gl$/.test(host) || /(osm|openstreetmap)\.org\/go\//.test(link)) {
    throw new InputError(
      `${quote(text)} is a short link. Open it, then copy the full address from the browser.`,
    )
  }
  const isGoogle = /(^|\.)google\.[a-z.]+$/.test(host)
  if (!isGoogle && !/(^|\.)(openstreetmap|osm|openhistoricalmap)\.[a-z]+$/.test(host)) {
    throw new InputError(`${quote(text)} is not a link to Google Maps or OpenStreetMap.`)
  }
  const point = isGoogle ? findInGoogleLink(link) : findInOsmLink(link)
  if (!point) {
    throw new InputError(
      `The link ${quote(text)} holds no coordinates. Open it, then copy the place's coordinates.`,
    )
  }
  // Panning round the world takes a web map's longitude past 180.
  return { lat: point.lat, lon: wrapLongitude(point.lon) }
}

function findInGoogleLink(link: string): LatLon | undefined {
  const stops = /\/maps\/dir\/([^?#]*?)(?:\/?@|\/data=|[?#]|$)/.exec(link)?.[1]
  const destination = stops?.split('/').findLast(Boolean)
  if (destination) return readSearchText(destination.replace(/^'|'$/g, '')) ?? findLastStop(link)
  return (
    // A link made after several searches lists the earlier places first.
    findPair(link, `^.*!3d(${NUMBER})!4d(${NUMBER})`) ??
    readSearchText(/[?&](?:q|query|destination|daddr)=(?:loc:)?([^&#(]+)/.exec(link)?.[1]) ??
    readSearchText(/\/maps\/(?:place|search)\/([^/?#]+)/.exec(link)?.[1]) ??
    findPair(link, `(?:@|[?&](?:ll|center|viewpoint)=)${PAIR}`)
  )
}

/** Directions list the positions of the stops that have names, longitude first. */
function findLastStop(link: string): LatLon | undefined {
  const reversed = findPair(link, `^.*!2m2!1d(${NUMBER})!2d(${NUMBER})`)
  return reversed && { lat: reversed.lon, lon: reversed.lat }
}

function findInOsmLink(link: string): LatLon | undefined {
  const fromParameters = (prefix: string): LatLon | undefined =>
    findPair(link, `^(?=.*[?&]${prefix}lat=(${NUMBER}))(?=.*[?&]${prefix}lon=(${NUMBER}))`)
  return (
    fromParameters('m') ??
    fromParameters('') ??
    findPair(link, `[?&]route=(?:[^&#]*;)?${PAIR}`) ??
    readSearchText(/[?&](?:query|to)=([^&#]+)/.exec(link)?.[1]) ??
    findPair(link, String.raw`[#&]map=[\d.]+/(${NUMBER})/(${NUMBER})`)
  )
}

/** What was typed into the map's search box: coordinates, or words that we cannot look up. */
function readSearchText(search: string | undefined): LatLon | undefined {
  if (search === undefined) return undefined
  try {
    return (
      findPair(search, `^${PAIR}[\\s+]*$`) ??
      readPlusCode(search) ??
      readDegreePair(search.replaceAll('+', ' '))
    )
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

function findPair(text: string, pattern: string): LatLon | undefined {
  const match = new RegExp(pattern, 'i').exec(text)
  return match ? { lat: Number(match[1]), lon: Number(match[2]) } : undefined
}

function decode(link: string): string {
  try {
    return decodeURIComponent(link)
  } catch {
    return link // a stray % in a place's name leaves the coordinates readable
  }
}
