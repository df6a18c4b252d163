import { randomUUID } from 'node:crypto'
import { expect, test } from '../support/browser.js'
import { seriousFaults } from '../support/item-form.js'

async function addReign(fixture, data) {
  const { item } = await fixture.anonymous.run(
    'mutation ($data: ReignCreateInput!) { item: createReign(data: $data) { id } }',
    { data },
  )
  return item.id
}

async function storedWhen(fixture, id) {
  const query = 'query ($id: ID!) { reign(where: { id: $id }) { when } }'
  return (await fixture.anonymous.run(query, { id })).reign.when
}

const whenInput = page => page.getByRole('textbox', { name: 'When', exact: true })
const button = (page, name) => page.getByRole('button', { name, exact: true })

test('the form reads a period aloud as one types, and stores a bare -300 as 300 BCE', async ({
  page,
  fixture,
}) => {
  await page.goto(`${fixture.url}/reigns/create`)
  await expect(page.getByRole('textbox', { name: 'Attested' })).toHaveValue('753 BCE or later')
  await whenInput(page).pressSequentially('5th c. BC')
  await expect(whenInput(page)).toHaveAccessibleDescription(
    /5th century BCE \(500 BCE to 401 BCE\)/,
  )
  await whenInput(page).fill('-300')
  await expect(page.getByText('Reads as 300 BCE')).toBeVisible()

  await button(page, 'Create').click()
  await page.waitForURL(/reigns\/(?!create)/)
  await expect(whenInput(page)).toHaveValue('300 BCE')
  expect(await storedWhen(fixture, page.url().split('/').at(-1))).toBe('-0299')
})

test('a stored period opens unchanged, refuses an end before its start, and can be cleared', async ({
  page,
  fixture,
}) => {
  // Typed as it is stored, this would mean 1199 BCE.
  const id = await addReign(fixture, { when: '-1199' })
  await page.goto(`${fixture.url}/reigns/${id}`)
  await expect(whenInput(page)).toHaveValue('1200 BCE')
  await expect(button(page, 'Save')).toBeDisabled()

  await whenInput(page).fill('AD 14 – 44 BC')
  await expect(page.getByText('Not a date or period yet.')).toBeVisible()
  await button(page, 'Save').click()
  await expect(whenInput(page)).toHaveAccessibleDescription(/ends before it starts/)
  // The buttons are Keystone's.
  expect(await seriousFaults(page, 'form', { except: 'button' })).toEqual([])
  expect(await storedWhen(fixture, id)).toBe('-1199')

  await whenInput(page).clear()
  await button(page, 'Save').click()
  await expect.poll(() => storedWhen(fixture, id)).toBeNull()
})

for (const [filter, period, expected] of [
  ['Overlaps', 'after AD 1', ['44 BCE – 14 CE', '2nd century CE']],
  ['Is wholly during', 'before -1', ['330 BCE – 30 BCE']],
]) {
  test(`the list shows and sorts periods, and filters by "${filter} ${period}"`, async ({
    page,
    fixture,
  }) => {
    const title = randomUUID()
    for (const when of ['2nd century AD', '330–30 BC', '44 BC – AD 14'])
      await addReign(fixture, { title, when })
    const cells = page.getByRole('rowheader', { name: /CE$/ })

    await page.goto(`${fixture.url}/reigns?search=${title}&sortBy=when`)
    await expect(cells).toHaveText(['330 BCE – 30 BCE', '44 BCE – 14 CE', '2nd century CE'])
    await button(page, 'Filter').click()
    await page.getByRole('menuitem', { name: 'When' }).click()
    await page.getByRole('button', { name: /filter type/i }).click()
    await page.getByRole('option', { name: filter }).click()
    await page.getByRole('textbox', { name: 'Period' }).fill(period)
    await button(page, 'Add').click()
    await expect(cells).toHaveText(expected)
  })
}
