import type { Page } from '@playwright/test'
import { expect, expectAccessible, test } from './support/test'

test.use({ role: 'nobody' })

const products = (page: Page) => page.getByRole('list', { name: 'Products' }).getByRole('listitem')
const total = (page: Page) => page.getByRole('main').getByRole('status').first()
const searchBox = (page: Page) => page.getByRole('combobox', { name: 'Search the shop' })

async function search(page: Page, words: string) {
  await searchBox(page).fill(words)
  await searchBox(page).press('Enter')
}

test('a guest searches, narrows, sorts and pages, and the address holds it all', async ({ page }) => {
  const called = new Set<string>()
  page.on('request', (request) => called.add(new URL(request.url()).pathname))
  await page.goto('/shop')
  await expect(page.getByRole('list', { name: 'Computers' })).toBeVisible()
  await expectAccessible(page)

  await search(page, 'mug')
  await expect(total(page)).toHaveText('96 products')
  const brand = page.getByRole('checkbox', { name: /Kilnworth/ })
  const count = Number((await brand.locator('..').innerText()).replace(/\D/g, ''))
  await brand.check()
  await expect(total(page)).toHaveText(`${count} products`)
  await page.getByLabel('Sort by').selectOption('price_desc')
  await page.getByLabel('Results per page').selectOption('12')
  await page.getByRole('button', { name: 'Page 2' }).click()
  await page.getByRole('radio', { name: 'List' }).click()

  await page.reload()
  await expect(products(page)).toHaveCount(Math.min(12, count - 12))
  await expect(brand).toBeChecked()
  await expect(searchBox(page)).toHaveValue('mug')
  await expect(products(page).first()).toContainText(/Kilnworth.*(holds|milk|cappuccino)/)
  const prices = (await products(page).allInnerTexts()).map((text) => Number(/\$([\d.]+)/.exec(text)![1]))
  expect(prices).toEqual(prices.toSorted((a, b) => b - a))
  await expectAccessible(page)

  await page.getByRole('button', { name: 'Remove Brand: Kilnworth' }).click()
  await expect(total(page)).toHaveText('96 products')
  await page.getByLabel('Filter results by').fill('latte')
  await page.keyboard.press('Enter')
  await expect(total(page)).toHaveText('32 products')
  await page.goBack()
  await expect(total(page)).toHaveText('96 products')
  // That one route stands in for a storefront's own server, which makes its buyers' tokens.
  expect([...called].filter((path) => path.startsWith('/api/') && !path.startsWith('/api/v1/'))).toEqual([
    '/api/sample/buyer',
  ])
})

for (const overtaker of ['Back', 'a new search']) {
  test(`the listing follows the address when ${overtaker} comes straight after a change`, async ({ page }) => {
    await page.goto('/shop/search?q=mug')
    const brand = page.getByRole('checkbox', { name: /Kilnworth/ })
    // Both in one task, so that the router cannot catch up between them.
    await brand.evaluate((box: HTMLElement, goesBack) => {
      box.click()
      if (goesBack) history.back()
      else document.querySelector<HTMLFormElement>('form[role=search]').requestSubmit()
    }, overtaker === 'Back')
    await expect(page).toHaveURL('/shop/search?q=mug')
    await expect(brand).not.toBeChecked()
    await expect(total(page)).toHaveText('96 products')
  })
}

test('the category menu leads to a listing, and its breadcrumbs back up', async ({ page }) => {
  await page.goto('/shop/search')
  const menu = page.getByRole('navigation', { name: 'Departments' })
  await menu.getByRole('button', { name: 'Electronics' }).press('Enter')
  await menu.getByRole('link', { name: 'Laptops 96' }).click()
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Laptops')
  await expect(page.getByRole('group', { name: 'Screen size' })).toBeVisible()
  await page.getByRole('navigation', { name: 'Breadcrumbs' }).getByRole('link', { name: 'Computers' }).click()
  await expect(total(page)).toHaveText('200 products')
  await page.getByRole('button', { name: /^Monitors/ }).click()
  await expect(total(page)).toHaveText('44 products')
})

test('suggestions come while typing, and work by keyboard', async ({ page }) => {
  await page.goto('/shop/search')
  await expect(total(page)).toHaveText('2,060 products')
  await searchBox(page).fill('teapo')
  await expect(page.getByRole('option', { name: 'Teapots in Kitchen' })).toBeVisible()
  await expectAccessible(page)
  await searchBox(page).press('ArrowUp')
  await searchBox(page).press('Enter')
  await expect(page).toHaveURL(/shop\/product\?id=TEA-/)
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Teapot')
})

test('pins, banners, spellings, misses and redirects reach the shopper', async ({ page }) => {
  await page.goto('/shop?q=couch')
  await expect(products(page).first()).toContainText('Our pick')
  await search(page, 'coffee')
  await page.getByRole('link', { name: 'Better mornings start here' }).click()
  await expect(total(page)).toHaveText('96 products')

  await search(page, 'labtop')
  await expect(page.getByText(/(Showing results for|Did you mean) laptop/)).toBeVisible()
  await search(page, '<b>zzqx</b>')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Results for “<b>zzqx</b>”')
  await search(page, 'settee')
  await expect(page.getByText('We found nothing')).toBeVisible()

  await search(page, 'sale')
  await expect(page.getByRole('button', { name: /Remove on sale/i })).toBeVisible()
  await page.goBack()
  await expect(page.getByText('We found nothing')).toBeVisible()
})

test('a product page switches variants, and says when there is no such product', async ({ page }) => {
  await page.goto('/shop/product?id=LAP-1001')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Kestrix Spark 14-inch Laptop')
  await page.getByRole('radio', { name: '1 TB' }).click()
  await expect(page.getByText('LAP-1001-GREY-1TB')).toBeVisible()
  await expect(page.getByText('$799.00$999.00')).toBeVisible()
  await expectAccessible(page)
  await page.goto('/shop/product?id=nothing/here')
  await expect(page.getByText('We do not sell this product')).toBeVisible()
})

test('a phone gets the menu and the filters in sheets, and nothing sticks out', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 })
  const width = () => page.evaluate(() => document.documentElement.scrollWidth)
  await page.goto('/shop')
  await expect(page.getByRole('list', { name: 'Computers' })).toBeVisible()
  expect(await width()).toBe(360)
  await page.getByRole('button', { name: 'All departments' }).click()
  await page.getByRole('dialog').getByText('Clothing', { exact: true }).click()
  await page
    .getByRole('link', { name: /^Coats and jackets/ })
    .first()
    .click()
  await page.getByRole('button', { name: 'Filters' }).click()
  await page.getByRole('checkbox', { name: /^Wool/ }).check()
  await page.getByRole('button', { name: 'Show 32 products' }).click()
  await expect(products(page)).toHaveCount(24)
  expect(await width()).toBe(360)
  await expectAccessible(page)
})
