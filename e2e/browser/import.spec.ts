import fs from 'node:fs'
import AxeBuilder from '@axe-core/playwright'
import { expect, test } from '../support/browser.js'
import { inDataset, upload } from '../support/exchange.js'
import { titlesWhere } from '../support/records.js'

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
  const download = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Download the bad rows' }).click()
  expect(fs.readFileSync(await (await download).path(), 'utf8')).toContain('Hogweed,Dendermonde')

  await page.getByRole('button', { name: 'Undo the import of dykes.csv' }).click()
  await page.getByRole('alertdialog').getByRole('button', { name: 'Undo the import' }).click()
  await expect(page.getByRole('row', { name: /dykes\.csv/ })).toContainText('Undone')
  expect(await stored()).toEqual([])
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
  const download = page.waitForEvent('download')
  await page.getByRole('menuitem', { name: 'GeoJSON' }).click()
  const { features } = JSON.parse(fs.readFileSync(await (await download).path(), 'utf8'))
  expect(features.map(({ properties }) => properties.title)).toEqual(['Quernstone north'])
})
