import type { IncomingHttpHeaders } from 'node:http'
import { prismaAdapter } from 'better-auth/adapters/prisma'
import { betterAuth } from 'better-auth/minimal'
import { fromNodeHeaders } from 'better-auth/node'
import type { Database } from '@/server/db/database'
import type { Platform } from '@/server/platform'
import { type Actor, roleOf } from './roles'
import { installationSecret } from './secrets'

/** The server sets this from the socket, so a client cannot choose the address that is throttled. */
export const CLIENT_ADDRESS_HEADER = 'x-endcap-client-address'
const SIGN_IN_ATTEMPTS_PER_MINUTE = 10

export interface Sessions {
  /** Answers better-auth's own routes. */
  handle(request: Request): Promise<Response>
  actorOf(headers: IncomingHttpHeaders): Promise<Actor | undefined>
}

type ModelReaders = Record<string, Record<string, (args: unknown) => Promise<unknown>>>

/** Every console request looks up its session, and must not queue behind a long write to do so. */
function clientForAuth(db: Database): object {
  return db.writer.$extends({
    query: {
      $allModels: {
        $allOperations: ({ model, operation, args, query }) =>
          /^(find|count)/.test(operation)
            ? (db.read as unknown as ModelReaders)[model.toLowerCase()][operation](args)
            : query(args),
      },
    },
  })
}

export async function openSessions({ db, log }: Platform, address: URL): Promise<Sessions> {
  const auth = betterAuth({
    baseURL: address.origin,
    secret: await installationSecret(db, 'sessionSecret'),
    database: prismaAdapter(clientForAuth(db), { provider: db.dialect }),
    emailAndPassword: { enabled: true, disableSignUp: true },
    user: { additionalFields: { role: { type: 'string', input: false } } },
    // The server has already refused cross-site writes, and one installation can be reached under many names.
    trustedOrigins: (request) => [request?.headers.get('origin')],
    rateLimit: {
      enabled: true,
      customRules: { '/sign-in/email': { window: 60, max: SIGN_IN_ATTEMPTS_PER_MINUTE } },
    },
    advanced: {
      cookiePrefix: 'endcap',
      useSecureCookies: address.protocol === 'https:',
      ipAddress: { ipAddressHeaders: [CLIENT_ADDRESS_HEADER] },
    },
    telemetry: { enabled: false },
    logger: { log: (level, message) => log.debug({ level }, message) },
  })
  return {
    handle: auth.handler,
    async actorOf(headers) {
      if (!headers.cookie) return undefined
      const session = await auth.api.getSession({ headers: fromNodeHeaders(headers), query: { disableRefresh: true } })
      return session ? { id: session.user.id, name: session.user.name, role: roleOf(session.user.role) } : undefined
    },
  }
}
