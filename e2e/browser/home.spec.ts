import { expect, signInAs, test } from '../support/browser.js'
import { upload } from '../support/exchange.js'
import { findMap } from '../support/map-gestures.js'
import { create } from '../support/records.js'
import { startCms } from '../support/server.js'

test('the home page names the project, offers ways to start, and then shows the work', async ({
  page,
}) => {
  const title = 'Forts of <Dacia> & Moesia'
  const cms = await startCms({ withAdmin: true, env: { PROJECT_TITLE: title } })
  try {
    const cy = await cms.addUser('contributor', 'Cy')
    await signInAs(page, cms, cy)
    await page.goto(cms.url)
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(title)
    await expect(page).toHaveTitle(title)
    const panel = name => page.getByRole('region', { name }).getByRole('link')
    await expect(panel('Ways to start')).toHaveText([/^Bring in a file/, /^Add the first place/])

    const fort = await create(cy, 'Place', { title: 'Porolissum', location: '47.18;23.16' })
    await create(cy, 'Route', { title: 'Limes road' })
    await upload(cms.url, cms.admin, 'name,lat,lon\nDrobeta,44.62,22.67\nApulum,46.07,23.57\n')
    await page.reload()
    await expect(page.getByRole('link', { name: '3 places' })).toBeVisible()
    await expect(panel('My drafts')).toHaveText([
      'Draft places',
      'Draft routes',
      'Limes road',
      'Porolissum',
    ])
    await expect(panel('Recent changes')).toHaveText([
      'All changes',
      'file', // the dataset that the import made
      'file.csv',
      'Limes road',
      'Porolissum',
    ])

    const map = await findMap(page, 'Map of the collection')
    await expect(page.getByRole('application')).toHaveAttribute('aria-busy', 'false')
    await map.click({ lat: 47.18, lon: 23.16 })
    await expect(page).toHaveURL(`${cms.url}/places/${fort.id}`)

    await page.getByRole('link', { name: `${title}: start page` }).click()
    await page.getByRole('link', { name: 'Draft places' }).click()
    await expect(page.getByRole('rowheader')).toHaveText(['Porolissum'])
    await expect(page).toHaveTitle(`Places · ${title}`)
  } finally {
    await page.close()
    await cms.stop()
  }
})
