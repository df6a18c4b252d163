import { randomUUID } from 'node:crypto'
import { expect, test } from '../support/browser.js'
import { createItems } from '../support/items.js'
import { create, remove, titlesWhere } from '../support/records.js'

const button = (within, name) => within.getByRole('button', { name, exact: true })
const newTag = () => randomUUID().slice(0, 8)

const expectListed = (page, titles) =>
  expect(page.getByRole('rowheader')).toHaveText(titles.map(title => new RegExp(`^${title} `)))

async function startFilter(page, field) {
  await button(page, 'Filter').click()
  await page.getByRole('menuitem', { name: field, exact: true }).click()
  return page.getByRole('dialog')
}

test('places are filtered by region and period, and unreadable text changes no filter', async ({
  adminPage: page,
  cms,
}) => {
  const tag = newTag()
  await create(cms.admin, 'Region', {
    title: `Ātoll ${tag}`,
    boundary: 'POLYGON((1 1,3 1,1 3,1 1))',
  })
  await createItems(cms.admin, 'Place', [
    { title: `Early ${tag}`, location: '1.5;1.5', when: '300 BC' },
    { title: `Late ${tag}`, location: '1.2;1.2', when: '300 AD' },
    { title: `Outside ${tag}`, location: '2.9;2.9', when: '300 BC' },
  ])
  await page.goto(`/places?search=${tag}&sortBy=title`)
  await expectListed(page, ['Early', 'Late', 'Outside'])

  const dialog = await startFilter(page, 'Location')
  await dialog.getByRole('button', { name: 'Filter type' }).click()
  await page.getByRole('option', { name: 'Inside a region' }).click()
  await button(dialog, 'Add').click()
  await expect(dialog).toContainText('Choose a region')
  await dialog.getByRole('combobox').pressSequentially(`atoll ${tag}`)
  await page.getByRole('option', { name: `Ātoll ${tag}` }).click()
  await button(dialog, 'Add').click()
  await expectListed(page, ['Early', 'Late'])

  await startFilter(page, 'When')
  const period = dialog.getByRole('textbox', { name: 'Period' })
  await period.fill('long ago')
  await button(dialog, 'Add').click()
  await expect(period).toHaveAttribute('aria-invalid', 'true')
  await period.fill('400-200 BC')
  await period.press('Enter')
  await expectListed(page, ['Early'])

  await page.getByRole('button', { name: /^When overlaps/ }).click()
  await period.fill('long ago')
  await button(dialog, 'Save').click()
  await expect(period).toHaveAttribute('aria-invalid', 'true')
  await button(dialog, 'Cancel').click()
  await page.reload()
  await expectListed(page, ['Early'])
  await button(page, 'Remove the location filter').click()
  await expectListed(page, ['Early', 'Outside'])
})

test('a list is paged, sorted and published, and opens again as it was left', async ({
  adminPage: page,
  cms,
}) => {
  const tag = newTag()
  const letters = [...'ABCDEFGHIJKL']
  await createItems(
    cms.admin,
    'Route',
    letters.map(letter => ({ title: `${letter} ${tag}` })),
  )
  await page.goto(`/routes?search=${tag}&sortBy=title&pageSize=10&page=9`)
  await expectListed(page, ['K', 'L'])
  await page.getByRole('columnheader', { name: 'Title' }).click()
  await expect(page.getByText('1–10 of 12 routes')).toBeVisible()
  await button(page, 'Next page').click()
  await expectListed(page, ['B', 'A'])

  await page.getByRole('checkbox', { name: 'Select all' }).check()
  await button(page, 'Publish').click()
  await page
    .getByRole('alertdialog', { name: /2 routes/ })
    .getByRole('button')
    .last()
    .dblclick()
  const published = { title: { contains: tag } }
  await expect
    .poll(() => titlesWhere(cms.anonymous, 'Route', published))
    .toEqual([`A ${tag}`, `B ${tag}`])
  expect(await titlesWhere(cms.admin, 'Revision', { title: { equals: `A ${tag}` } })).toHaveLength(
    2,
  )

  await button(page, 'Columns').click()
  await page.getByRole('menuitemcheckbox', { name: 'Citations' }).click()
  await expect(page).toHaveURL(/column=citations/)
  await page.goto('/routes')
  await expect(page.getByRole('columnheader', { name: 'Citations' })).toBeAttached()
  await expect(page).toHaveURL(/sortBy=-title/)
  await button(page, 'Reset').click()
  await expect(page).toHaveURL(`${cms.url}/routes`)
})

test('deleting several says which were refused, and why', async ({ adminPage: page, cms }) => {
  const tag = newTag()
  const cited = await create(cms.admin, 'Source', { title: `Cited ${tag}` })
  await create(cms.admin, 'Source', { title: `Spare ${tag}` })
  await create(cms.admin, 'Place', { title: 'Citing', citations: [{ source: cited.id }] })
  await page.goto(`/sources?search=${tag}`)
  await expectListed(page, ['Cited', 'Spare'])
  await page.getByRole('checkbox', { name: 'Select all' }).check()
  await button(page, 'Delete').click()
  await expect(page.getByRole('alertdialog')).toContainText('bring back a deleted source')
  await button(page, 'Yes, delete').click()
  const refusal = page.getByRole('dialog', { name: 'Could not delete 1 source.' })
  await expect(refusal).toContainText('is cited by 1 place')
  await button(refusal, 'Close').click()
  await expectListed(page, ['Cited'])
})

test('on a phone, History finds a deleted record without its accents and shows its whole title', async ({
  adminPage: page,
  cms,
}) => {
  const title = 'Çatalhöyük, the east mound above the old river bed'
  await remove(cms.admin, 'Place', (await create(cms.admin, 'Place', { title })).id)
  await page.setViewportSize({ width: 375, height: 700 })
  await page.goto('/revisions')
  await page.getByRole('searchbox').fill('CATALHOYUK the east')
  await expect(page.getByRole('rowheader')).toHaveText([title, title])
  const cell = page.getByRole('rowheader').first()
  await expect(cell).toBeInViewport({ ratio: 1 })
  const isCut = cell =>
    [cell, ...cell.querySelectorAll('*')].some(
      part => part.scrollWidth > part.clientWidth + 1 && part.clientWidth > 0,
    )
  expect(await cell.evaluate(isCut)).toBe(false)
})
