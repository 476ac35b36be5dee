import path from 'node:path'
import { EndcapError, messageOf } from '@/server/errors'
import type { DataSource } from '../config/data-config'
import type { Connection, Dialect, ServerAddress } from './connection'

export type SourceAddress =
  { dialect: 'sqlite'; file: string } | ({ dialect: Exclude<Dialect, 'sqlite'> } & ServerAddress)

const SERVER_DIALECTS = new Map<string, 'postgresql' | 'mysql'>([
  ['postgresql:', 'postgresql'],
  ['postgres:', 'postgresql'],
  ['mysql:', 'mysql'],
  ['mariadb:', 'mysql'],
])

export const ADDRESS_FORMS =
  'Use sqlite:FILE, postgresql://HOST/DATABASE or mysql://HOST/DATABASE, with or without "jdbc:".'

/** Undefined when it is no address of a database that Endcap reads. A file is found from `folder`. */
export function parseAddress(text: string, folder: string): SourceAddress | undefined {
  const bare = text.trim().replace(/^jdbc:/i, '')
  const file = /^sqlite:(?:\/\/(?=\/))?(.+)$/i.exec(bare)?.[1]
  if (file) return { dialect: 'sqlite', file: path.resolve(folder, file) }
  const url = URL.parse(bare)
  const dialect = SERVER_DIALECTS.get(url?.protocol ?? '')
  if (!url?.hostname || !dialect) return undefined
  const options = new Map([...url.searchParams].map(([name, value]) => [name.toLowerCase(), value]))
  const decode = (part: string): string =>
    new URLSearchParams(`_=${part.replace(/[+&]/g, encodeURIComponent)}`).get('_')!
  return {
    dialect,
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: url.port ? Number(url.port) : undefined,
    database: decode(url.pathname.slice(1)),
    user: decode(url.username) || options.get('user'),
    password: decode(url.password) || options.get('password'),
    tls: ['ssl', 'usessl', 'sslmode'].some((name) => /^(true|require|verify)/i.test(options.get(name) ?? '')),
  }
}

/** `jdbc/ERP` is ENDCAP_DATASOURCE_ERP. */
function variableFor(jndiName: string): string {
  return `ENDCAP_DATASOURCE_${jndiName.replace(/^.*\//, '').replace(/\W+/g, '_').toUpperCase()}`
}

/** No message quotes the address, since it may hold a password. */
export async function openSource(source: DataSource, folder: string): Promise<Connection> {
  const subject = `The data source "${source.name}"`
  const variable = (name: string): string => {
    const value = Object.hasOwn(process.env, name) ? process.env[name] : undefined
    if (value !== undefined) return value
    throw new EndcapError('invalid_configuration', `${subject} needs the environment variable ${name}.`)
  }
  const fill = (text?: string): string | undefined => text?.replace(/\$\{env\.(\w+)\}/g, (_, name) => variable(name))
  const address = parseAddress(fill(source.url) ?? variable(variableFor(source.jndiName ?? '')), folder)
  if (!address) throw new EndcapError('invalid_configuration', `${subject} has no usable address. ${ADDRESS_FORMS}`)
  const login = { user: fill(source.user), password: fill(source.password) }
  try {
    if (address.dialect === 'sqlite') return (await import('./sqlite')).connect(address.file)
    const { dialect, user, password, ...server } = address
    const { connect } = await (dialect === 'mysql' ? import('./mysql') : import('./postgresql'))
    return await connect({ ...server, user: login.user ?? user, password: login.password ?? password })
  } catch (error) {
    const cause = messageOf(error instanceof AggregateError ? error.errors[0] : error)
    const file = address.dialect === 'sqlite' ? ` (${address.file})` : ''
    throw new EndcapError('unavailable', `${subject} cannot be opened: ${cause}${file}.`)
  }
}
