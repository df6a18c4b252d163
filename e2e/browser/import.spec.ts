import fs from 'node:fs'
import AxeBuilder from '@axe-core/playwright'
import { expect, test } from '../support/browser.js'
import { download, inDataset, upload } from '../support/exchange.js'
import { titlesWhere, update } from '../support/records.js'

const dykes = `Finds on the dykes

Nr;Art;Label;Lat;Lon;Jahr
1;Knotweed;Antwerpen;4,3833;51,2364;2014
2;Balsam;Wetteren;3,8853;51,0098;2014
3;Hogweed;Dendermonde;4,0852;51,0498;soon
`

test('a historian previews a spreadsheet, mends its reading, imports it and undoes that', async ({
  adminPage: page,
  cms,
}) => {
  const stored = () => titlesWhere(cms.admin, 'Place', inDataset('dykes'))
  await page.goto('/import')
  await page
    .getByLabel('File', { exact: true })
    .setInputFiles({ name: 'dykes.csv', mimeType: 'text/csv', buffer: Buffer.from(dykes) })
  await expect(page.getByText('The points lie at sea')).toBeVisible()
  await expect(page.getByRole('table', { name: 'Problems' })).toContainText('soon')

  await page.getByRole('switch', { name: 'Swap latitude and longitude' }).check()
  const firstRecords = page.getByRole('table', { name: 'First records' })
  await expect(firstRecords).toContainText('Antwerpen51.2364;4.3833')
  await expect(page.locator('[data-view]')).toHaveAttribute('data-view', /^51\.1\d*;4\.1/)
  await page.getByRole('button', { name: 'Use Art as' }).click()
  await page.getByRole('option', { name: 'Title' }).click()
  await expect(firstRecords).toContainText('Knotweed51.2364')
  const { violations } = await new AxeBuilder({ page }).include('main').withTags('wcag2a').analyze()
  expect(violations).toEqual([])
  expect(await stored()).toEqual([])

  const start = page.getByRole('button', { name: 'Import 2 drafts' })
  await expect(start).toBeDisabled()
  await page.getByRole('checkbox', { name: 'Leave out the 1 bad row' }).check()
  await start.click()
  await expect(page.getByText('Imported 2 places (2 located)')).toBeVisible()
  expect(await stored()).toEqual(['Balsam', 'Knotweed'])
  for (const control of [
    page.getByRole('button', { name: 'Download the bad rows' }),
    page.getByRole('link', { name: 'Download the 1 rejected from dykes.csv' }),
  ]) {
    const saved = page.waitForEvent('download')
    await control.click()
    expect(fs.readFileSync(await (await saved).path(), 'utf8')).toContain('Hogweed,Dendermonde')
  }

  await page.getByRole('button', { name: 'Undo the import of dykes.csv' }).click()
  await page.getByRole('alertdialog').getByRole('button', { name: 'Undo the import' }).click()
  await expect(page.getByRole('row', { name: /dykes\.csv/ })).toContainText('Undone')
  expect(await stored()).toEqual([])
})

test('an edited export shows its changes and conflicts, and the button says what it will do', async ({
  adminPage: page,
  cms,
}) => {
  const kilns = 'id,name,lat,lon\n1,Kiln A,50,10\n2,Kiln B,51,11\n3,Kiln C,52,12'
  await upload(cms.url, cms.admin, kilns, { dataset: 'kilns', publish: true })
  const { features } = JSON.parse(
    await download(cms.url, cms.admin, 'places.geojson', inDataset('kilns')),
  )
  await update(cms.admin, 'Place', features[0].id, { title: 'Their kiln' })
  features[0].properties.title = 'My kiln'
  features[1].properties.title = 'Mill'
  features[1].geometry.coordinates = [11.5, 51.5]
  features[2].properties.status = 'draft'
  const buffer = Buffer.from(JSON.stringify({ type: 'FeatureCollection', features }))
  await page.goto('/import')
  await page
    .getByLabel('File', { exact: true })
    .setInputFiles({ name: 'places.geojson', mimeType: 'application/geo+json', buffer })

  const changes = page.getByRole('table', { name: 'Changes' })
  await expect(changes).toContainText('titleTheir kilnMy kilnConflict: left out')
  await expect(changes).toContainText('Kiln BProbably another thing')
  await expect(changes).toContainText('location51;1151.5;11.5')
  await expect(page.getByRole('button', { name: 'Update 1 record' })).toBeEnabled()
  await page.getByRole('checkbox', { name: 'Publish at once' }).check()
  await expect(changes).toContainText('statuspublisheddraft')
  await page.getByRole('checkbox', { name: 'Overwrite conflicts in 1 record' }).check()
  await page.getByRole('button', { name: 'Update 3 records' }).click()
  // The preview has the same counts.
  await expect(page.getByText('Nothing is saved yet.')).toBeHidden()
  await expect(page.getByText('0 new, 3 updated, 0 unchanged.')).toBeVisible()
  expect(await titlesWhere(cms.anonymous, 'Place', inDataset('kilns'))).toEqual(['Mill', 'My kiln'])
})

test('a list page exports what its search and filter match', async ({ adminPage: page, cms }) => {
  await upload(cms.url, cms.admin, 'name\nQuernstone north\nQuernstone south\nMillrace north', {
    dataset: 'mills',
  })
  await page.goto(
    `/places?search=quernstone&filter=${encodeURIComponent('title_contains_i_"north"')}`,
  )
  await expect(page.getByText('Quernstone north')).toBeVisible()
  await page.getByRole('button', { name: 'Export matches' }).click()
  const saved = page.waitForEvent('download')
  await page.getByRole('menuitem', { name: 'GeoJSON' }).click()
  const { features } = JSON.parse(fs.readFileSync(await (await saved).path(), 'utf8'))
  expect(features.map(({ properties }) => properties.title)).toEqual(['Quernstone north'])
})

test('a year that stands for "unknown" can be named, as the refusal suggests', async ({
  adminPage: page,
}) => {
  const buffer = Buffer.from('name,lat,lon,start,end\nMound,49.3,6.2,0,0\nVilla,49.2,6.1,30,-1\n')
  await page.goto('/import')
  await page
    .getByLabel('File', { exact: true })
    .setInputFiles({ name: 'mounds.csv', mimeType: 'text/csv', buffer })
  await expect(page.getByRole('table', { name: 'Problems' })).toContainText('stands for "unknown"')
  await page.getByRole('textbox', { name: 'Dates that mean unknown' }).fill('0, -1')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('table', { name: 'First records' })).toContainText('Mound')
  await expect(page.getByRole('table', { name: 'Problems' })).toBeHidden()
})
