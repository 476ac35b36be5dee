import { Growable, growable32 } from './growable'

/** Strings by number, as UTF-8. */
export interface StringList {
  bytes: Uint8Array
  /** One more than there are strings. */
  starts: Uint32Array
}

const encoder = new TextEncoder()
const MOST_BYTES_PER_CHAR = 3

export class StringListBuilder {
  private readonly bytes = new Growable<Uint8Array>(Uint8Array)
  private readonly starts = growable32()

  push(text: string): void {
    const { bytes } = this
    this.starts.push(bytes.length)
    bytes.reserve(text.length * MOST_BYTES_PER_CHAR)
    bytes.length += encoder.encodeInto(text, bytes.items.subarray(bytes.length)).written
  }

  finish(): StringList {
    this.starts.push(this.bytes.length)
    return { bytes: this.bytes.finish(), starts: this.starts.finish() }
  }
}

export function packStrings(texts: Iterable<string>): StringList {
  const builder = new StringListBuilder()
  for (const text of texts) builder.push(text)
  return builder.finish()
}

export function stringReader({ bytes, starts }: StringList): (index: number) => string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  return (index) => buffer.toString('utf8', starts[index], starts[index + 1])
}
