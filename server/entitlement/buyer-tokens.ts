import { errors, jwtVerify, SignJWT } from 'jose'
import { LRUCache } from 'lru-cache'
import { z } from 'zod'
import { type Actor, requireRole } from '@/server/auth/roles'
import { installationSecret } from '@/server/auth/secrets'
import { recordAudit } from '@/server/db/audit'
import { raiseRevision } from '@/server/db/revisions'
import { EndcapError } from '@/server/errors'
import { parseInput } from '@/server/parse-input'
import type { Platform } from '@/server/platform'

const SECRET_NAME = 'buyerTokenSecret'
const AUDIENCE = 'endcap'
const SHORTEST_SECRET = 32
const DEFAULT_LIFETIME_SECONDS = 3600
const LONGEST_LIFETIME_SECONDS = 366 * 86_400

/** Other systems write their ids as numbers. */
const id = z.preprocess(
  (value) => (Number.isSafeInteger(value) ? String(value) : value),
  z.string('Give an id as text.').trim().min(1, 'Give an id.').max(254, 'Use at most 254 characters.'),
)
const ids = z.array(id, 'Give a list of ids.').max(100, 'Give at most 100.')

export const buyerClaims = z.object({
  /** The only store in which the token holds. By default, any. */
  store: id.optional(),
  account: id.optional(),
  /** Besides those that list the account. The first is used unless the buyer picks another. */
  contracts: ids.optional(),
  catalogs: ids.optional(),
  branches: ids.optional(),
  segments: ids.optional(),
})

export type BuyerClaims = z.output<typeof buyerClaims>

const LIFETIME = `Give a whole number of seconds from 1 to ${LONGEST_LIFETIME_SECONDS}.`
const tokenRequest = z.strictObject({
  ...buyerClaims.shape,
  expiresIn: z.int(LIFETIME).min(1, LIFETIME).max(LONGEST_LIFETIME_SECONDS, LIFETIME).default(DEFAULT_LIFETIME_SECONDS),
})

function refusal(error: unknown): EndcapError {
  if (error instanceof errors.JWTExpired) return new EndcapError('unauthenticated', 'The buyer token has expired.')
  const isAboutClaims = error instanceof errors.JWTClaimValidationFailed || error instanceof EndcapError
  return new EndcapError('unauthenticated', `The buyer token is not valid${isAboutClaims ? `: ${error.message}` : '.'}`)
}

/** Says who a buyer is: a JSON Web Token, signed with HS256, which a storefront's server can also make itself. */
export class BuyerTokens {
  /** A buyer sends one token with every keystroke, and checking it takes longer than a search. */
  private verified = BuyerTokens.noneVerified()
  private knownSecret: string | undefined

  constructor(
    private readonly platform: Pick<Platform, 'db' | 'revisions'>,
    private readonly givenSecret: string | undefined = process.env.ENDCAP_TOKEN_SECRET || undefined,
  ) {
    if (givenSecret !== undefined && givenSecret.length < SHORTEST_SECRET) {
      throw new EndcapError(
        'invalid_configuration',
        `ENDCAP_TOKEN_SECRET must have at least ${SHORTEST_SECRET} characters.`,
      )
    }
    platform.revisions.onChange('tokenSecret', () => {
      this.knownSecret = undefined
      this.verified = BuyerTokens.noneVerified()
    })
  }

  private static noneVerified(): LRUCache<string, { claims: BuyerClaims; expiresAt: number }> {
    return new LRUCache({ maxSize: 8_000_000, sizeCalculation: (_, token) => token.length })
  }

  /** Whoever may preview as any buyer may do this. */
  async mint(actor: Actor, input: unknown): Promise<{ token: string; expiresAt: Date }> {
    requireRole(actor, 'viewer')
    const { expiresIn, ...claims } = parseInput(tokenRequest, input)
    const expiresAt = Math.floor(Date.now() / 1000) + expiresIn
    const jwt = new SignJWT(claims).setProtectedHeader({ alg: 'HS256', typ: 'JWT' }).setAudience(AUDIENCE)
    const token = await jwt.setExpirationTime(expiresAt).sign(Buffer.from(await this.currentSecret()))
    return { token, expiresAt: new Date(expiresAt * 1000) }
  }

  /** Throws `unauthenticated`, and never answers as a guest: a buyer must not be shown other prices unawares. */
  async verify(token: string): Promise<BuyerClaims> {
    const { verified } = this
    const known = verified.get(token)
    if (known && Date.now() < known.expiresAt) return known.claims
    const key = Buffer.from(await this.currentSecret())
    try {
      const { payload } = await jwtVerify(token, key, {
        algorithms: ['HS256'],
        audience: AUDIENCE,
        requiredClaims: ['exp'],
      })
      const claims = parseInput(buyerClaims, payload)
      verified.set(token, { claims, expiresAt: (payload.exp ?? 0) * 1000 })
      return claims
    } catch (error) {
      throw refusal(error)
    }
  }

  async secret(actor: Actor): Promise<string> {
    requireRole(actor, 'admin')
    return this.currentSecret()
  }

  /** Ends every token that has been made. */
  async replaceSecret(actor: Actor): Promise<void> {
    requireRole(actor, 'admin')
    if (this.givenSecret)
      throw new EndcapError('invalid_input', 'The secret comes from ENDCAP_TOKEN_SECRET. Change that.')
    await this.platform.db.write(async (tx) => {
      await tx.setting.deleteMany({ where: { name: SECRET_NAME } })
      await raiseRevision(tx, 'tokenSecret')
      await recordAudit(tx, actor, { action: 'Replaced', subject: 'The secret of buyer tokens' })
    })
    await this.platform.revisions.check()
  }

  private async currentSecret(): Promise<string> {
    return this.givenSecret ?? (this.knownSecret ??= await installationSecret(this.platform.db, SECRET_NAME))
  }
}
