import { storableText } from '@/server/db/portable-sql'
import type { Platform } from '@/server/platform'
import { Repeater } from './repeater'

export interface LogLine {
  at: Date
  level: 'info' | 'warning' | 'error'
  message: string
}

export const MOST_LOG_LINES = 1000
const MAX_MESSAGE_LENGTH = 4000
const FLUSH_INTERVAL_MS = 500

/** Gathers a run's log and progress and writes them in batches, so that a job may report as often as it likes. */
export class RunRecorder {
  private lines: LogLine[] = []
  private lineCount = 0
  private position: { step: string; progress: number | null } | undefined
  private readonly flusher: Repeater

  constructor(
    private readonly platform: Platform,
    private readonly runId: number,
    private readonly onLine?: (line: LogLine) => void,
  ) {
    this.flusher = new Repeater(() => this.flush(), platform.log, "Could not record a job's progress")
    this.flusher.every(FLUSH_INTERVAL_MS)
  }

  add(level: LogLine['level'], text: string): void {
    const line = { at: new Date(), level, message: storable(text) }
    this.onLine?.(line)
    if (level === 'error' || ++this.lineCount <= MOST_LOG_LINES) this.lines.push(line)
    else if (this.lineCount === MOST_LOG_LINES + 1) {
      this.lines.push({ ...line, level: 'warning', message: `Only the first ${MOST_LOG_LINES} lines are kept.` })
    }
  }

  progress(step: string, done?: number): void {
    const progress = done !== undefined && Number.isFinite(done) ? Math.min(1, Math.max(0, done)) : null
    this.position = { step: storable(step), progress }
  }

  async close(): Promise<void> {
    this.position = undefined
    await this.flusher.run().catch(() => {})
    await this.flusher.stop()
  }

  private async flush(): Promise<void> {
    const { lines, position, runId } = this
    if (lines.length === 0 && !position) return
    this.lines = []
    this.position = undefined
    await this.platform.db.write(async (tx) => {
      await tx.jobLogLine.createMany({ data: lines.map((line) => ({ ...line, runId })) })
      if (position) await tx.jobRun.updateMany({ where: { id: runId, state: 'running' }, data: position })
    })
  }
}

/** A site's JavaScript may pass anything. */
export function storable(text: unknown): string {
  return storableText(String(text).slice(0, MAX_MESSAGE_LENGTH))
}
