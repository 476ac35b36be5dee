import { readFile } from 'node:fs/promises'
import type { Page } from '@playwright/test'
import { dialogOn } from '../sdk/playwright'
import { expect, expectAccessible, test } from './support/test'

test.use({ server: { name: 'insights', demo: true } })
test.describe.configure({ mode: 'serial' })

const row = (page: Page, table: string, text: string) =>
  page.getByRole('table', { name: table }).getByRole('row').filter({ hasText: text })
const figure = (page: Page, name: string) => page.getByRole('region', { name, exact: true }).getByRole('strong')

test('the home page charts the simulated traffic, by period and language', async ({ page }) => {
  await page.goto('/')
  await expect(page.getByText('These figures include simulated traffic')).toBeVisible()
  await expect(page.locator('.recharts-area-curve')).toHaveCount(3)
  // Whether "couch" is listed too depends on the hour at which the traffic was simulated.
  await expect(row(page, 'Top hits', 'sofa').first()).toContainText('sofa, couch')
  await expect(row(page, 'Rule usage', 'Sofa of the month')).toContainText('%')
  await expectAccessible(page)

  const month = await figure(page, 'Searches').innerText()
  await page.getByRole('radio', { name: '7 days' }).click()
  await expect(figure(page, 'Searches')).not.toHaveText(month)
  await page.getByLabel('Find a search').fill('ett')
  await expect(page.getByRole('table', { name: 'Top hits' }).getByRole('link')).toHaveText(['kettle'])
  await page.getByLabel('Language').selectOption('en_US')
  await expect(page).toHaveURL(/days=7&language=en_US/)
})

test('a miss leads to a filled-in fix, and shows as fixed', async ({ page, endcap }) => {
  await page.goto('/')
  await expect(row(page, 'Top misses', 'settee')).toContainText(/sofa \d+ results/)
  await page.getByRole('link', { name: 'Fix settee' }).click()
  const form = page.getByRole('dialog')
  await expect(form).toContainText(/settee.*sofa/)
  await dialogOn(page).submit()
  await expect(form).toBeHidden()

  await page.getByRole('link', { name: 'Insights' }).click()
  await expect(row(page, 'Top misses', 'settee')).toContainText('Fixed in draft')
  endcap.run(['config', 'publish'])
  await expect.poll(async () => (await endcap.search({ q: 'settee' })).total).toBeGreaterThan(0)
})

test('grades given in the preview are listed and exported', async ({ page }) => {
  await page.goto('/preview?q=mug&grade=1')
  const best = page.getByRole('radio', { name: 'Best' }).first()
  await Promise.all([page.waitForResponse(/insights\.grade$/), best.click()])
  await expect(best).toBeChecked()

  await page.getByRole('link', { name: 'Insights' }).click()
  await expect(row(page, 'Judged searches', 'mug')).toContainText('Test admin')
  const grades = page.waitForEvent('download', (download) => download.suggestedFilename() === 'qrels.tsv')
  await page.getByRole('button', { name: 'Export' }).click()
  expect(await readFile(await (await grades).path(), 'utf8')).toMatch(/^query_id\tproduct_id\tgrade\n1\tMUG-\d+\t3\n$/)
})

test('an experiment shows its intervals, and its winner goes into the draft', async ({ page, endcap }) => {
  await page.goto('/experiments')
  const experiment = page.getByRole('region', { name: 'Reduced coats first?' })
  await expect(experiment).toContainText('Running')
  await expect(row(page, 'Paths of', 'Reduced first')).toContainText(/\d+\.\d% to \d+\.\d%.*pts/)
  await expectAccessible(page)

  await page.getByRole('button', { name: 'Choose Reduced first' }).click()
  await page.getByRole('button', { name: 'Choose winner' }).click()
  await expect(experiment).toContainText('Ends when published')
  const rule = JSON.parse(endcap.run(['config', 'export'])).rules.find(({ name }: { name: string }) =>
    name.includes('coats'),
  )
  expect(rule).toMatchObject({ actions: [{ type: 'boost' }] })
  expect(rule.experiment).toBeUndefined()
})

test("a newcomer's own search, click and order show once the simulated traffic is gone", async ({ page }) => {
  await page.goto('/')
  await page.getByRole('button', { name: 'Remove simulated traffic' }).click()
  await page.getByRole('alertdialog').getByRole('button', { name: 'Remove' }).click()
  await expect(page.getByText('These figures include simulated traffic')).toBeHidden()

  await page.goto('/shop/search?q=Kestrix+Spark+14-inch')
  await page.getByRole('link', { name: 'Kestrix Spark 14-inch Laptop' }).click()
  await page.getByRole('button', { name: 'Add to basket' }).click()
  await page.getByRole('button', { name: 'Basket, 1 item' }).click()
  await page.getByRole('button', { name: 'Place a pretend order' }).click()

  await expect(async () => {
    await page.goto('/')
    const cells = row(page, 'Top hits', 'kestrix spark 14-inch').getByRole('cell')
    await expect(cells).toHaveText([/kestrix/, /^1 /, /\d/, '100.0%', '1'], { timeout: 2000 })
  }).toPass()
  await expect(row(page, 'Top products', 'Kestrix Spark 14-inch Laptop')).toBeVisible()
})

test('an admin stops the counting, and removes the sample shop', async ({ page, endcap }) => {
  await page.goto('/')
  await page.getByRole('button', { name: 'Change how long' }).click()
  await page.getByLabel('Days to keep').fill('0')
  await page.getByRole('button', { name: 'Save' }).click()
  await expect(page.getByText('Searches are not being counted.')).toBeVisible()
  await expect(page.getByText('No searches yet')).toBeVisible()

  await page.getByRole('button', { name: 'Remove the sample shop' }).click()
  await page.getByRole('alertdialog').getByRole('button', { name: 'Remove' }).click()
  await expect.poll(async () => (await endcap.search({})).total).toBe(0)
})

test('the events route names what is wrong, and holds back a flood', async ({ request }) => {
  const post = (data: unknown) => request.post('/api/v1/events', { data })
  const refusal = await post({ visitor: 'v', events: [{ type: 'click' }] })
  expect((await refusal.json()).error.message).toBe("events.0.product: Give a product's id.")

  expect((await post({ visitor: 'v', events: [{ type: 'click', product: 'A\0' }] })).status()).toBe(400)

  const click = { visitor: 'v', events: [{ type: 'click', product: 'A' }] }
  let response = await post(click)
  expect(response.status()).toBe(202)
  for (let sent = 0; sent < 700 && response.ok(); sent++) response = await post(click)
  expect(response.status()).toBe(429)
  expect(Number(response.headers()['retry-after'])).toBeGreaterThan(0)
})
