// Loopback stand-ins for tile hosts. Each serves the test pattern as its specification says.
import type { AddressInfo } from 'node:net'
import express, { type Request, type Response } from 'express'
import proj4 from 'proj4'
import { patternBounds, patternPng, patternTile } from './test-pattern.js'

const definitions: Record<string, string> = {
  'EPSG:3857': 'EPSG:3857',
  'EPSG:4326': 'EPSG:4326',
  'CRS:84': 'EPSG:4326',
  'EPSG:27700':
    '+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy +towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489',
  'EPSG:3035': '+proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 +ellps=GRS80',
}

/** The corners are projected exactly, and the rest of so small an image is interpolated. */
function projectedPng(crs: string, [left, bottom, right, top]: number[]) {
  const { inverse } = proj4('EPSG:4326', definitions[crs])
  const corners = [top, bottom].flatMap(y => [left, right].map(x => inverse([x, y])))
  return patternPng((across, down) => {
    const weights = [1 - down, down].flatMap(row => [row * (1 - across), row * across])
    const blend = (axis: number) => corners.reduce((sum, at, i) => sum + at[axis] * weights[i], 0)
    return { lon: blend(0), lat: blend(1) }
  })
}

/** OGC parameter names ignore case, and a strict server refuses one that is given twice. */
function parametersOf(request: Request): Record<string, string> {
  const entries = [...new URL(request.url, 'http://host').searchParams]
  const parameters = Object.fromEntries(entries.map(([name, value]) => [name.toUpperCase(), value]))
  return Object.keys(parameters).length === entries.length ? parameters : {}
}

const [west, south, east, north] = patternBounds

const wmsCapabilities = (crs: string, format: string) => `<?xml version="1.0"?>
<WMS_Capabilities version="1.3.0" xmlns="http://www.opengis.net/wms">
  <Service><Name>WMS</Name><Title>Old maps</Title></Service>
  <Capability><Request><GetMap><Format>image/tiff</Format><Format>${format}</Format></GetMap></Request>
  <Layer><Title>All</Title><CRS>EPSG:1</CRS><CRS>${crs}</CRS>
    <EX_GeographicBoundingBox>
      <westBoundLongitude>${west}</westBoundLongitude><eastBoundLongitude>${east}</eastBoundLongitude>
      <southBoundLatitude>${south}</southBoundLatitude><northBoundLatitude>${north}</northBoundLatitude>
    </EX_GeographicBoundingBox>
    <Layer><Name>town</Name><Title>Town plan</Title><CRS>EPSG:2</CRS></Layer>
    <Layer><Name>tithe</Name><Title>Tithe map</Title></Layer>
  </Layer></Capability>
</WMS_Capabilities>`

function wms(request: Request, response: Response) {
  const crs = request.params.code === '84' ? 'CRS:84' : `EPSG:${request.params.code}`
  // A browser knows an image by its bytes, so those of a PNG serve for a JPEG too.
  const format = `image/${request.query.only ?? 'png'}`
  const { REQUEST, VERSION, LAYERS, CRS, SRS, BBOX, STYLES, FORMAT } = parametersOf(request)
  const refuse = (reason: string) =>
    response
      .type('text/xml')
      .send(
        `<ServiceExceptionReport xmlns="http://www.opengis.net/ogc"><ServiceException>${reason}</ServiceException></ServiceExceptionReport>`,
      )
  if (REQUEST === 'GetCapabilities')
    return response.type('text/xml').send(wmsCapabilities(crs, format))
  if (REQUEST !== 'GetMap' || STYLES === undefined || FORMAT !== format)
    return refuse('Bad request')
  if (LAYERS !== 'town') return refuse(`Layer ${LAYERS} is withdrawn`)
  if ((VERSION === '1.3.0' ? CRS : SRS) !== crs) return refuse('Invalid CRS')
  const [a, b, c, d] = BBOX.split(',').map(Number)
  const isNorthingFirst = VERSION === '1.3.0' && ['EPSG:4326', 'EPSG:3035'].includes(crs)
  response.type('png').send(projectedPng(crs, isNorthingFirst ? [b, a, d, c] : [a, b, c, d]))
}

/** The top left corner, and the width in metres of the single tile of level 0. */
const grids: Record<string, { left: number; top: number; width: number }> = {
  3857: { left: -20037508.342789244, top: 20037508.342789244, width: 40075016.68557849 },
  27700: { left: 0, top: 1_300_000, width: 1_376_256 },
  3035: { left: 2_000_000, top: 5_000_000, width: 2_097_152 },
}

const vectorTiles = 'application/vnd.mapbox-vector-tile'

/** Offers vector tiles before images. With `?boxless` it leaves out the layer's bounds. */
function wmtsCapabilities(request: Request, address: string, encoding: 'KVP' | 'REST') {
  const { code } = request.params
  const { left, top, width } = grids[code]
  const matrices = Array.from(
    { length: 17 },
    (_, z) => `<TileMatrix><ows:Identifier>L${z}</ows:Identifier>
      <ScaleDenominator>${width / 2 ** z / 256 / 0.00028}</ScaleDenominator>
      <TopLeftCorner>${code === '3035' ? `${top} ${left}` : `${left} ${top}`}</TopLeftCorner>
      <TileWidth>256</TileWidth><TileHeight>256</TileHeight>
      <MatrixWidth>${2 ** z}</MatrixWidth><MatrixHeight>${2 ** z}</MatrixHeight></TileMatrix>`,
  )
  const operations = `<ows:OperationsMetadata><ows:Operation name="GetTile"><ows:DCP><ows:HTTP>
    <ows:Get xlink:href="${address}?"><ows:Constraint name="GetEncoding"><ows:AllowedValues>
    <ows:Value>KVP</ows:Value></ows:AllowedValues></ows:Constraint></ows:Get>
    </ows:HTTP></ows:DCP></ows:Operation></ows:OperationsMetadata>`
  const box = `<ows:WGS84BoundingBox><ows:LowerCorner>${west} ${south}</ows:LowerCorner><ows:UpperCorner>${east} ${north}</ows:UpperCorner></ows:WGS84BoundingBox>`
  const resource = `<ResourceURL format="${vectorTiles}" resourceType="tile" template="${address}/{TileMatrix}/{TileRow}/{TileCol}/mvt"/>
    <ResourceURL format="image/png" resourceType="tile" template="${address}/{TileMatrix}/{TileRow}/{TileCol}"/>`
  return `<?xml version="1.0"?>
<Capabilities version="1.0.0" xmlns="http://www.opengis.net/wmts/1.0" xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  ${encoding === 'KVP' ? operations : ''}
  <Contents>
    <Layer><ows:Identifier>town</ows:Identifier>
      ${'boxless' in request.query ? '' : box}
      <Style isDefault="true"><ows:Identifier>default</ows:Identifier></Style>
      <Format>${vectorTiles}</Format><Format>image/png</Format>
      <TileMatrixSetLink><TileMatrixSet>grid</TileMatrixSet></TileMatrixSetLink>
      ${encoding === 'REST' ? resource : ''}
    </Layer>
    <TileMatrixSet><ows:Identifier>grid</ows:Identifier>
      <ows:SupportedCRS>urn:ogc:def:crs:EPSG::${code}</ows:SupportedCRS>${matrices.join('')}
    </TileMatrixSet>
  </Contents>
</Capabilities>`
}

function wmtsTile(code: string, matrix: string, row: string, column: string) {
  const { left, top, width } = grids[code]
  const size = width / 2 ** Number(matrix.slice(1))
  const [x, y] = [left + Number(column) * size, top - Number(row) * size]
  return projectedPng(`EPSG:${code}`, [x, y - size, x + size, y])
}

/** Everything under `/closed` is served without CORS, and `/files` from the given folder. */
export async function startMapServices(folder: string) {
  const services = express.Router()
  const levels = ({ params }: Request) => [params.z, params.x, params.y].map(Number)
  const addressOf = (request: Request) => `${url}/wmts/${request.params.code}`

  services.get('/xyz/:z/:x/:y', (request, response) => {
    const [z, x, y] = levels(request)
    response.type('png').send(patternTile(z, x, y))
  })
  services.get('/tms/:z/:x/:y', (request, response) => {
    const [z, x, y] = levels(request)
    response.type('png').send(patternTile(z, x, 2 ** z - 1 - y))
  })
  services.get('/geodetic/:z/:x/:y', (request, response) => {
    const [z, x, y] = levels(request)
    const size = 180 / 2 ** z
    const [left, bottom] = [x * size - 180, y * size - 90]
    response.type('png').send(projectedPng('EPSG:4326', [left, bottom, left + size, bottom + size]))
  })
  services.get('/tiles.json', (_, response) => {
    response.json({
      tilejson: '3.0.0',
      tiles: ['tms/{z}/{x}/{y}'],
      scheme: 'tms',
      maxzoom: 13,
      bounds: patternBounds,
      attribution: `<img src=x onerror="document.title='run'"><a href="javascript:1">Old</a> <a href="https://example.org/survey">Survey</a>`,
    })
  })
  services.get('/wms/:code', wms)
  services.get('/wmts/:code', (request, response) => {
    const { code } = request.params
    const { REQUEST, TILEMATRIX, TILEROW, TILECOL, FORMAT } = parametersOf(request)
    if (REQUEST === 'GetTile' && FORMAT === 'image/png')
      response.type('png').send(wmtsTile(code, TILEMATRIX, TILEROW, TILECOL))
    else if (REQUEST !== 'GetCapabilities') response.sendStatus(400)
    else response.type('xml').send(wmtsCapabilities(request, addressOf(request), 'KVP'))
  })
  services.get('/wmts/:code/WMTSCapabilities.xml', (request, response) => {
    response.type('xml').send(wmtsCapabilities(request, addressOf(request), 'REST'))
  })
  services.get('/wmts/:code/:matrix/:row/:column', ({ params }, response) => {
    response.type('png').send(wmtsTile(params.code, params.matrix, params.row, params.column))
  })
  services.use('/status/:status', ({ params }, response) => {
    response.status(Number(params.status)).send('<p>A page</p>')
  })
  services.use('/files', express.static(folder))
  services.use('/whole-files', express.static(folder, { acceptRanges: false }))

  const app = express()
  app.use('/closed', services, (_, response) => void response.sendStatus(404))
  app.use((_, response, next) => {
    response.set({ 'Access-Control-Allow-Origin': '*', 'Access-Control-Allow-Headers': 'Range' })
    next()
  }, services)
  const server = app.listen(0, '127.0.0.1')
  await new Promise(resolve => server.once('listening', resolve))
  const url: string = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  return { url, stop: () => void server.close().closeAllConnections() }
}
