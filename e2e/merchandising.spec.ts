import { readFileSync } from 'node:fs'
import { dialogOn } from '../sdk/playwright'
import { expect, expectAccessible, test } from './support/test'
import { publishAll } from './support/workbench'

test.use({ server: { name: 'merchandising', demo: true }, role: 'merchandiser' })
test.describe.configure({ mode: 'serial' })

test('a rule is written in the notebook, refused while a filter is blank, and goes live', async ({ page, endcap }) => {
  await page.goto('/rules?new=1&keywords=laptop bag')
  const form = dialogOn(page)
  await form.fill({
    name: 'Veltro only',
    'when.keywords': ['ultrabook'],
    actions: [
      { type: 'replace', text: 'laptop' },
      { type: 'filter', 'criterion.property': 'brand' },
      { type: 'pin', product: 'LAP-1050', position: 2 },
    ],
  })
  await page.getByRole('button', { name: 'Save to draft' }).click()
  await expect(form.errorOf('actions.1.criterion.values')).toHaveText('Enter a value.')
  await expectAccessible(page)
  await form.fill({ 'actions.1.criterion.values': ['Veltro'] })
  await form.submit()
  await expect(page.getByRole('row', { name: /Veltro only/ })).toContainText('Show only products whose brand is Veltro')
  await expectAccessible(page)

  await page.getByRole('button', { name: 'Veltro only', exact: true }).click()
  await expect(form.field('actions.1.criterion.property')).toBeDisabled()
  await page.getByRole('button', { name: 'Cancel' }).click()

  await publishAll(page)
  const { hits } = await endcap.search({ q: 'ultrabook' })
  expect(hits[1].id).toBe('LAP-1050')
  expect(new Set(hits.map((hit) => hit.brand))).toEqual(new Set(['Veltro']))
})

test('the impact report warns, one change of two is published, and the release is taken back', async ({
  page,
  endcap,
}) => {
  await page.goto('/synonyms?new=insteadSearchFor&terms=mug&searchFor=xylophone')
  await dialogOn(page).submit()
  await page.goto('/rules')
  await page.getByRole('checkbox', { name: 'Select Sofa of the month' }).check()
  await page.getByRole('button', { name: 'Copy', exact: true }).click()
  await page.getByRole('switch', { name: 'Copy of Sofa of the month is active' }).click()
  await page.getByRole('button', { name: 'Copy of Sofa of the month', exact: true }).click()
  await dialogOn(page).fill({ 'actions.0.product': 'SOF-1010' })
  await dialogOn(page).submit()

  await page.getByRole('link', { name: 'Review 2 changes' }).click()
  await expect(page.getByRole('listitem').filter({ hasText: 'mug → xylophone' })).toContainText('Test merchandiser')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Review and publish' }).click()
  const report = page.getByRole('region', { name: 'Impact report' })
  await expect(report.getByRole('list', { name: 'Searches that change' })).toContainText(/mug\s*Loses all results/)
  await expect(report).toContainText('at position 1 too')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Cancel' }).click()

  await page.getByRole('checkbox', { name: 'Choose mug → xylophone' }).uncheck()
  await page.getByRole('button', { name: 'Review and publish' }).click()
  await page.getByLabel('Note').fill('A new sofa')
  await page.getByRole('button', { name: 'Publish 1 change' }).click()
  await expect(page.getByRole('row', { name: /A new sofa/ })).toContainText('Live')
  expect((await endcap.search({ q: 'sofa' })).hits[0].id).toBe('SOF-1010')
  expect((await endcap.search({ q: 'mug' })).total).toBeGreaterThan(0)

  await page.getByRole('checkbox', { name: 'Choose mug → xylophone' }).check()
  await page.getByRole('button', { name: 'Discard' }).click()
  await page.getByRole('alertdialog').getByRole('button', { name: 'Discard' }).click()
  await expect(page.getByText('Everything is live')).toBeVisible()

  await page
    .getByRole('button', { name: /^Restore release/ })
    .first()
    .click()
  await page.getByRole('alertdialog').getByRole('button', { name: 'Restore' }).click()
  await expect(page.getByRole('row', { name: /Restored release/ })).toContainText('Live')
  expect((await endcap.search({ q: 'sofa' })).hits[0].id).toBe('SOF-1003')

  await page.getByRole('link', { name: 'Audit log' }).click()
  await page.getByRole('searchbox').fill('discarded')
  await expect(page.getByRole('row', { name: /Discarded/ })).toContainText('Test merchandiser')
  await expectAccessible(page)
})

test('stop words are typed in, terms imported with their bad lines listed, and both exported', async ({ page }) => {
  await page.goto('/stop-words')
  await page.getByRole('button', { name: 'Add stop words' }).click()
  await dialogOn(page).fill({ words: ['Cheap', 'buy'] })
  await dialogOn(page).submit()
  await expect(page.getByRole('row', { name: /cheap/ })).toContainText('New, unpublished')
  await expectAccessible(page)

  await page.goto('/synonyms')
  await page.getByRole('button', { name: 'Import' }).click()
  await dialogOn(page)
    .field('file')
    .setInputFiles({ name: 'synonyms.txt', mimeType: 'text/plain', buffer: Buffer.from('wellies, boots\nalone\n') })
  await page.getByRole('dialog').getByRole('button', { name: 'Import' }).click()
  await expect(page.getByRole('dialog', { name: '1 line could not be used' })).toContainText('alone')
  await page.getByRole('button', { name: 'Close' }).click()
  await expect(page.getByRole('row', { name: /wellies, boots/ })).toBeVisible()
  await expectAccessible(page)

  await page.getByRole('button', { name: 'Export' }).click()
  const download = page.waitForEvent('download')
  await page.getByRole('menuitem', { name: 'Spreadsheet (CSV)' }).click()
  const csv = readFileSync(await (await download).path(), 'utf8')
  expect(csv).toContain('synonym,"wellies, boots"')
  expect(csv).toContain('stopWord,cheap')
})

test('a category gets its own facets', async ({ page, endcap }) => {
  await page.goto('/facets')
  await page.getByRole('button', { name: 'New facet list' }).click()
  await dialogOn(page).fill({
    category: ['Kitchen', 'Appliances'],
    facets: [
      { property: 'price', detailed: true, bands: ['100', '50'] },
      { property: 'brand', label: 'Maker', limit: 2 },
    ],
  })
  await expectAccessible(page)
  await dialogOn(page).submit()
  await publishAll(page)

  const [price, brand] = (await endcap.search({ filter: 'category:Kitchen > Appliances' })).facets
  expect(price.values).toHaveLength(3)
  expect(brand).toMatchObject({ label: 'Maker', values: { length: 2 } })
})

test.describe('an admin', () => {
  test.use({ role: 'admin' })

  test('invites a user, and makes and revokes a key', async ({ page }) => {
    await page.goto('/users')
    await page.getByRole('button', { name: 'New user' }).click()
    await dialogOn(page).fill({ name: 'Invited', email: 'invited@example.com', role: 'viewer' })
    await dialogOn(page).submit()
    await expect(page.getByRole('textbox', { name: 'Sign-in link' })).toHaveValue(/\/welcome\?token=/)
    await page.getByRole('button', { name: 'Close' }).click()

    await page.getByRole('button', { name: 'New key' }).click()
    await dialogOn(page).fill({ name: 'Feed', access: 'write' })
    await dialogOn(page).submit()
    await expect(page.getByRole('textbox', { name: 'API key' })).toHaveValue(/^eck_/)
    await page.getByRole('button', { name: 'Close' }).click()
    await expectAccessible(page)
    await page.getByRole('button', { name: 'Revoke Feed' }).click()
    await page.getByRole('alertdialog').getByRole('button', { name: 'Revoke' }).click()
    await expect(page.getByText('No keys yet')).toBeVisible()
  })
})

test('a tablet shows the unpublished mark and the menu of a row without scrolling, either way up', async ({ page }) => {
  await page.goto('/rules')
  await page.getByRole('switch', { name: 'Sofa of the month is active' }).click()
  const row = page.getByRole('row', { name: /Sofa of the month/ })
  for (const width of [768, 1024]) {
    await page.setViewportSize({ width, height: 1024 })
    await expect(row.getByText('Edited, unpublished')).toBeInViewport({ ratio: 1 })
    await expect(row.getByRole('button', { name: /^More for/ })).toBeInViewport({ ratio: 1 })
  }
})
