'use client'

import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { ArrowLeftRight, CircleCheck, Search } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type Outputs, useTRPC } from '@/components/trpc'
import { Badge } from '@/components/ui/badge'
import { type Column, DataTable } from '@/components/ui/data-table'
import { countOf, formatCount } from '@/components/ui/format'
import { SearchInput, Select } from '@/components/ui/inputs'
import { Panel } from '@/components/ui/page'
import { EmptyState, Loaded } from '@/components/ui/states'
import { useDebounced } from '@/components/ui/use-debounced'
import { formatShare } from './metrics'
import { MissFix } from './miss-fix'
import { QueryLink } from './query-link'
import type { ReportFilter } from './report-filters'

type Hit = Outputs['insights']['topHits'][number]
type Miss = Outputs['insights']['topMisses'][number]

const LIMITS = [10, 20, 50, 200]

function countColumn<Row>(countOfRow: (row: Row) => number, allSearches: number): Column<Row> {
  return {
    header: 'Searches',
    numeric: true,
    className: 'whitespace-nowrap',
    cell: (row) => (
      <>
        {formatCount(countOfRow(row))}{' '}
        <span className="inline-block w-10 text-xs text-muted">{formatShare(countOfRow(row), allSearches)}</span>
      </>
    ),
  }
}

function Advice({ miss: { suggestion } }: { miss: Miss }): ReactNode {
  if (!suggestion) return <span className="text-muted">–</span>
  return (
    <span title={suggestion.source === 'shoppers' ? 'What shoppers searched for next' : 'A likelier spelling'}>
      <QueryLink query={suggestion.keyword} />{' '}
      <span className="text-xs whitespace-nowrap text-muted">{countOf(suggestion.results, 'result')}</span>
    </span>
  )
}

function HitWords({ hit: { query, terms } }: { hit: Hit }): ReactNode {
  return (
    <span className="flex min-h-7 items-center gap-2">
      <QueryLink query={query} />
      {terms.length > 0 && (
        <Badge icon={ArrowLeftRight} title={terms.join('; ')} className="max-w-28 2xl:max-w-36">
          {terms.join('; ')}
        </Badge>
      )}
    </span>
  )
}

/** The searches that find nothing, beside those that do. */
export function SearchLists({ filter, allSearches }: { filter: ReportFilter; allSearches: number }): ReactNode {
  const trpc = useTRPC()
  const [typed, setTyped] = useState('')
  const [limit, setLimit] = useState(LIMITS[0])
  const input = { ...filter, limit, keyword: useDebounced(typed, 250) }
  const misses = useQuery(trpc.insights.topMisses.queryOptions(input, { placeholderData: keepPreviousData }))
  const hits = useQuery(trpc.insights.topHits.queryOptions(input, { placeholderData: keepPreviousData }))

  const missColumns: Column<Miss>[] = [
    { header: 'Search', cell: ({ query }) => <QueryLink query={query} /> },
    countColumn((row) => row.misses, allSearches),
    { header: 'Suggested keyword', cell: (miss) => <Advice miss={miss} /> },
    { header: 'Fix', hideHeader: true, className: 'text-right', cell: (miss) => <MissFix miss={miss} /> },
  ]
  const hitColumns: Column<Hit>[] = [
    { header: 'Search', cell: (hit) => <HitWords hit={hit} /> },
    countColumn((row) => row.searches, allSearches),
    {
      header: 'Results',
      numeric: true,
      cell: ({ results, searches, misses }) => formatCount(Math.round(results / Math.max(1, searches - misses))),
    },
    { header: 'Click rate', numeric: true, cell: ({ clicks, searches }) => formatShare(clicks, searches) },
    { header: 'Orders', numeric: true, cell: ({ orders }) => formatCount(orders) },
  ]

  return (
    <div className="space-y-3">
      <div className="flex flex-wrap gap-2">
        <SearchInput
          label="Find a search"
          className="w-60"
          maxLength={254}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <Select
          aria-label="How many searches to list"
          value={limit}
          onChange={({ target }) => setLimit(Number(target.value))}
        >
          {LIMITS.map((count) => (
            <option key={count} value={count}>
              Top {count}
            </option>
          ))}
        </Select>
      </div>
      <div className="grid gap-4 xl:grid-cols-2">
        <Panel title="Top misses" description="Searches that found nothing">
          <Loaded query={misses}>
            {(rows) =>
              rows.length > 0 ? (
                <DataTable label="Top misses" columns={missColumns} rows={rows} rowKey={({ query }) => query} />
              ) : (
                <EmptyState
                  icon={CircleCheck}
                  title={input.keyword ? 'No miss has these words' : 'No misses in this period'}
                />
              )
            }
          </Loaded>
        </Panel>
        <Panel title="Top hits" description="The commonest searches with results">
          <Loaded query={hits}>
            {(rows) =>
              rows.length > 0 ? (
                <DataTable label="Top hits" columns={hitColumns} rows={rows} rowKey={({ query }) => query} />
              ) : (
                <EmptyState icon={Search} title={input.keyword ? 'No hit has these words' : 'No hits in this period'} />
              )
            }
          </Loaded>
        </Panel>
      </div>
    </div>
  )
}
