import { inPresentForm } from '@/server/indexing/stored-product'
import type { FoundProduct } from '../catalog-hit'
import type { JoinedValues } from './documents'
import { explainer, type Measured, Measures } from './explain'
import { PRODUCTS, ROWS } from './layout'
import type { Documents, Ranked, Ranking } from './ranking'
import { and, anyValue } from './syntax'

interface Fetched extends Measured {
  _root_: string
  /** On a product. */
  source?: string
  joined?: string
  /** On a row. */
  row?: number
}

/**
 * Fetches what a page shows of its products. Undefined when one has gone since it was ranked.
 * With `withPrices`, every row comes with its price under the contract.
 */
export async function fetchProducts(
  ranking: Ranking,
  ranked: Ranked[],
  withPrices: boolean,
): Promise<FoundProduct[] | undefined> {
  if (ranked.length === 0) return []
  const { selection, pins, sortValues } = ranking
  const prices = withPrices ? selection.conditions.prices : undefined
  const measures = new Measures()
  const explain = selection.plan.explain ? explainer(selection, measures) : undefined
  const isUnscored = ranked.some(({ score }) => score === undefined)
  const scoreOf = isUnscored ? measures.add(selection.define('scoring', () => selection.score())) : undefined
  const rowMeasures = new Measures()
  const passes = rowMeasures.test(selection.rows())
  const sortKeys = sortValues.map(({ formula }) => rowMeasures.add(formula))
  const priceOf = prices && rowMeasures.add(selection.define('price', prices.value))
  const isPriced = prices && rowMeasures.test(prices.within({}))

  const fetch = async (products: Ranked[], kind: 'products' | 'rows', fields: string[]): Promise<Fetched[]> => {
    if (products.length === 0) return []
    const { response } = await selection.select<Documents<Fetched>>({
      q: and([
        anyValue(
          '_root_',
          products.map(({ _root_ }) => _root_),
        ),
        kind === 'rows' ? ROWS : PRODUCTS,
      ]),
      rows: products.reduce((sum, { rowCount }) => sum + (kind === 'rows' ? rowCount : 1), 0),
      fl: ['_root_', ...fields],
      'distrib.singlePass': true,
    })
    return response.docs
  }
  const [products, rows] = await Promise.all([
    fetch(ranked, 'products', ['source,joined', ...measures.fields]),
    fetch(
      ranked.filter(({ rowCount }) => rowCount > 1 || prices),
      'rows',
      ['row', ...rowMeasures.fields],
    ),
  ])

  const found: FoundProduct[] = []
  for (const { _root_, product: id, row: best, score } of ranked) {
    const product = products.find((document) => document._root_ === _root_)
    if (product?.source === undefined) return undefined
    const own = rows.filter((row) => row._root_ === _root_).sort((a, b) => Number(a.row) - Number(b.row))
    const passing = own.filter(passes)
    const sortsAs = (row: Fetched): string => JSON.stringify(sortKeys.map((read) => read(row)))
    // A product that a pin has placed was not sorted, so any of its rows may be shown.
    const head = score === undefined ? undefined : passing.find(({ row }) => row === best)
    const shown = passing.filter((row) => !head || sortsAs(row) === sortsAs(head)).map(({ row }) => Number(row))
    const pin = pins.get(id)
    const joined = JSON.parse(product.joined ?? '[]') as JoinedValues[]
    found.push({
      source: Buffer.from(inPresentForm(product.source)),
      rows: pin?.row !== undefined ? [pin.row] : shown.length > 0 ? shown : [best],
      score: score ?? Number(scoreOf?.(product)),
      pinnedBy: pin?.origin,
      explanation: explain?.(product),
      valuesAt(field, row) {
        if (field !== prices?.field) return joined[row]?.find(([name]) => name === field)?.[1] ?? []
        return own[row] && isPriced?.(own[row]) ? [Number(Number(priceOf?.(own[row])).toFixed(prices.decimals))] : []
      },
    })
  }
  return found
}
