'use client'

import { useQuery } from '@tanstack/react-query'
import { CircleCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import { type Outputs, useTRPC } from '@/components/trpc'
import { DataTable } from '@/components/ui/data-table'
import {
  countOf,
  formatBytes,
  formatCount,
  formatDateTime,
  formatPercent,
  formatRelative,
} from '@/components/ui/format'
import { Page, Panel } from '@/components/ui/page'
import { EmptyState, Loaded } from '@/components/ui/states'

type Report = Outputs['system']['report']

const REFRESH_MS = 5000

const numbered = <Row,>(rows: readonly Row[]): (Row & { key: string })[] =>
  rows.map((row, index) => ({ ...row, key: String(index) }))

function Memory({ report: { memory, indexes, cache } }: { report: Report }): ReactNode {
  const asked = cache.hits + cache.misses
  const rows: { part: string; within?: boolean; bytes: number; note: string }[] = [
    { part: 'JavaScript heap', bytes: memory.heapUsed, note: `of at most ${formatBytes(memory.heapLimit)}` },
    { part: 'Buffers', bytes: memory.buffers, note: 'indexes, and files on their way in or out' },
    ...indexes.map((index) => ({
      part: [index.name, index.catalogId, index.locale].filter(Boolean).join(' · '),
      within: true,
      bytes: index.memoryBytes,
      note: countOf(index.documents, 'document'),
    })),
    // It lies partly in each of the two above, and partly on other threads.
    {
      part: 'Response cache',
      bytes: cache.bytes,
      note:
        cache.maxBytes === 0
          ? 'turned off'
          : `${countOf(cache.entries, 'answer')} in at most ${formatBytes(cache.maxBytes)}${asked > 0 ? `, ${formatPercent(cache.hits / asked)} hit rate` : ''}`,
    },
  ]
  return (
    <Panel title="Memory" description={`${formatBytes(memory.resident)} resident`}>
      <DataTable
        label="Memory by part"
        rows={numbered(rows)}
        rowKey={({ key }) => key}
        columns={[
          {
            header: 'Part',
            className: 'w-72',
            cell: (row) => <span className={row.within ? 'pl-4' : 'font-medium'}>{row.part}</span>,
          },
          {
            header: 'Size',
            numeric: true,
            className: 'w-24 whitespace-nowrap',
            cell: ({ bytes }) => formatBytes(bytes),
          },
          {
            header: 'Share of resident',
            className: 'w-56',
            cell: ({ bytes }) => (
              <div
                role="img"
                aria-label={formatPercent(bytes / memory.resident)}
                className="h-1.5 overflow-hidden rounded-full bg-subtle"
              >
                <div className="h-full bg-accent" style={{ width: `${(100 * bytes) / memory.resident}%` }} />
              </div>
            ),
          },
          { header: 'Note', hideHeader: true, className: 'text-muted', cell: ({ note }) => note },
        ]}
      />
    </Panel>
  )
}

const WHEN = {
  header: 'When',
  className: 'w-px whitespace-nowrap text-muted',
  cell: ({ at }: { at: string }) => formatDateTime(at),
}

function SlowSearches({ report: { slowSearches, slowMilliseconds } }: { report: Report }): ReactNode {
  return (
    <Panel
      title="Slow searches"
      description={`The latest storefront requests that took ${slowMilliseconds} ms or more.`}
    >
      {slowSearches.length === 0 ? (
        <EmptyState icon={CircleCheck} title="None since the start" />
      ) : (
        <DataTable
          label="Slow searches"
          rows={numbered(slowSearches)}
          rowKey={({ key }) => key}
          columns={[
            WHEN,
            {
              header: 'Time',
              numeric: true,
              className: 'w-px whitespace-nowrap',
              cell: (row) => `${formatCount(Math.round(row.milliseconds))} ms`,
            },
            { header: 'Request', cell: ({ address }) => <code className="text-xs wrap-anywhere">{address}</code> },
          ]}
        />
      )}
    </Panel>
  )
}

function Errors({ report: { errors } }: { report: Report }): ReactNode {
  return (
    <Panel title="Recent errors" description="The log has each in full.">
      {errors.length === 0 ? (
        <EmptyState icon={CircleCheck} title="None since the start" />
      ) : (
        <DataTable
          label="Recent errors"
          rows={numbered(errors)}
          rowKey={({ key }) => key}
          columns={[
            WHEN,
            {
              header: 'Error',
              className: 'wrap-anywhere',
              cell: ({ message, path, cause }) => (
                <>
                  <span className="font-medium">{message}</span>{' '}
                  {path && <code className="text-xs text-muted">{path}</code>}
                  <p className="line-clamp-4 text-muted">{cause}</p>
                </>
              ),
            },
          ]}
        />
      )}
    </Panel>
  )
}

function describeThreads({ running, most }: Report['searchThreads']): string {
  return most === 0 ? '' : ` Searching on ${running + 1} of at most ${most + 1} threads.`
}

export function SystemPage(): ReactNode {
  const query = useQuery(useTRPC().system.report.queryOptions(undefined, { refetchInterval: REFRESH_MS }))
  const { data } = query
  return (
    <Page
      title="System"
      description={
        data &&
        `Endcap ${data.version} on Node ${data.nodeVersion} and ${data.database}. Process ${data.pid} on ${data.host}, started ${formatRelative(data.startedAt)}.${describeThreads(data.searchThreads)}`
      }
    >
      <Loaded query={query}>
        {(report) => (
          <>
            <Memory report={report} />
            <SlowSearches report={report} />
            <Errors report={report} />
          </>
        )}
      </Loaded>
    </Page>
  )
}
