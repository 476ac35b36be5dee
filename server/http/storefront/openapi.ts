import { z } from 'zod'
import { type Operation, pathParameterOf } from './operation'

type JsonSchema = z.core.JSONSchema.BaseSchema

const errorSchema = z
  .object({
    error: z.object({
      code: z.string().describe('Such as invalid_input, not_found, rate_limited or unavailable.'),
      message: z.string(),
      problems: z.array(z.object({ path: z.string(), message: z.string() })).optional(),
    }),
  })
  .meta({ id: 'Error' })

const COMPONENTS = '#/components/schemas/'

/** Moves each schema that has an id into `components`. Objects stay open, since answers gain fields over time. */
function convert(schema: z.ZodType, io: 'input' | 'output', components: Record<string, unknown>): JsonSchema {
  const converted = z.toJSONSchema(z.object({ root: schema }), { io, unrepresentable: 'any' })
  const { properties, $defs } = JSON.parse(JSON.stringify(converted), (key, value: unknown) => {
    if (key === '$ref' && typeof value === 'string') return value.replace('#/$defs/', COMPONENTS)
    return key === 'additionalProperties' && value === false && io === 'output' ? undefined : value
  }) as { properties: { root: JsonSchema }; $defs?: Record<string, JsonSchema> }
  Object.assign(components, $defs)
  return properties.root
}

/** Each is described by what it is read as, a number say, and not as the text that it arrives in. */
function parametersOf(operation: Operation): object[] {
  return Object.entries<z.ZodType>(operation.parameters?.shape ?? {}).map(([name, field]) => {
    const { description, explode, ...schema } = convert(field, 'output', {})
    const inPath = name === pathParameterOf(operation)
    const required = inPath || !field.safeParse(undefined).success
    const style = schema.type === 'object' ? { style: 'deepObject', explode: true } : { explode }
    return { name, in: inPath ? 'path' : 'query', required, description, ...style, schema }
  })
}

export function openApiDocument(operations: readonly Operation[]): Record<string, unknown> {
  const schemas: Record<string, unknown> = {}
  const json = (schema: z.ZodType, io: 'input' | 'output' = 'output'): object => ({
    content: { 'application/json': { schema: convert(schema, io, schemas) } },
  })
  const paths: Record<string, Record<string, object>> = {}
  for (const operation of operations) {
    const { id, method, path, summary, body, response, status = 200 } = operation
    ;(paths[path] ??= {})[method.toLowerCase()] = {
      operationId: id,
      summary,
      parameters: parametersOf(operation),
      requestBody: body && { required: true, ...json(body, 'input') },
      responses: {
        [status]: { description: 'The answer.', ...json(response) },
        304: method === 'GET' ? { description: 'The answer still has the ETag in If-None-Match.' } : undefined,
        429: { description: 'Too many requests. Retry-After gives the seconds to wait.', ...json(errorSchema) },
        default: { description: 'A coded error.', ...json(errorSchema) },
      },
    }
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Endcap storefront API', version: '1' },
    servers: [{ url: '/' }],
    security: [{}, { bearer: [] }],
    paths,
    components: { schemas, securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
  }
}
