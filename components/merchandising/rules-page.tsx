'use client'

import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query'
import { Copy, FlaskConical, Pause, Play, Plus, TriangleAlert, WandSparkles } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { toast } from 'sonner'
import { useHasRole } from '@/components/shell/actor'
import { type Inputs, type Outputs, useTRPC } from '@/components/trpc'
import { Badge } from '@/components/ui/badge'
import { Button } from '@/components/ui/button'
import type { Column } from '@/components/ui/data-table'
import { countOf } from '@/components/ui/format'
import { Select, Switch } from '@/components/ui/inputs'
import { MenuItem } from '@/components/ui/menu'
import { Page } from '@/components/ui/page'
import { EmptyState } from '@/components/ui/states'
import { useItemEditor } from './item-editor'
import { EditLink, ItemTable } from './item-table'
import { PreviewItem } from './preview-item'
import { ReviewLink } from './review-link'
import { ActionLine } from './rule-actions'
import { useItemList } from './use-item-list'

type Row = Outputs['merchandising']['rules']['rows'][number]
type StateFilter = NonNullable<Inputs['merchandising']['rules']['state']>

const STATE_FILTERS: Record<StateFilter, string> = {
  active: 'Running',
  scheduled: 'Not started',
  ended: 'Ended',
  inactive: 'Inactive',
  warned: 'With warnings',
}

const MOST_ACTIONS_SHOWN = 3

function Name({ rule, onEdit }: { rule: Row; onEdit: () => void }): ReactNode {
  const warnings = rule.state === 'ended' ? [] : rule.warnings
  return (
    <>
      <EditLink onClick={onEdit}>{rule.name}</EditLink>{' '}
      {(rule.state === 'scheduled' || rule.state === 'ended') && <Badge>{STATE_FILTERS[rule.state]}</Badge>}
      {rule.description && <p className="line-clamp-2 text-xs text-muted wrap-anywhere">{rule.description}</p>}
      {warnings.length > 0 && (
        <p className="mt-0.5 flex gap-1 text-xs text-warning wrap-anywhere" title={warnings.join('\n')}>
          <TriangleAlert className="mt-0.5 size-3 shrink-0" />
          {warnings[0]} {warnings.length > 1 && `And ${warnings.length - 1} more.`}
        </p>
      )}
    </>
  )
}

function Actions({ rule: { actions, experimentPaths } }: { rule: Row }): ReactNode {
  return (
    <div className="space-y-0.5">
      {actions.slice(0, MOST_ACTIONS_SHOWN).map((action, index) => (
        <ActionLine key={index} action={action} lines={2} />
      ))}
      {actions.length > MOST_ACTIONS_SHOWN && (
        <p className="pl-5 text-xs text-muted">and {actions.length - MOST_ACTIONS_SHOWN} more</p>
      )}
      {experimentPaths.length > 0 && (
        <p className="flex items-center gap-1.5">
          <FlaskConical className="size-3.5 shrink-0 text-muted" />
          Experiment: {experimentPaths.join(' against ')}
        </p>
      )}
    </div>
  )
}

export function RulesPage(): ReactNode {
  const { merchandising } = useTRPC()
  const mayEdit = useHasRole('merchandiser')
  const list = useItemList('rule')
  const editor = useItemEditor('rule')
  const [state, setState] = useState<StateFilter>()
  const query = useQuery(
    merchandising.rules.queryOptions({ ...list.request, state }, { placeholderData: keepPreviousData }),
  )
  const setActive = useMutation(merchandising.setRulesActive.mutationOptions())
  const copy = useMutation(
    merchandising.copyRules.mutationOptions({
      onSuccess: (ids) => toast.success(`Made ${countOf(ids.length, 'inactive copy', 'inactive copies')}.`),
    }),
  )

  const columns: Column<Row>[] = [
    {
      header: 'Active',
      className: 'w-px',
      cell: (rule) => (
        <Switch
          aria-label={`${rule.name} is active`}
          checked={rule.state !== 'inactive'}
          disabled={!mayEdit}
          onCheckedChange={(active) => setActive.mutate({ ids: [rule.id], active })}
        />
      ),
    },
    {
      header: 'Rule',
      sortKey: 'label',
      className: 'w-1/5 min-w-40',
      cell: (rule) => <Name rule={rule} onEdit={() => editor.edit(rule.id)} />,
    },
    {
      header: 'When',
      className: 'w-1/5 min-w-32',
      cell: (rule) => (
        <>
          <p className="line-clamp-2 wrap-anywhere">{rule.trigger}</p>
          <p className="line-clamp-2 text-xs text-muted wrap-anywhere">{rule.conditions.join('. ')}</p>
        </>
      ),
    },
    { header: 'Then', className: 'min-w-44', cell: (rule) => <Actions rule={rule} /> },
    { header: 'Priority', sortKey: 'priority', numeric: true, className: 'w-px', cell: (rule) => rule.priority },
  ]
  const ids = [...list.selected]
  const add = mayEdit && (
    <Button variant="primary" icon={Plus} onClick={() => editor.add()}>
      New rule
    </Button>
  )

  return (
    <Page
      title="Rules"
      description="Pin, hide, boost or redirect, for the searches and shoppers that you choose."
      actions={
        <>
          <ReviewLink />
          {add}
        </>
      }
    >
      <ItemTable
        label="Rules"
        list={list}
        query={query}
        columns={columns}
        nameOf={(rule) => rule.name}
        onEdit={(rule) => editor.edit(rule.id)}
        empty={
          <EmptyState
            icon={WandSparkles}
            title="No rules yet"
            description="Write one here, or drag a product in the search preview to pin it."
          />
        }
        filters={
          <Select
            aria-label="State"
            className="w-40"
            value={state ?? ''}
            onChange={(event) => {
              setState((event.target.value as StateFilter) || undefined)
              list.show({})
            }}
          >
            <option value="">All states</option>
            {Object.entries(STATE_FILTERS).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </Select>
        }
        bulkActions={
          <>
            <Button icon={Play} onClick={() => setActive.mutate({ ids, active: true })}>
              Activate
            </Button>
            <Button icon={Pause} onClick={() => setActive.mutate({ ids, active: false })}>
              Deactivate
            </Button>
            <Button icon={Copy} onClick={() => copy.mutate({ ids })}>
              Copy
            </Button>
          </>
        }
        menuItems={(rule) => (
          <>
            <PreviewItem {...rule.example} />
            {mayEdit && (
              <MenuItem icon={Copy} onSelect={() => copy.mutate({ ids: [rule.id] })}>
                Copy
              </MenuItem>
            )}
          </>
        )}
      />
      {editor.element}
    </Page>
  )
}
