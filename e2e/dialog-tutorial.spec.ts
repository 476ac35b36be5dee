import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { dialogOn } from '../sdk/playwright'
import { Endcap } from './support/endcap'

const tutorial = readFileSync(path.join(import.meta.dirname, '../docs/dialog-tutorial.md'), 'utf8')
const steps = tutorial.split(/^## /m)

function blocksOf(step: number, language: string) {
  const blocks = steps[step].matchAll(/^```(\w+)(?: title="shop\/(.+)")?\n([^]*?)^```/gm)
  return [...blocks]
    .map(([, kind, file, text]) => ({ kind, file, text }))
    .filter(({ kind, file }) => (file ? 'file' : kind) === language)
}

test('the tutorial leads from an empty folder to a saved record', async ({ page }) => {
  const siteDir = mkdtempSync(path.join(tmpdir(), 'endcap-tutorial-'))
  const endcap = new Endcap({ siteDir })
  const runFirstCommand = (step: number) =>
    endcap.run(/^endcap (.*) --site shop/.exec(blocksOf(step, 'sh')[0].text)![1].split(' '))
  const writeFiles = (step: number) =>
    blocksOf(step, 'file').forEach(({ file, text }) => writeFileSync(path.join(siteDir, file), text))
  const form = dialogOn(page)
  try {
    runFirstCommand(1)
    await (await endcap.start()).signIn(page.context(), 'admin')
    const address = endcap.url + /(\/UniversalDialogView.*?)>/.exec(steps[1])![1]
    await Promise.all([page.waitForResponse('**/dialog.stamp'), page.goto(address)])
    await form.fill({ name: 'Dairy' })

    writeFiles(2)
    await expect(form.field('slots')).toBeVisible()
    await expect(form.field('name')).toHaveValue('Dairy')
    const findings = runFirstCommand(2)
    for (const line of blocksOf(2, 'text')[0].text.trim().split('\n')) expect(findings).toContain(line)

    writeFiles(4)
    writeFiles(3)
    expect(runFirstCommand(2)).toContain('0 errors, 0 warnings')
    page.once('dialog', (question) => question.accept())
    await page.reload()
    await form.fill({ name: 'Dairy', chilled: true, slots: 12 })
    await form.submit()
    await expect(form.errorOf('slots')).toHaveText('A chilled bin has at most 10 slots.')
    await form.fill({ slots: 8 })
    await form.submit()
    await expect(page.getByText('Saved Dairy.')).toBeVisible()

    await page.goto(`${address}&locale=de`)
    await expect(page.getByLabel('Fächer')).toHaveValue('8')
    await page.goto(address.replace('A1', 'A2'))
    await form.fill({ name: 'Dairy' })
    await form.submit()
    await expect(form.errorOf('name')).toHaveText('Bin A1 has this name.')
  } finally {
    await endcap.dispose()
    rmSync(siteDir, { recursive: true })
  }
})
