import iconv from 'iconv-lite'
import { EndcapError } from '@/server/errors'
import { guessCodePage, WESTERN } from './code-page'
import { countLineBreaks, LineError } from './line-error'

/** Gives a file's bytes from the start, as often as it is called. */
export type ByteSource = () => AsyncIterable<Uint8Array> | Iterable<Uint8Array>

export interface TextFile {
  encoding: string
  /** True when the file neither marks its encoding nor is valid UTF-8. Tell the user. */
  guessed: boolean
  /** Enough of the start to tell the format. */
  head: string
  /** The text from the start, without a byte-order mark. */
  read(): AsyncGenerator<string>
}

const HEAD_LENGTH = 256 * 1024

function markedEncoding(head: Buffer): string | undefined {
  const start = head.subarray(0, 4).toString('hex')
  if (start.startsWith('efbbbf')) return 'utf-8'
  if (start === 'fffe0000') return 'utf-32le'
  if (start === '0000feff') return 'utf-32be'
  if (start.startsWith('fffe')) return 'utf-16le'
  if (start.startsWith('feff')) return 'utf-16be'

  const sample = head.subarray(0, 200)
  const zeros = [0, 1].map((side) => sample.filter((byte, i) => byte === 0 && i % 2 === side).length)
  if (zeros[1] > sample.length / 4 && zeros[0] < zeros[1] / 4) return 'utf-16le'
  if (zeros[0] > sample.length / 4 && zeros[1] < zeros[0] / 4) return 'utf-16be'

  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)["']/i.exec(sample.toString('latin1'))?.[1]
  // A declaration that can be read as single bytes is not in UTF-16, whatever it says.
  if (declared === undefined || /^utf-?(8|16)/i.test(declared)) return undefined
  return /^iso-8859-1$/i.test(declared) ? WESTERN : declared
}

async function readHead(source: ByteSource): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  let length = 0
  for await (const chunk of source()) {
    chunks.push(chunk)
    if ((length += chunk.length) >= HEAD_LENGTH) break
  }
  return Buffer.concat(chunks).subarray(0, HEAD_LENGTH)
}

/** The first stretch that is not UTF-8, if there is one. It may come long after the head. */
async function findLegacyBytes(source: ByteSource): Promise<Uint8Array | undefined> {
  const decoder = new TextDecoder('utf-8', { fatal: true })
  let last: Uint8Array | undefined
  try {
    for await (last of source()) decoder.decode(last, { stream: true })
    decoder.decode()
    return undefined
  } catch (error) {
    if (error instanceof TypeError) return last?.subarray(0, HEAD_LENGTH)
    throw error
  }
}

/** Finds the encoding: the one asked for, else the one marked or declared, else UTF-8, else a guess. */
export async function openText(source: ByteSource, chosenEncoding?: string): Promise<TextFile> {
  const head = await readHead(source)
  const stated = chosenEncoding ?? markedEncoding(head)
  const legacyBytes = stated === undefined || /^utf-?8$/i.test(stated) ? await findLegacyBytes(source) : undefined
  const encoding: string = stated ?? (legacyBytes ? guessCodePage(legacyBytes) : 'utf-8')
  if (!iconv.encodingExists(encoding)) {
    throw new EndcapError('invalid_input', `The encoding "${encoding}" is not known. Try utf-8 or windows-1252.`)
  }

  async function* read(): AsyncGenerator<string> {
    const decoder = iconv.getDecoder(encoding as iconv.Encoding)
    for await (const chunk of source()) yield decoder.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length))
    yield decoder.end() ?? ''
  }

  if (legacyBytes && (stated !== undefined || holdsUtf8Letters(head))) await refuseDamagedUtf8(source)
  const text = iconv.decode(head, encoding)
  // Fixed-width exports leave a stray NUL in what is text all the same.
  const isBinary = text.includes('\0') && text.replace(/[^\0-\x08]+/g, '').length > text.length / 50
  if (isBinary) throw new EndcapError('invalid_input', 'This is not a text file.')
  return { encoding, guessed: stated === undefined && legacyBytes !== undefined, head: text, read }
}

/** A file that is mostly UTF-8 would be garbled throughout if it were read in a code page for one stray byte. */
function holdsUtf8Letters(head: Buffer): boolean {
  const beyondAscii = head.toString('utf8').match(/[^\0-\x7f]/g) ?? []
  return beyondAscii.filter((character) => character !== '\uFFFD').length > 0.75 * beyondAscii.length
}

async function refuseDamagedUtf8(source: ByteSource): Promise<never> {
  const decoder = new TextDecoder()
  let line = 1
  for await (const chunk of source()) {
    const [good, ...rest] = decoder.decode(chunk, { stream: true }).split('\uFFFD', 2)
    line += countLineBreaks(good.replace(/\r$/, ''))
    if (rest.length > 0) break
  }
  throw new LineError(line, 'The file is in UTF-8, but this line is not. Save the whole file as UTF-8.')
}

/** What to tell the user when the encoding was guessed. */
export function encodingWarning({ guessed, encoding }: TextFile): string | undefined {
  if (!guessed) return undefined
  return `The file is not in UTF-8, and was read as ${encoding}. If letters look wrong, save it as UTF-8.`
}

export async function wholeText(file: TextFile): Promise<string> {
  let text = ''
  for await (const chunk of file.read()) text += chunk
  return text
}

/** The whole text of a small file, in whatever encoding it was saved. */
export async function decodeText(bytes: Uint8Array, encoding?: string): Promise<string> {
  return wholeText(await openText(() => [bytes], encoding))
}
