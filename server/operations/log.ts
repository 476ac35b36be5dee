import { destination, levels, type Logger, multistream, pino } from 'pino'
import { EndcapError } from '@/server/errors'

export interface LoggedError {
  at: Date
  message: string
  cause?: string
  path?: string
}

const MOST_ERRORS_KEPT = 50
const LEVELS = [...Object.keys(levels.values), 'silent']

/** Passwords in addresses, which drivers repeat in their errors; API keys; and tokens in headers and links. */
const SECRETS =
  /(?<=:\/\/[^\s"/:@]{0,200}:)[^\s"/]+(?=@)|\beck_[\w-]+|(?<=\b(?:Bearer |Basic |token=|password=))[\w.~+/=%-]{8,}/g

export function withoutSecrets(text: string): string {
  return text.replace(SECRETS, '[hidden]')
}

/** Both lists have the latest first. */
export function keepErrors(recentErrors: LoggedError[], errors: readonly LoggedError[]): void {
  recentErrors.unshift(...errors)
  recentErrors.splice(MOST_ERRORS_KEPT)
}

/** A site's extension can throw from a timer, or drop a promise. That must not end every other shopper's search. */
export function surviveStrayErrors(log: Logger): void {
  process.on('uncaughtException', (error) => log.error({ err: error }, 'Something failed outside any request'))
}

/** One JSON object a line, on standard error because standard output carries a command's answer. */
export function openLog(level: string): { log: Logger; recentErrors: LoggedError[] } {
  if (!LEVELS.includes(level)) {
    throw new EndcapError(
      'invalid_configuration',
      `ENDCAP_LOG_LEVEL must be one of ${LEVELS.join(', ')}, not "${level}".`,
    )
  }
  const recentErrors: LoggedError[] = []
  const keep = (line: string): void => {
    const { time, msg, err, path } = JSON.parse(line) as {
      time: string
      msg: string
      err?: { message?: string }
      path?: string
    }
    keepErrors(recentErrors, [{ at: new Date(time), message: msg, cause: err?.message, path }])
  }
  const output = destination({ dest: 2, sync: true })
  // A full disk under the log must not stop the searches.
  output.on('error', () => {})
  const log = pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      hooks: { streamWrite: withoutSecrets },
    },
    multistream([
      { level: 'trace', stream: output },
      { level: 'error', stream: { write: keep } },
    ]),
  )
  return { log, recentErrors }
}
