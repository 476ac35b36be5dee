import { closeSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { gunzipSync } from 'node:zlib'
import type { Product } from '@/server/catalog/product'
import { Random } from '@/server/sample/random'

export const JUDGED_SETS: readonly string[] = ['esci', 'chorus-icecat']
const SEED = 20_240_229
const LETTERS = [...'ABCDEFGHJKLMNPRSTVWXYZ']
const LINES_PER_WRITE = 2000

export function readProducts(file: string): Product[] {
  const bytes = readFileSync(file)
  const lines = (file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString().split('\n')
  return lines.filter(Boolean).map((line) => JSON.parse(line) as Product)
}

/** Products of one kind, whose parts make sense together. */
function kindOf(product: Product): string {
  return product.category?.slice(0, 2).join() ?? `${product.brand}`
}

/**
 * The real products, and then as many more as are asked for. Each further one is a real product with the end of its
 * name from another of its kind, a model code of its own and another price, so the vocabulary grows with the catalog.
 */
function* generateProducts(dataFolder: string, count: number): Generator<Product> {
  const real = JUDGED_SETS.flatMap((set) => readProducts(path.join(dataFolder, set, 'products.jsonl.gz')))
  const kinds = new Map<string, Product[]>()
  for (const product of real)
    kinds
      .set(kindOf(product), kinds.get(kindOf(product)) ?? [])
      .get(kindOf(product))
      ?.push(product)
  const random = new Random(SEED)
  if (count < real.length) return yield* random.several(real, count)
  yield* real
  for (let number = real.length; number < count; number++) {
    const model = random.pick(real)
    const donor = random.pick(kinds.get(kindOf(model)) ?? real)
    const [own, donated] = [model.name.split(' '), donor.name.split(' ')]
    const code = `${random.pick(LETTERS)}${random.pick(LETTERS)}-${random.between(100, 99_999)}`
    yield {
      ...model,
      id: `G${number}`,
      name: [...own.slice(0, Math.ceil(own.length / 2)), ...donated.slice(Math.ceil(donated.length / 2)), code].join(
        ' ',
      ),
      description: random.pick([model, donor]).description,
      price: Math.round((model.price ?? 25) * (50 + 100 * random.next())) / 100,
    }
  }
}

export async function writeCatalog(dataFolder: string, count: number, file: string): Promise<void> {
  const descriptor = openSync(`${file}.part`, 'w')
  const lines: string[] = []
  const flush = (): void => writeFileSync(descriptor, lines.splice(0).join(''))
  for (const product of generateProducts(dataFolder, count)) {
    if (lines.push(`${JSON.stringify(product)}\n`) === LINES_PER_WRITE) flush()
  }
  flush()
  closeSync(descriptor)
  renameSync(`${file}.part`, file)
}
