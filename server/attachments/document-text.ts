import iconv from 'iconv-lite'
import yauzl from 'yauzl'
import { EndcapError, messageOf } from '@/server/errors'
import { decodeText } from '@/server/files/text-file'
import { type HtmlPage, readHtmlPage } from './html-page'

export interface DocumentSource {
  name: string
  bytes: Uint8Array
  /** The Content-Type with which a server sent it. */
  contentType?: string
}

export interface DocumentText extends Partial<HtmlPage> {
  mimeType: string
  text: string
}

const MAX_TEXT_LENGTH = 500_000
const MAX_UNPACKED_BYTES = 200 * 2 ** 20
const DOCX = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document'

function refuse(cause: string): never {
  throw new EndcapError('invalid_input', cause)
}

async function readPdf(bytes: Uint8Array): Promise<string> {
  const { extractText, getDocumentProxy } = await import('unpdf')
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 }).catch((error: Error) =>
    refuse(error.name === 'PasswordException' ? 'The PDF needs a password.' : `The PDF is damaged: ${error.message}`),
  )
  try {
    const text = (await extractText(pdf)).text.join('\n')
    return text.trim() ? text : refuse('The PDF holds no text. A scan needs text recognition first.')
  } finally {
    await pdf.loadingTask.destroy()
  }
}

function unpackedSize(buffer: Buffer): Promise<number> {
  return new Promise((resolve, reject) =>
    yauzl.fromBuffer(buffer, (error, zip) => {
      if (error) return reject(error)
      let size = 0
      zip.on('entry', (entry: yauzl.Entry) => (size += entry.uncompressedSize))
      zip.on('end', () => resolve(size)).on('error', reject)
    }),
  )
}

async function readDocx(buffer: Buffer): Promise<string> {
  const { default: mammoth } = await import('mammoth')
  const notDocx = (): never => refuse('This is an archive or a damaged file, not a Word document.')
  if ((await unpackedSize(buffer).catch(notDocx)) > MAX_UNPACKED_BYTES) refuse('It unpacks to more than 200 MB.')
  return (await mammoth.extractRawText({ buffer }).catch(notDocx)).value
}

async function read({ name, bytes, contentType = '' }: DocumentSource): Promise<DocumentText> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const head = buffer.toString('latin1', 0, 1024)
  if (/^\s*%PDF-/.test(head)) return { mimeType: 'application/pdf', text: await readPdf(bytes) }
  if (head.startsWith('PK\x03\x04')) return { mimeType: DOCX, text: await readDocx(buffer) }
  if (head.startsWith('\xd0\xcf\x11\xe0') || head.startsWith('{\\rtf')) {
    refuse('This is an old or protected Office format. Save it as DOCX or PDF.')
  }
  const stated = /charset=["']?([\w-]+)/i.exec(`${contentType} ${/<meta[^>]+charset[^>]+/i.exec(head)?.[0]}`)?.[1]
  // UTF is detected, and is often not what a page claims. Browsers read "Latin-1" as Windows-1252.
  const isCodePage =
    stated && !/^utf/i.test(stated) && iconv.encodingExists(stated) && !/^(\xef\xbb|\xff\xfe)/.test(head)
  const encoding = isCodePage ? stated.replace(/^(iso-8859-1|us-ascii)$/i, 'windows-1252') : undefined
  const text = await decodeText(bytes, encoding).catch((error: unknown) =>
    refuse(head.includes('\0') ? 'Only PDF, DOCX, HTML and text files can be read.' : messageOf(error)),
  )
  const isHtml = /html/i.test(contentType) || /\.x?html?$/i.test(name) || /^\s*<(!doctype html|html)/i.test(text)
  return isHtml ? { mimeType: 'text/html', ...readHtmlPage(text) } : { mimeType: 'text/plain', text }
}

/** The format is told from the content. Call it through `DocumentReader`, which bounds its time and memory. */
export async function readDocumentText(source: DocumentSource): Promise<DocumentText> {
  const document = await read(source)
  const text = document.text.slice(0, MAX_TEXT_LENGTH).replace(/[\0\u00ad]|\p{Cs}/gu, '')
  // PDFs set "fi" as one letter.
  return { ...document, text: text.replace(/[\ufb00-\ufb06]/g, (letters) => letters.normalize('NFKC')).trim() }
}
