import { createHash } from 'node:crypto'
import type { Parameters, SolrClient } from './client'
import type { SolrDocument } from './documents'
import { type Query, term } from './syntax'

export interface Replica {
  core: string
  base_url: string
  node_name: string
  state: string
  leader?: string
}

export interface ClusterStatus {
  live_nodes: string[]
  collections: Record<string, { shards: Record<string, { state: string; replicas: Record<string, Replica> }> }>
}

/** One document of each collection says which update it last took. It counts as a product, so it is nobody's row. */
const MARKER = { id: 'generation', kind: 'product', layer: 'generation' }
export const GENERATION_QUERY: Parameters = { q: term('id', MARKER.id), fl: 'generation' }
export interface GenerationAnswer {
  response: { docs: { generation: number }[] }
}

/**
 * A replica that pulls its commits may be behind, which would look like lost data. With one shard, a node would answer
 * from its own replica whatever the preference, were it not for `shortCircuit`.
 */
const FROM_LEADERS: Parameters = { 'shards.preference': 'replica.leader:true', shortCircuit: false }

/** With no underscore, since that separates the parts of a name. */
function namePart(text: string): string {
  const plain = text.replace(/[^A-Za-z\d-]/g, '-').slice(0, 40)
  return plain === text ? plain : `${plain}-${createHash('sha256').update(text).digest('hex').slice(0, 6)}`
}

/** One catalog's collections, aliases and config sets. Nothing whose name starts otherwise is ever touched. */
export class Collections {
  private readonly prefix: string

  constructor(
    readonly client: SolrClient,
    readonly installation: string,
    readonly catalogId: string,
    private readonly signal?: AbortSignal,
  ) {
    this.prefix = `${installation}_${namePart(catalogId)}_`
  }

  alias(locale: string): string {
    return this.prefix + namePart(locale.replaceAll('_', '-'))
  }

  name(locale: string, buildId: string): string {
    return `${this.alias(locale)}_${buildId}`
  }

  async status(): Promise<ClusterStatus> {
    return (await this.command<{ cluster: ClusterStatus }>({ action: 'CLUSTERSTATUS' })).cluster
  }

  async aliases(): Promise<Map<string, string>> {
    const { aliases = {} } = await this.command<{ aliases?: Record<string, string> }>({ action: 'LISTALIASES' })
    return new Map(Object.entries(aliases).filter(([alias]) => alias.startsWith(this.prefix)))
  }

  /** The config set has the collection's name, and goes when it does. */
  async create(name: string, configSet: ReadonlyMap<string, string>): Promise<void> {
    const { client, signal } = this
    const nodeCount = (await this.status()).live_nodes.length
    for (const [filePath, text] of configSet) {
      const parameters = { action: 'UPLOAD', name, filePath, overwrite: true }
      await client.send({ path: 'admin/configs', parameters, body: { type: 'application/octet-stream', text }, signal })
    }
    const { shards, replicas = Math.min(2, nodeCount) } = client.address
    const shape = { numShards: shards, nrtReplicas: replicas }
    await this.command({ action: 'CREATE', name, 'collection.configName': name, waitForFinalState: true, ...shape })
  }

  async pointAlias(locale: string, buildId: string): Promise<void> {
    await this.command({ action: 'CREATEALIAS', name: this.alias(locale), collections: this.name(locale, buildId) })
  }

  /** Removes the aliases of other locales, and then all that no alias points to. */
  async removeUnused(locales?: readonly string[]): Promise<void> {
    const used = new Set<string>()
    for (const [name, collection] of await this.aliases()) {
      if (!locales || locales.some((locale) => this.alias(locale) === name)) used.add(collection)
      else await this.command({ action: 'DELETEALIAS', name })
    }
    const isUnused = (name: string): boolean => name.startsWith(this.prefix) && !used.has(name)
    const { collections } = await this.command<{ collections: string[] }>({ action: 'LIST' })
    for (const name of collections.filter(isUnused)) await this.command({ action: 'DELETE', name })
    const { configSets } = await this.command<{ configSets: string[] }>({ action: 'LIST' }, 'admin/configs')
    for (const name of configSets.filter(isUnused)) await this.command({ action: 'DELETE', name }, 'admin/configs')
  }

  /** `json` is a list of documents or a command. */
  async update(collection: string, json: string, parameters: Parameters = {}): Promise<void> {
    const body = { type: 'application/json', text: json }
    await this.client.send({ path: `${collection}/update`, parameters, body, signal: this.signal })
  }

  /** Resolves when every replica that serves searches shows all that was sent. */
  commit(collection: string, generation?: number): Promise<void> {
    const documents: SolrDocument[] = generation === undefined ? [] : [{ ...MARKER, generation }]
    return this.update(collection, JSON.stringify(documents), { commit: true })
  }

  /** A search that waits for the cluster as indexing does. */
  select<Answer>(collection: string, parameters: Parameters): Promise<Answer> {
    return this.command(parameters, `${collection}/select`)
  }

  async generationOf(collection: string): Promise<number | undefined> {
    const { response } = await this.select<GenerationAnswer>(collection, { ...GENERATION_QUERY, ...FROM_LEADERS })
    return response.docs[0]?.generation
  }

  async countOnLeaders(collection: string, q: Query): Promise<number> {
    type Counted = { response: { numFound: number } }
    return (await this.select<Counted>(collection, { q, rows: 0, ...FROM_LEADERS })).response.numFound
  }

  /** Of one replica of each shard. */
  async bytesOf(collection: string): Promise<number> {
    type Shard = { leader?: { segInfos?: { info?: { core?: { sizeInGB?: number } } } } }
    const parameters = { action: 'COLSTATUS', collection, coreInfo: true }
    const status = await this.command<Record<string, { shards: Record<string, Shard> }>>(parameters)
    const sizes = Object.values(status[collection].shards).map(
      ({ leader }) => leader?.segInfos?.info?.core?.sizeInGB ?? 0,
    )
    return Math.round(sizes.reduce((sum, size) => sum + size, 0) * 2 ** 30)
  }

  private command<Answer>(parameters: Parameters, path = 'admin/collections'): Promise<Answer> {
    return this.client.send({ path, parameters, signal: this.signal })
  }
}
