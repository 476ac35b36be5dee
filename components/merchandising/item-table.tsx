'use client'

import type { UseQueryResult } from '@tanstack/react-query'
import { Ellipsis, Eye, Pencil, SearchX, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { useHasRole } from '@/components/shell/actor'
import { InheritedNotice } from '@/components/stores/inherited-notice'
import { Badge } from '@/components/ui/badge'
import { Button } from '@/components/ui/button'
import { type Column, DataTable } from '@/components/ui/data-table'
import { countOf } from '@/components/ui/format'
import { Checkbox, SearchInput } from '@/components/ui/inputs'
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu'
import { Pagination } from '@/components/ui/pagination'
import { EmptyState, Loaded } from '@/components/ui/states'
import { TimeAgo } from '@/components/ui/time-ago'
import type { Listing } from '@/server/merchandising/review/listing'
import { type ItemList, PAGE_SIZE } from './use-item-list'

interface ItemRow {
  id: string
  updatedAt: string
  updatedBy: string
  change?: string
}

interface ItemTableProps<Row> {
  label: string
  list: ItemList
  query: UseQueryResult<Listing<Row>, { message: string }>
  /** Those before "Last change" and the row's menu, which every list has. The name's has the sort key `label`. */
  columns: Column<Row>[]
  nameOf(row: Row): string
  onEdit(row: Row): void
  /** Shown when there is no item of this kind at all. */
  empty: ReactNode
  filters?: ReactNode
  bulkActions?: ReactNode
  menuItems?(row: Row): ReactNode
}

/** The name of an item, which opens its editor. */
export function EditLink({ onClick, children }: { onClick: () => void; children: ReactNode }): ReactNode {
  return (
    <button
      type="button"
      onClick={onClick}
      className="text-left font-medium wrap-anywhere hover:text-accent-ink hover:underline"
    >
      {children}
    </button>
  )
}

/** Under the name, which is in sight however narrow the screen. */
function withUnpublishedMark<Row extends ItemRow>(column: Column<Row>): Column<Row> {
  return {
    ...column,
    cell: (row) => (
      <>
        {column.cell(row)}
        {row.change && (
          <Badge tone="warning" className="mt-0.5 flex w-fit">
            {row.change === 'added' ? 'New' : 'Edited'}, unpublished
          </Badge>
        )}
      </>
    ),
  }
}

function LastChange({ row }: { row: ItemRow }): ReactNode {
  return (
    <div className="text-xs whitespace-nowrap text-muted">
      <TimeAgo time={row.updatedAt} />
      <p className="max-w-36 truncate">{row.updatedBy}</p>
    </div>
  )
}

export function ItemTable<Row extends ItemRow>(props: ItemTableProps<Row>): ReactNode {
  const { label, list, query, nameOf, onEdit, menuItems } = props
  const mayEdit = useHasRole('merchandiser')
  const columns: Column<Row>[] = [
    ...props.columns.map((column) => (column.sortKey === 'label' ? withUnpublishedMark(column) : column)),
    {
      header: 'Last change',
      sortKey: 'updated',
      className: 'w-px max-xl:hidden',
      cell: (row) => <LastChange row={row} />,
    },
    {
      header: 'More',
      hideHeader: true,
      className: 'w-px',
      cell: (row) => (
        <Menu
          trigger={
            <Button variant="ghost" icon={Ellipsis} aria-label={`More for ${nameOf(row)}`} className="size-7 px-0" />
          }
        >
          <MenuItem icon={mayEdit ? Pencil : Eye} onSelect={() => onEdit(row)}>
            {mayEdit ? 'Edit' : 'View'}
          </MenuItem>
          {menuItems?.(row)}
          {mayEdit && (
            <>
              <MenuSeparator />
              <MenuItem icon={Trash2} danger onSelect={() => void list.remove([row.id], nameOf(row))}>
                Delete
              </MenuItem>
            </>
          )}
        </Menu>
      ),
    },
  ]
  if (query.data?.all === 0)
    return (
      <div className="space-y-3">
        <InheritedNotice noun={list.noun} />
        <div className="rounded-lg border">{props.empty}</div>
      </div>
    )
  return (
    <div className="space-y-3">
      <InheritedNotice noun={list.noun} />
      <div className="flex min-h-8 flex-wrap items-center gap-x-3 gap-y-2">
        <SearchInput
          label={`Filter ${label.toLowerCase()}`}
          className="w-64"
          value={list.view.text}
          onChange={(event) => list.show({ text: event.target.value })}
        />
        {props.filters}
        <label className="flex items-center gap-1.5 text-muted">
          <Checkbox
            checked={list.view.unpublishedOnly}
            onChange={(event) => list.show({ unpublishedOnly: event.target.checked })}
          />
          Unpublished only
        </label>
        <div className="ml-auto flex items-center gap-2">
          <span role="status" className="text-muted">
            {list.selected.size > 0
              ? `${list.selected.size} selected`
              : query.data && countOf(query.data.total, list.noun)}
          </span>
          {list.selected.size > 0 && (
            <>
              {props.bulkActions}
              <Button icon={Trash2} onClick={() => void list.remove([...list.selected])}>
                Delete
              </Button>
            </>
          )}
        </div>
      </div>
      <Loaded query={query}>
        {({ rows, total, page }) => (
          <>
            <div className="overflow-hidden rounded-lg border">
              {rows.length === 0 ? (
                <EmptyState icon={SearchX} title="Nothing matches these filters" />
              ) : (
                <DataTable
                  label={label}
                  columns={columns}
                  rows={rows}
                  rowKey={(row) => row.id}
                  sorting={{
                    current: list.view.sort,
                    onChange: (sort) => list.show({ sort: sort as ItemList['view']['sort'] }),
                  }}
                  selection={mayEdit ? { keys: list.selected, onChange: list.select, nameOf } : undefined}
                />
              )}
            </div>
            <Pagination page={page} pageSize={PAGE_SIZE} total={total} onChange={(next) => list.show({ page: next })} />
          </>
        )}
      </Loaded>
    </div>
  )
}
