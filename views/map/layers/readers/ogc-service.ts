import { InputError } from '../../../../errors/input-error.js'

const requestParameters =
  /^(service|request|version|layers|styles|format|transparent|bbox|width|height|[cs]rs)$/i

/** Splits a pasted URL into the service's address, keys included, and the request made of it. */
export function splitServiceUrl(text: string) {
  const address = new URL(text, location.href)
  const request: Record<string, string | undefined> = {}
  for (const [name, value] of [...address.searchParams]) {
    if (!requestParameters.test(name)) continue
    request[name.toLowerCase()] = value
    address.searchParams.delete(name)
  }
  return { address: address.href, request }
}

export function capabilitiesUrl(address: string, service: 'WMS' | 'WMTS', version?: string) {
  const url = new URL(address)
  url.searchParams.set('SERVICE', service)
  url.searchParams.set('REQUEST', 'GetCapabilities')
  if (version) url.searchParams.set('VERSION', version)
  return url.href
}

/** The layer that was asked for, or the service's only one. */
export function chooseLayerName(wanted: string | undefined, offered: string[]): string {
  if (wanted ? offered.includes(wanted) : offered.length === 1) return wanted ?? offered[0]
  const fault = wanted ? `The service has no layer "${wanted}".` : 'Give a layer name.'
  const more = offered.length > 20 ? ` and ${offered.length - 20} more` : ''
  throw new InputError(`${fault} It offers: ${offered.slice(0, 20).join(', ') || 'none'}${more}.`)
}

/** PNG first, since it can be clear. Services also list vector tiles, TIFF and the like. */
export const chooseImageFormat = (offered: string[]): string | undefined =>
  [/^image\/png$/i, /^image\/png/i, /^image\/.*(png|webp|jpe?g)/i, /^image\/(gif|avif)/i]
    .map(kind => offered.find(format => kind.test(format)))
    .find(Boolean)
