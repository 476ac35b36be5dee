import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { actorWith, temporaryServices } from '@/server/testing/temporary'
import { describeItem } from '../describe/item'
import { readQuerqy } from './querqy'
import { readSynonyms, readWords } from './solr-files'

const editor = actorWith('merchandiser')
const described = ({ items }) =>
  items.map((item) =>
    describeItem(item, (id) => id)
      .filter((line) => line !== 'Active')
      .join(' | '),
  )
const reasons = ({ skipped }) => skipped.map(({ line, reason }) => `${line}: ${reason}`)

describe("Solr's files", () => {
  test('an arrow drops the typed term unless it stands on both sides', () => {
    const text = '# drinks\r\ncup, mug\r\n\r\ntv => tv, monitor\r\ni-pod, i pod => ipod,\r\n1\\,5 l, big bottle'
    expect(readSynonyms(text).items.map((item) => item.content)).toEqual([
      { type: 'synonym', terms: ['cup', 'mug'] },
      { type: 'alsoSearchFor', terms: ['tv'], searchFor: ['monitor'] },
      { type: 'insteadSearchFor', terms: ['i-pod', 'i pod'], searchFor: ['ipod'] },
      { type: 'synonym', terms: ['1,5 l', 'big bottle'] },
    ])
  })

  test('each unusable line is listed', () => {
    expect(reasons(readSynonyms('alone\na => b => c\n=> b\nx => x'))).toEqual([
      '1: Enter at least two different words or phrases.',
      '2: A line can have only one "=>".',
      '3: Both sides of "=>" need a term.',
      '4: This maps a term to itself, which changes nothing.',
    ])
  })

  test("stop words come one a line, or in Snowball's form", () => {
    const words = (text) => readWords(text, 'stopWord').items.map((item) => item.content.word)
    expect(words('# list\nThe\n\nof')).toEqual(['the', 'of'])
    expect(words(' | German\nder die | articles\nund')).toEqual(['der', 'die', 'und'])
  })
})

describe("Querqy's rules", () => {
  test('become terms and rules', () => {
    const reading = readQuerqy(
      [
        'def both(a, b):',
        '  $a =>',
        '    SYNONYM: $b',
        '  $b =>',
        '    SYNONYM: $a',
        '',
        '<< both: a = rake || b = leaf comb >>',
        '"garden hose" => # exact',
        '  UP(99): * brand:"Aro Works"',
        '  FILTER: * price:[5 TO 80}',
        "  @{ priority: 7, _id: 'h' }@",
        'spade OR shovel =>',
        '  DOWN(9): toy',
        '  FILTER: -sand',
        'cheap mower =>',
        '  DELETE: cheap',
        'please =>',
        '  DELETE',
        '"returns =>',
        '  DECORATE: redirect, /help/returns',
        'mowre; mowwer => mower',
      ].join('\n'),
    )
    expect(reasons(reading)).toEqual([])
    expect(described(reading)).toEqual([
      'One-way synonym: rake → leaf comb',
      'One-way synonym: leaf comb → rake',
      'Name: Querqy: garden hose | Priority 7 | Search is “garden hose” | Boost products whose brand is Aro Works (×3) | ' +
        'Show only products whose price is at least 5 | Show only products whose price is below 80',
      'Name: Querqy: spade, shovel | Search contains “spade” or “shovel” | Bury products that mention “toy” (÷2) | ' +
        'Show only products that do not mention “sand”',
      'Replacement: cheap mower → mower',
      'Stop word: please',
      'Name: Querqy: returns | Search starts with “returns” | Send the shopper to /help/returns',
      'Replacement: mowre, mowwer → mower',
    ])
  })

  test('list what has no equivalent, and keep the rest', () => {
    const reading = readQuerqy(
      'rak* =>\n SYNONYM: r $1\nhose AND reel =>\n UP: x\npot =>\n SYNONYM: planter\n DECORATE: gift\n UP(2): * {!func}log(x)\n @tenant: "a"\nstray',
    )
    expect(described(reading)).toEqual(['One-way synonym: pot → planter'])
    expect(reasons(reading)).toEqual([
      '1: Endcap has no wildcards in rules or synonyms.',
      '3: A rule in Endcap cannot combine keywords with AND or NOT.',
      "5: The rule's properties (tenant) are left out, so it applies to every request.",
      '7: Of decorations, only a redirect can be carried over.',
      '8: Of raw queries, only field:value and field:[low TO high] can be carried over.',
      '10: This is neither an input, which ends in "=>", nor an instruction below one.',
    ])
  })

  test('never crash the readers, whatever the text', () => {
    const pieces = [
      '=>',
      '\n',
      '\n\n',
      ' ',
      'a',
      '"',
      '*',
      '\\',
      ',',
      ':',
      '@',
      '@{',
      '}@',
      'UP(',
      ')',
      'SYNONYM:',
      'DELETE',
      'FILTER: *',
      ' OR ',
      'def t(a):',
      '<< t >>',
      '$a',
      '-',
      '[1 TO *]',
    ]
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((parts) => parts.join(''))
    const placesEveryFault = (text) =>
      [readQuerqy(text), readSynonyms(text)].every(({ skipped }) =>
        skipped.every(({ line, reason }) => reason && line <= text.split('\n').length),
      )
    fc.assert(fc.property(texts, placesEveryFault), { seed: 5, numRuns: 2000 })
  })
})

describe('importing and exporting', () => {
  const config = {
    synonyms: [['=sum', '#1, large', 'a => b'], { terms: ['Tasse', 'Becher'], locale: 'de' }],
    alsoSearchFor: [{ terms: ['tv'], searchFor: ['monitor', 'flat screen'] }],
    insteadSearchFor: [{ terms: ['telly'], searchFor: ['tv'] }],
    landingPages: [{ terms: ['returns'], url: '/help?a=1,2' }],
    stopWords: ['the'],
    protectedWords: ['glasses'],
  }

  async function carriedOver(formats, options) {
    const [from, to] = [(await temporaryServices()).merchandising, (await temporaryServices()).merchandising]
    await from.config.import(editor, config)
    for (const format of formats) {
      const { name, text } = await from.termFiles.export(format, options)
      const file = { name, bytes: Buffer.from(text) }
      const first = await to.termFiles.import(editor, file)
      expect(await to.termFiles.import(editor, file)).toEqual({
        format,
        added: 0,
        alreadyThere: first.added,
        skipped: [],
      })
    }
    return to.config.export()
  }

  test('CSV carries everything over, and no cell is a formula', async () => {
    expect(await carriedOver(['csv'])).toMatchObject(config)
    const { merchandising } = await temporaryServices()
    await merchandising.config.import(editor, config)
    expect((await merchandising.termFiles.export('csv')).text).toContain(`"'=sum`)
  })

  test("Solr's files carry over one language's terms", async () => {
    expect(await carriedOver(['synonyms', 'stopwords', 'protwords'], { locale: 'en_US' })).toMatchObject({
      ...config,
      synonyms: [config.synonyms[0]],
      landingPages: [],
    })
  })

  test("a spreadsheet's CSV reads as a clean one", async () => {
    const { merchandising } = await temporaryServices()
    const text =
      '\uFEFFOur terms\r\n\r\nTERMS;Type;Language\r\ncrêpe, pancake;Synonyms;FR-fr\r\n;;\r\nx, y;synonim;\r\n'
    const result = await merchandising.termFiles.import(editor, {
      name: 'list.txt',
      bytes: Buffer.from(text, 'utf16le'),
    })
    expect(reasons(result)).toEqual(['6: The type "synonim" is not known. Did you mean "synonym"?'])
    expect((await merchandising.config.export()).synonyms).toEqual([{ terms: ['crêpe', 'pancake'], locale: 'fr_FR' }])
  })

  test('a line break in a cell parts terms, a NUL is dropped, and another control character is listed', async () => {
    const { merchandising } = await temporaryServices()
    const text = 'type,terms\nsynonym,"sofa, couch\r\nsettee"\nsynonym,"cup, mug\0"\nsynonym,"\x1b[32mtv, telly"\n'
    const result = await merchandising.termFiles.import(editor, { name: 'terms.csv', bytes: Buffer.from(text) })
    expect(reasons(result)).toEqual(['5: This line holds an invisible control character. Type it again.'])
    expect(result.skipped[0].text).not.toContain('\x1b')
    expect((await merchandising.config.export()).synonyms.toSorted()).toEqual([
      ['cup', 'mug'],
      ['sofa', 'couch', 'settee'],
    ])
  })

  test('a guessed encoding is named', async () => {
    const { merchandising } = await temporaryServices()
    const bytes = Buffer.from('crêpe, pancake', 'latin1')
    const { warning } = await merchandising.termFiles.import(editor, { name: 'synonyms.txt', bytes })
    expect(warning).toContain('was read as windows-1252')
  })

  test('a bare word list is not guessed at', async () => {
    const { merchandising } = await temporaryServices()
    await expect(
      merchandising.termFiles.import(editor, { name: 'list.txt', bytes: Buffer.from('the\nof') }),
    ).rejects.toThrow('Choose its format.')
  })
})
