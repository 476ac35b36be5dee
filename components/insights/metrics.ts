import { formatCount, formatPercent } from '@/components/ui/format'
import type { Counts } from '@/server/insights/traffic-batch'

export interface Metric {
  label: string
  hint: string
  /** Null where there is nothing to divide by. */
  valueOf: (counts: Counts) => number | null
  format: (value: number) => string
  isRate?: boolean
  lowerIsBetter?: boolean
  /** A CSS colour. */
  colour: string
}

/** Clicks can arrive for searches that were not counted, so a rate is capped. */
function shareOf(part: number, whole: number): number | null {
  return whole > 0 ? Math.min(1, part / whole) : null
}

export function formatShare(part: number, whole: number): string {
  const share = shareOf(part, whole)
  return share === null ? '–' : formatPercent(share)
}

/** "+1.2", "−0.4": a difference between two rates, in percentage points. */
export function formatPoints(difference: number): string {
  const points = (difference * 100).toLocaleString('en', {
    minimumFractionDigits: 1,
    maximumFractionDigits: 1,
    signDisplay: 'exceptZero',
  })
  return points.replace('-', '−')
}

/** "Mar 4", for a day written as 2031-03-04. */
export function formatDay(day: string): string {
  return new Date(day).toLocaleDateString('en', { month: 'short', day: 'numeric', timeZone: 'UTC' })
}

export const METRICS: readonly Metric[] = [
  {
    label: 'Searches',
    hint: 'Paging and narrowing are not counted again',
    valueOf: ({ searches }) => searches,
    format: formatCount,
    colour: 'var(--accent-ink)',
  },
  {
    label: 'No-result rate',
    hint: 'Searches that found nothing',
    valueOf: ({ misses, searches }) => shareOf(misses, searches),
    format: formatPercent,
    isRate: true,
    lowerIsBetter: true,
    colour: 'var(--danger)',
  },
  {
    label: 'Click rate',
    hint: 'Searches that led to a click',
    valueOf: ({ clicks, searches }) => shareOf(clicks, searches),
    format: formatPercent,
    isRate: true,
    colour: 'var(--success)',
  },
]
