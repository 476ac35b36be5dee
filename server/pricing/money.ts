const formats = new Map<string, Intl.NumberFormat>()

function formatOf(currency: string): Intl.NumberFormat {
  let format = formats.get(currency)
  if (!format) formats.set(currency, (format = new Intl.NumberFormat('en', { style: 'currency', currency })))
  return format
}

/** ISO 4217 gives these two decimals or three. Intl gives them none, because their coins are out of use. */
const WITHOUT_COINS = 'AFN ALL COP HUF IDR IRR KPW LAK LBP MGA MMK PKR RSD SOS SYP YER'
const known = new Map<string, number>([['IQD', 3], ...WITHOUT_COINS.split(' ').map((code) => [code, 2] as const)])

/** 2 for USD, 0 for JPY, 3 for KWD. */
export function decimalsOf(currency: string): number {
  let decimals = known.get(currency)
  if (decimals === undefined)
    known.set(currency, (decimals = formatOf(currency).resolvedOptions().maximumFractionDigits ?? 2))
  return decimals
}

/** With three decimals, anything up to this is still a whole number that a double holds exactly. */
const MAX_AMOUNT = 1e12

export function hasAtMostDecimals(amount: number, decimals: number): boolean {
  return Number(amount.toFixed(decimals)) === amount
}

/** Why this is no price in the currency, if it is none. Nothing is ever rounded silently. */
export function problemWithAmount(amount: number, currency: string): string | undefined {
  if (!(amount >= 0 && amount <= MAX_AMOUNT)) return `Enter an amount from 0 to ${MAX_AMOUNT.toLocaleString('en')}.`
  const decimals = decimalsOf(currency)
  if (hasAtMostDecimals(amount, decimals)) return undefined
  return decimals === 0 ? `${currency} has no decimals.` : `${currency} has ${decimals} decimals.`
}

export function formatAmount(amount: number, currency: string): string {
  return `${amount.toFixed(decimalsOf(currency))} ${currency}`
}
