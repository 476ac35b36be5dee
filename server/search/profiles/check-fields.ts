import type { Schema } from '@/server/engine/schema/schema'
import { EndcapError } from '@/server/errors'
import { compileProductSchema } from '@/server/indexing/product-schema'
import { PRODUCT_SCHEMA, readSchemaFiles } from '@/server/indexing/schema-files'
import type { Site } from '@/server/site/site'
import { didYouMean } from '@/xml/diagnostics'
import type { Profile } from './profile'
import { type ProfileFile, profileKey } from './resolve-profiles'

/** Undefined when the schema has faults, which its own check reports. Its fields are the same in every language. */
function productSchemaOf(site: Site): Schema | undefined {
  try {
    return compileProductSchema(readSchemaFiles(site, PRODUCT_SCHEMA, 'en_US'), 'en_US')
  } catch (error) {
    if (error instanceof EndcapError) return undefined
    throw error
  }
}

/** Warns of each field that a search would skip. A profile for another index is not among `used`, and is let be. */
export function checkFields(
  { definitions, diagnostics }: ProfileFile,
  used: ReadonlyMap<string, Profile>,
  site: Site,
): void {
  const schema = productSchemaOf(site)
  if (!schema) return
  for (const { indexFields } of definitions.filter(({ name }) => used.has(profileKey(name)))) {
    for (const reference of indexFields.filter(({ field }) => !schema.field(field))) {
      const remedy = didYouMean(reference.field, schema.fields.keys()) || ' Declare it in search/x-schema.xml.'
      diagnostics.warn(reference, `The schema has no field "${reference.field}", so it is skipped.${remedy}`)
    }
  }
}
