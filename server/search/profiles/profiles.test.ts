import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { SHIPPED_SITE, Site } from '@/server/site/site'
import { testShop } from '@/server/testing/shop'
import { temporaryFolder } from '@/server/testing/temporary'
import { checkSearchFile, loadConfiguration, PROFILES_FILE } from './configuration'

const xml = (body) => `<search-config>\n${body}\n</search-config>`
const ownSearch = (body) => xml(`<profile name="findProductsBySearchTerm">${body}</profile>`)
const extension = (definer, code) => `import { ${definer} } from 'endcap'\nexport default ${definer}(${code})`

const products = [
  { id: 'A', name: 'Oak table', price: 30, attributes: { finish: 'oiled' } },
  { id: 'B', name: 'Stool', description: 'In oak', price: 10 },
  { id: 'C', name: 'Oak shelf', price: 20 },
]

async function check(text, files) {
  const folder = temporaryFolder({ [PROFILES_FILE]: text, ...files })
  const { errors, warnings } = await checkSearchFile(path.join(folder, PROFILES_FILE), files && new Site(folder))
  const lines = (list) => list.map(({ line, message }) => `${line}: ${message}`)
  return { errors: lines(errors), warnings: lines(warnings) }
}

describe('profiles', () => {
  test('choose fields, paging, sorts, highlighting, facets and parts, and inherit the rest', async () => {
    const file = xml(`
      <profile name="Cards" extends="IBM_findProductsBySearchTerm">
        <query><param name="maxRows" value="2"/><field name="shortDescription" weight="50"/></query>
        <sort><field name="cheap" value="price_* asc, name_ntk asc"/></sort>
        <result><field name="finish" as="surface"/><mediator classname="Price" enabled="false"/></result>
        <highlight simplePre="[" simplePost="]"/>
        <facets inherits="false"><facet name="finish" label="Surface"/></facets>
      </profile>
      <profile name="Names" extends="Cards"><query override="field"><field name="name"/></query></profile>
      <profile name="Alone"><query><field name="shortDescription"/></query></profile>`)
    const shop = await testShop(products, { site: { [PROFILES_FILE]: file } })
    const cards = await shop.search({ q: 'oak', profile: 'Cards' })
    expect(cards).toMatchObject({ total: 3, pageSize: 2, facets: [{ label: 'Surface' }] })
    expect(cards.hits).toMatchObject([
      { id: 'B', highlights: { description: 'In [oak]' } },
      { id: 'A', UserData: { surface: 'oiled' } },
    ])
    expect(cards.hits[0]).not.toHaveProperty('price')
    expect(await shop.ids({ q: 'oak', profile: 'Names', sort: 'cheap' })).toEqual(['C', 'A'])
    expect(await shop.ids({ q: 'oak', profile: 'Alone' })).toEqual(['B'])
    expect(await shop.ids({ profile: 'Alone', sort: 'price_asc', page: 2, pageSize: 2 })).toEqual(['A'])
  })

  test('a disabled provider has no effect, and a broken edit leaves the last good file in use', async () => {
    const site = { [PROFILES_FILE]: ownSearch('<query><provider classname="Terms" enabled="false"/></query>') }
    const shop = await testShop(products, { site, config: { synonyms: [['stool', 'seat']] } })
    const edit = (text) => {
      writeFileSync(shop.services.site.find(PROFILES_FILE), text)
      return shop.services.search.loadConfiguration()
    }
    expect(await shop.ids('seat')).toEqual([])
    await edit(ownSearch(''))
    expect(await shop.ids('seat')).toEqual(['B'])
    await edit('<search-config><profile')
    expect(await shop.ids('seat')).toEqual(['B'])
  })

  test('a file as WebSphere Commerce has them loads, and searches', async () => {
    const rest = 'com.ibm.commerce.foundation.server.services.rest.search'
    const file = `<?xml version="1.0" encoding="UTF-8"?>
      <_config:search-config xmlns:_config="http://www.ibm.com/xmlns/prod/commerce/foundation/config">
        <_config:server name="Local"><_config:embedded/></_config:server>
        <_config:cores><_config:core name="MC_1_CatalogEntry_en_US" indexName="CatalogEntry"/></_config:cores>
        <_config:profile name="X_groups" indexName="CatalogGroup">
          <_config:query><_config:param name="maxRows" value="5000"/></_config:query>
        </_config:profile>
        <_config:profile name="X_list" extends="IBM_findCatalogEntrySummary"/>
        <_config:profile name="IBM_findProductsBySearchTerm" indexName="CatalogEntry">
          <_config:query><_config:field name="name"/></_config:query>
        </_config:profile>
        <_config:profile name="X_search" indexName="CatalogEntry">
          <_config:query>
            <_config:param name="searchType" value="1002"/>
            <_config:param name="MinimumMatch" value="2&lt;80% 6&lt;50%"/>
            <_config:provider classname="${rest}.expression.solr.SolrRESTSearchByStorePathExpressionProvider"/>
            <_config:provider classname="${rest}.expression.solr.SolrRESTSearchByKeywordRelevancyExpressionProvider"/>
            <_config:postprocessor classname="${rest}.postprocessor.solr.SolrRESTSearchFacetQueryPostprocessor"/>
            <_config:field name="name"/>
          </_config:query>
          <_config:group><_config:param name="group" value="true"/></_config:group>
          <_config:result><_config:field name="name"/><_config:field name="price_*"/></_config:result>
          <_config:facets inherits="false">
            <_config:param name="limit" value="-1"/>
            <_config:category scope="all"><_config:facet name="price_USD"/></_config:category>
          </_config:facets>
        </_config:profile>
      </_config:search-config>`
    const { errors, warnings } = await check(file)
    expect(errors).toEqual([])
    expect(warnings).toContain('8: Endcap has no profile "IBM_findCatalogEntrySummary", so this one extends Global.')
    expect(warnings).toContain('16: SolrRESTSearchByStorePathExpressionProvider has no effect in Endcap.')

    const shop = await testShop(products, { site: { [PROFILES_FILE]: file } })
    const response = await shop.search({ q: 'oak table', profile: 'X_search' })
    expect(response).toMatchObject({ total: 1, hits: [{ id: 'A', price: 30 }], facets: [{ field: 'price' }] })
    expect(response.hits[0].UserData).toBeUndefined()

    const weightOfName = async (site) =>
      (await loadConfiguration(site)).profiles.get('findProductsBySearchTerm').fields[0]
    expect(await weightOfName(shop.services.site)).toEqual(await weightOfName(new Site()))
  })
})

describe('the checker', () => {
  test('passes the shipped file', async () => {
    const { errors, warnings } = await checkSearchFile(path.join(SHIPPED_SITE, PROFILES_FILE), new Site())
    expect([...errors, ...warnings]).toEqual([])
  })

  test.each([
    ['<profil name="A"/>', '<profil> does not belong in <search-config>. Did you mean "profile"?'],
    ['<profile/>', '<profile> needs a "name".'],
    ['<profile name="A" extends="Globel"/>', 'There is no profile "Globel" to extend. Did you mean "Global"?'],
    ['<profile name="A" extends="A"/>', 'The profile "A" extends itself.'],
    ['<profile name="A" extends="B"/><profile name="B" extends="A"/>', 'Profiles extend each other in a circle'],
    ['<profile name="A"/><profile name="A"/>', 'The profile "A" is already on line 2.'],
    ['<profile name="A"><query><field name="name" weight="high"/></query></profile>', '"high" is not a weight.'],
    [
      '<profile name="A"><query><param name="match" value="most"/></query></profile>',
      '"most" is not a value for match.',
    ],
    ['<profile name="A"><sort><field name="x" value="price up"/></sort></profile>', '"price up" is not a sort.'],
    [
      '<profile name="A"><query><provider classname="Ruls"/></query></profile>',
      'There is no provider "Ruls". Did you mean "Rules"?',
    ],
    [
      '<profile name="A"><query><provider classname="Rules" after="X"/></query></profile>',
      'This profile has no provider "X".',
    ],
    ['<profile name="A"></query>', 'The XML is not well formed'],
  ])('reports %s with its line', async (body, message) => {
    expect((await check(xml(body), {})).errors[0]).toContain(`2: ${message}`)
  })

  test('warns of a field that the schema cannot have', async () => {
    const file = xml(`<profile name="A">
      <query><field name="nmae^2"/><field name="own"/><field name="attribute.finish"/><field name="code_ntk"/></query>
      <param name="negationFields" value="name, keywrd"/>
      <sort><field name="x" value="score desc, price_* asc, popularity desc"/></sort>
      <highlight><field name="shortdescription"/></highlight>
      <result><field name="finish"/></result></profile>
      <profile name="B" indexName="CatalogGroup"><query><field name="catgroup_id"/></query></profile>`)
    const site = { 'search/x-schema.xml': '<fields><field name="own" type="wc_text"/></fields>' }
    expect((await check(file, site)).warnings).toEqual([
      '3: The schema has no field "nmae", so it is skipped. Did you mean "name"?',
      '4: The schema has no field "keywrd", so it is skipped. Did you mean "keyword"?',
      '5: The schema has no field "popularity", so it is skipped. Declare it in search/x-schema.xml.',
      '6: The schema has no field "shortdescription", so it is skipped. Did you mean "shortDescription"?',
      '8: This profile is not used: there is no index "CatalogGroup".',
    ])
    expect((await check(file)).warnings).toHaveLength(1)
    expect((await check(file, { 'search/x-schema.xml': '<fields' })).warnings).toHaveLength(1)
  })

  test('looks for extensions only when it has the site', async () => {
    const file = ownSearch('<query><provider classname="com.shop.Mine"/></query>')
    expect((await check(file)).errors).toEqual([])
    expect((await check(file, {})).errors).toEqual(['2: There is no provider "Mine". Write it in extensions/Mine.ts.'])
    const wrongKind = { 'extensions/Mine.ts': extension('defineMediator', '() => {}') }
    expect((await check(file, wrongKind)).errors[0]).toContain(
      'must have `export default defineExpressionProvider(...)`',
    )
  })

  test.each([
    ['SELECT 1', 1, 'Put a line such as'],
    ['-- name: a\nSELECT 1\n-- name: b\nDELETE FROM "Product"', 3, 'must start with SELECT or WITH'],
    ['-- name: a\nSELECT 1; SELECT 2', 1, 'holds more than one statement'],
    ['-- name: a\nSELECT ?', 1, 'Name each parameter'],
  ])('reports the statements %j', async (text, line, message) => {
    const { errors } = await checkSearchFile(path.join(temporaryFolder({ 'statements.sql': text }), 'statements.sql'))
    expect(errors).toMatchObject([{ line, message: expect.stringContaining(message) }])
  })
})

describe("a site's own parts", () => {
  test('run at each of the five points, and bind values to SQL as parameters', async () => {
    const shop = await testShop(products, {
      site: {
        [PROFILES_FILE]: ownSearch(`
          <query>
            <provider classname="PinByCode"/><preprocessor classname="Cheapest"/><postprocessor classname="Count"/>
          </query>
          <result><mediator classname="Shout"/><filter classname="NoPrices"/></result>`),
        'search/statements.sql': `-- name: byId\nSELECT "id", ':not' AS "note" FROM "Product" WHERE "id" IN (:ids)`,
        'extensions/PinByCode.ts': extension(
          'defineExpressionProvider',
          `async (search) => {
            const ids = search.environment.shopper.segments
            for (const { id } of await search.sql<{ id: string }>('byId', { ids })) search.pin(id, 1)
          }`,
        ),
        'extensions/Cheapest.ts': extension(
          'defineQueryPreprocessor',
          `({ plan }) => { plan.sort = [{ field: 'price_USD', direction: 'asc' }] }`,
        ),
        'extensions/Count.ts': extension(
          'defineQueryPostprocessor',
          '({ result, response }) => { response.banners = [{ title: `${result.total} found` }] }',
        ),
        'extensions/Shout.ts': extension(
          'defineMediator',
          '(hit, { product }) => { hit.UserData = { loud: product.name.toUpperCase() } }',
        ),
        'extensions/NoPrices.ts': extension(
          'defineResultFilter',
          '(hits) => { for (const hit of hits) delete hit.price }',
        ),
      },
    })
    const response = await shop.search({ q: 'oak', explain: true }, { shopper: { segments: ['C', `x') OR ('1'='1`] } })
    expect(response.hits.map(({ UserData, price }) => [UserData.loud, price])).toEqual(
      ['OAK SHELF', 'STOOL', 'OAK TABLE'].map((name) => [name, undefined]),
    )
    expect(response.banners).toEqual([{ title: '3 found' }])
    expect(response.trace.map(({ message }) => message)).toEqual([
      "The site's extension PinByCode pins “Oak shelf” at position 1.",
    ])
  })

  test('that throw, loop or never answer fail their own search alone', async () => {
    const shop = await testShop(products, {
      site: {
        [PROFILES_FILE]: ownSearch(
          '<query><param name="maxTimeAllowed" value="300"/><provider classname="Faulty"/></query>',
        ),
        'extensions/Faulty.ts': extension(
          'defineExpressionProvider',
          `({ query }) => {
            if (query.text === 'throw') throw new Error('a secret')
            while (query.text === 'loop');
            if (query.text === 'wait') return new Promise(() => {})
          }`,
        ),
      },
    })
    await expect(shop.search('throw')).rejects.toThrow(
      'The search extension Faulty failed. The server log has the cause.',
    )
    for (const q of ['loop', 'wait']) await expect(shop.search(q)).rejects.toThrow('Faulty took longer than 300 ms')
    expect(await shop.ids('stool')).toEqual(['B'])
  })
})
