export type Piece = string | Buffer

const scratch = Buffer.allocUnsafeSlow(2 ** 20)

/** The pieces as one run of UTF-8. `Buffer.from` first measures a text, which takes twice as long as encoding it. */
export function encode(pieces: readonly Piece[]): Buffer {
  let length = 0
  for (const piece of pieces) {
    if (length + piece.length * 3 > scratch.length) return Buffer.concat(pieces.map((one) => Buffer.from(one)))
    if (typeof piece === 'string') length += scratch.write(piece, length)
    // `copy` and `set` read shared memory a byte at a time.
    else scratch.fill(piece, length, (length += piece.length))
  }
  return Buffer.from(scratch.subarray(0, length))
}
