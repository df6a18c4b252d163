import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import type { Page } from '@playwright/test'
import { chooseBaseMap, expect, locationMap, openMapAt, test } from '../support/layered-cms.js'
import {
  hasGdal,
  rasterPmtiles,
  vectorPmtiles,
  writeGeoTiff,
  writeTurnedGeoTiff,
} from '../support/map-files.js'
import { crossing, expectColours, expectPattern, patternBox } from '../support/test-pattern.js'

/** Shows each layer in turn at 6 m a pixel, where a wrong datum, axis or row would be plain. */
async function expectEachInPlace(page: Page, add, layers: Record<string, object>) {
  const ids: Record<string, string> = {}
  for (const [title, layer] of Object.entries(layers)) {
    ids[title] = await add('MapLayer', { title, ...layer })
  }
  await openMapAt(page, crossing, 14)
  for (const title of Object.keys(layers)) {
    await test.step(title, async () => {
      await chooseBaseMap(page, title)
      await expect(page.locator(`.atlas-layer-${ids[title]}`)).toBeVisible()
      await expectPattern(page, locationMap)
    })
  }
}

const credits = (page: Page) => page.getByRole('note', { name: 'Map credits' }).first()

test('XYZ, TMS and TileJSON tiles lie in the right place', async ({
  editor,
  add,
  site,
  expectedErrors,
}) => {
  // The browser remarks on the handler in the TileJSON's credit, though it is only parsed.
  expectedErrors.push(/inline event handler/)
  await expectEachInPlace(editor, add, {
    XYZ: { url: `${site.services}/xyz/{z}/{x}/{y}` },
    'XYZ without CORS': { url: `${site.services}/closed/xyz/{z}/{x}/{y}` },
    TMS: { kind: 'tms', url: `${site.services}/tms/{z}/{x}/{y}` },
    'TMS in degrees': {
      kind: 'tms',
      url: `${site.services}/geodetic/{z}/{x}/{y}`,
      projection: 'EPSG:4326',
    },
    TileJSON: { kind: 'tilejson', url: `${site.services}/tiles.json` },
  })
  const link = credits(editor).getByRole('link', { name: 'Old Survey' })
  await expect(link).toHaveAttribute('href', 'https://example.org/survey')
  await expect(credits(editor).locator('img')).toHaveCount(0)
  await expect(editor).not.toHaveTitle('run')
})

test('WMS and WMTS are drawn from any projection and axis order', async ({ editor, add, site }) => {
  const wms = (url: string, more = {}) => ({
    kind: 'wms',
    url: site.services + url,
    layerName: 'town',
    ...more,
  })
  const wmts = (url: string) => ({ kind: 'wmts', url: site.services + url })
  await expectEachInPlace(editor, add, {
    WMS: wms('/wms/3857?service=WMS&request=GetCapabilities'),
    'WMS from a GetMap link': wms('/wms/3857?request=GetMap&layers=town&bbox=0,0,1,1&styles=', {
      layerName: '',
    }),
    'WMS in degrees': wms('/wms/4326'),
    'WMS on the British grid': wms('/wms/27700'),
    'WMS without CORS, northing first': wms('/closed/wms/3035', { projection: 'epsg:3035' }),
    'WMS with JPEG only': wms('/wms/3857?only=jpeg'),
    'WMS in CRS:84 after unknown systems': wms('/wms/84'),
    WMTS: wmts('/wmts/3857'),
    'WMTS by REST on the British grid': wmts('/wmts/27700/WMTSCapabilities.xml'),
    'WMTS with northing first': wmts('/wmts/3035'),
    'WMTS without bounds': wmts('/wmts/3857?boxless'),
    'WMTS without bounds on the British grid': wmts('/wmts/27700?boxless'),
    'WMTS without bounds, northing first': wmts('/wmts/3035?boxless'),
  })
})

test('PMTiles are read from a host and from the tiles folder', async ({ editor, add, site }) => {
  fs.writeFileSync(path.join(site.tilesFolder, 'raster.pmtiles'), rasterPmtiles())
  fs.writeFileSync(path.join(site.tilesFolder, 'vector.pmtiles'), vectorPmtiles())
  await add('MapLayer', { title: 'Vector', kind: 'pmtiles', url: '/tiles/vector.pmtiles' })
  await expectEachInPlace(editor, add, {
    Remote: { kind: 'pmtiles', url: `${site.services}/files/raster.pmtiles` },
    Local: { kind: 'pmtiles', url: '/tiles/raster.pmtiles' },
  })
  await expect(credits(editor)).toContainText('County archive')
  await chooseBaseMap(editor, 'Vector')
  await expectColours(editor, locationMap, [[-40, -40]], ['sepia'])
})

test('GeoTIFFs of each usual make lie in the right place', async ({ editor, add, site }) => {
  test.skip(!hasGdal, 'GDAL writes the files')
  const file = (name: string) => path.join(site.tilesFolder, name)
  const colours = ['-expand', 'rgb']
  await writeGeoTiff(file('palette.tif'), { warp: ['-t_srs', 'EPSG:3857'] })
  await writeGeoTiff(file('alpha.tif'), { colours, warp: ['-t_srs', 'EPSG:32632', '-dstalpha'] })
  await writeGeoTiff(file('jpeg.tif'), {
    colours,
    warp: ['-t_srs', 'EPSG:3035', '-dstalpha', '-co', 'COMPRESS=JPEG'],
  })
  const esri = ['-co', 'GEOTIFF_KEYS_FLAVOR=ESRI_PE']
  execFileSync('gdal_translate', ['-q', ...esri, file('palette.tif'), file('esri.tif')])
  await writeTurnedGeoTiff(file('turned.tif'))
  await expectEachInPlace(editor, add, {
    Palette: { kind: 'geotiff', url: `${site.services}/files/palette.tif` },
    'Turned, in degrees': { kind: 'geotiff', url: '/tiles/turned.tif' },
    'Described by an Esri string': { kind: 'geotiff', url: '/tiles/esri.tif' },
    'UTM with alpha': { kind: 'geotiff', url: '/tiles/alpha.tif' },
    'JPEG with a mask': { kind: 'geotiff', url: '/tiles/jpeg.tif' },
  })

  // Warping leaves black wedges around the sheet, which its alpha band or mask makes clear.
  await openMapAt(editor, { lat: patternBox.south, lon: crossing.lon - 0.02 }, 13)
  for (const title of ['UTM with alpha', 'JPEG with a mask']) {
    await chooseBaseMap(editor, title)
    await expectColours(
      editor,
      locationMap,
      [
        [-40, -12],
        [-40, 12],
      ],
      ['blue', 'land'],
    )
  }
})

test('a heavy reader is downloaded only when its layer is shown', async ({ editor, add, site }) => {
  fs.writeFileSync(path.join(site.tilesFolder, 'lazy.pmtiles'), rasterPmtiles())
  await add('MapLayer', { title: 'Archive', kind: 'pmtiles', url: '/tiles/lazy.pmtiles' })
  const scripts: Promise<string>[] = []
  editor.on('response', response => {
    if (response.url().endsWith('.js')) scripts.push(response.text().catch(() => ''))
  })
  const marks = [
    'Wrong magic number for PMTiles',
    'ModelTiepoint',
    'TileMatrixSetLink',
    '+proj=krovak +lat_0',
  ]
  async function downloaded() {
    const code = (await Promise.all(scripts)).join()
    return marks.filter(mark => code.includes(mark))
  }

  await openMapAt(editor, crossing, 14)
  expect(await downloaded()).toEqual([])
  await chooseBaseMap(editor, 'Archive')
  await expectPattern(editor, locationMap)
  expect(await downloaded()).toEqual([marks[0]])
})
