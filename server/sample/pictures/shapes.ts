// Drawings are 200 units square. A product is centred on x = 100, and stands on y = 165.

/** The shades of one product. */
export interface Paint {
  base: string
  light: string
  dark: string
  deep: string
  /** Shows up against `base`. */
  trim: string
  /** Counts from 0. Picks a pattern or a wallpaper, so that neighbours in a grid differ. */
  look: number
}

export type Drawing = (paint: Paint) => string

/** The product's colour, lit from above. */
export const FLAT = 'url(#flat)'
/** The product's colour, on something round. */
export const ROUND = 'url(#round)'
export const STEEL = 'url(#steel)'
const WALLPAPER = 'url(#wallpaper)'
export const INK = '#23252b'
export const RUBBER = '#3b3e46'
export const PAPER = '#fbfaf7'
export const WOOD = '#c4935c'
export const DARK_WOOD = '#8a5d38'
export const BRASS = '#cfa653'

export const rect = (x: number, y: number, width: number, height: number, radius: number, fill: string): string =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${radius}" fill="${fill}"/>`

export const oval = (x: number, y: number, across: number, down: number, fill: string): string =>
  `<ellipse cx="${x}" cy="${y}" rx="${across}" ry="${down}" fill="${fill}"/>`

export const dot = (x: number, y: number, radius: number, fill: string): string => oval(x, y, radius, radius, fill)

export const shape = (outline: string, fill: string): string => `<path d="${outline}" fill="${fill}"/>`

export const line = (course: string, colour: string, width: number): string =>
  `<path d="${course}" fill="none" stroke="${colour}" stroke-width="${width}"/>`

export const faint = (opacity: number, ...parts: string[]): string => `<g opacity="${opacity}">${parts.join('')}</g>`

export const moved = (transform: string, ...parts: string[]): string =>
  `<g transform="${transform}">${parts.join('')}</g>`

/** The parts, and their mirror image across the middle. */
export const paired = (...parts: string[]): string => parts.join('') + moved('matrix(-1 0 0 1 200 0)', ...parts)

export const repeated = (count: number, part: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => part(index)).join('')

export const shadow = (halfWidth: number, y = 166): string => oval(100, y, halfWidth + 12, 8, 'url(#shadow)')

export const gleam = (course: string, width = 3): string => faint(0.35, line(course, '#fff', width))

/** At most once in a drawing, because the outline has a fixed id. */
export const within = (outline: string, ...parts: string[]): string =>
  `<clipPath id="outline"><path d="${outline}"/></clipPath><g clip-path="url(#outline)">${parts.join('')}</g>`

/** What `print` draws for each look. */
export const PRINT_NAMES = ['Plain', 'Striped', 'Spotted', 'Dipped', 'Zigzag', 'Checked']

/** A print that covers the whole drawing, for use `within` an outline. */
export function print({ look, trim }: Paint): string {
  const prints = [
    '',
    repeated(14, (row) => rect(0, 30 + row * 11, 200, 3.5, 0, trim)),
    repeated(110, (n) =>
      dot(25 + (n % 11) * 15 + (Math.floor(n / 11) % 2) * 7.5, 38 + Math.floor(n / 11) * 14, 2.6, trim),
    ),
    rect(0, 128, 200, 60, 0, trim),
    repeated(3, (row) => line(`M10 ${96 + row * 12}${'l9-8 9 8'.repeat(10)}`, trim, 2.6)),
    faint(
      0.45,
      repeated(7, (n) => rect(0, 34 + n * 22, 200, 9, 0, trim)),
    ) +
      faint(
        0.45,
        repeated(8, (n) => rect(18 + n * 22, 0, 9, 200, 0, trim)),
      ),
  ]
  return faint(0.8, prints[look % prints.length])
}

/** What a display shows. */
export function screen(x: number, y: number, width: number, height: number, radius: number, look: number): string {
  const scenes = [
    shape('M0 70Q25 35 50 62T100 45V100H0Z', '#fff') + shape('M0 88Q35 60 62 80T100 70V100H0Z', '#fff'),
    shape('M0 85 28 42 48 70 68 30 100 82V100H0Z', '#fff') + shape('M0 100 40 64 62 86 80 70 100 92V100Z', '#fff'),
    shape('M20 100Q35 20 100 12V100Z', '#fff') + shape('M52 100Q62 52 100 46V100Z', '#fff'),
  ]
  const scene = scenes[look % scenes.length].replaceAll('/>', ' opacity=".22"/>')
  return (
    rect(x, y, width, height, radius, WALLPAPER) +
    moved(`translate(${x} ${y}) scale(${width / 100} ${height / 100})`, scene)
  )
}
