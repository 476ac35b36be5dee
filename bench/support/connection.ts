import { once } from 'node:events'
import { connect, type Socket } from 'node:net'

const HEAD_END = '\r\n\r\n'
const LAST_CHUNK = '\r\n0\r\n\r\n'

interface Answer {
  /** Until the head is whole. */
  head: string | undefined
  /** The bytes of the body that are still to come. Infinity when it is chunked. */
  left: number
  tail: string
  resolve(): void
  reject(error: Error): void
}

/**
 * Asks one thing at a time, and reads each answer to its end without keeping it. It shares the machine's cores with
 * what it measures, and Node's HTTP client would take a fifth of them.
 */
export class Connection {
  private readonly socket: Socket
  private awaited: Answer | undefined

  constructor(private readonly address: URL) {
    const buffer = Buffer.allocUnsafeSlow(2 ** 18)
    const callback = (length: number): boolean => (this.read(buffer, length), true)
    this.socket = connect({
      host: address.hostname,
      port: Number(address.port),
      noDelay: true,
      onread: { buffer, callback },
    })
    this.socket.on('error', (error) => this.awaited?.reject(error))
    this.socket.on('close', () => this.awaited?.reject(new Error(`${address.host} closed the connection.`)))
  }

  get({ pathname, search }: URL): Promise<void> {
    return new Promise((resolve, reject) => {
      this.awaited = { head: '', left: 0, tail: '', resolve, reject }
      this.socket.write(`GET ${pathname}${search} HTTP/1.1\r\nHost: ${this.address.host}${HEAD_END}`)
    })
  }

  async close(): Promise<void> {
    if (!this.socket.closed) await once(this.socket.destroy(), 'close')
  }

  private read(bytes: Buffer, length: number): void {
    const { awaited } = this
    if (!awaited) return
    let start = 0
    if (awaited.head !== undefined) {
      const text = awaited.head + bytes.toString('latin1', 0, Math.min(length, 4096))
      const end = text.indexOf(HEAD_END)
      if (end < 0) return void (awaited.head = text)
      const head = text.slice(0, end)
      if (!head.startsWith('HTTP/1.1 200'))
        return awaited.reject(new Error(`${this.address.host}: ${head.split('\r')[0]}`))
      start = end + HEAD_END.length - awaited.head.length
      awaited.left = Number(/^content-length: *(\d+)/im.exec(head)?.[1] ?? Infinity)
      awaited.head = undefined
    }
    awaited.left -= length - start
    const last = bytes.toString('latin1', Math.max(start, length - LAST_CHUNK.length), length)
    awaited.tail = (awaited.tail + last).slice(-LAST_CHUNK.length)
    if (awaited.left === Infinity ? awaited.tail === LAST_CHUNK : awaited.left === 0) awaited.resolve()
  }
}
