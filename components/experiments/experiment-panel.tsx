'use client'

import { useMutation } from '@tanstack/react-query'
import { Pencil, Trophy } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { formatDay, formatPoints } from '@/components/insights/metrics'
import { addressOf } from '@/components/insights/query-link'
import { useHasRole } from '@/components/shell/actor'
import { type Outputs, useTRPC } from '@/components/trpc'
import { Badge, type Tone } from '@/components/ui/badge'
import { Button } from '@/components/ui/button'
import { useConfirm } from '@/components/ui/confirm'
import { type Column, DataTable } from '@/components/ui/data-table'
import { countOf, formatCount, formatPercent } from '@/components/ui/format'
import { Notice } from '@/components/ui/notice'
import { Panel } from '@/components/ui/page'
import type { ExperimentState } from '@/server/insights/experiments'
import type { Goal } from '@/server/insights/traffic-batch'
import { IntervalBar } from './interval-bar'

type Experiment = Outputs['insights']['experiments'][number]
type Path = Experiment['paths'][number]

const STATES: Record<ExperimentState, [label: string, tone: Tone]> = {
  running: ['Running', 'success'],
  ending: ['Ends when published', 'warning'],
  unpublished: ['Starts when published', 'warning'],
  scheduled: ['Scheduled', 'accent'],
  inactive: ['Inactive', 'neutral'],
  ended: ['Ended', 'neutral'],
}

function GoalCell({ experiment, path, goal }: { experiment: Experiment; path: Path; goal: Goal }): ReactNode {
  if (path.visitors === 0) return <span className="text-muted">–</span>
  const { visitors, rate, difference } = path[goal]
  const rates = experiment.paths.filter((other) => other.visitors > 0).map((other) => other[goal].rate)
  const [low, high] = [Math.min(...rates.map((one) => one.low)), Math.max(...rates.map((one) => one.high))]
  const margin = (high - low) / 10
  const tone =
    !difference || experiment.visitorsNeeded
      ? 'neutral'
      : difference.low > 0
        ? 'success'
        : difference.high < 0
          ? 'danger'
          : 'neutral'
  return (
    <div className="min-w-44 tabular-nums">
      <p className="flex items-baseline gap-2">
        <b className="text-base font-semibold">{formatPercent(rate.value)}</b>
        <span className="text-xs text-muted">
          {formatPercent(rate.low)} to {formatPercent(rate.high)} · {countOf(visitors, 'visitor')}
        </span>
      </p>
      <IntervalBar
        interval={rate}
        scale={[low - margin, high + margin]}
        leads={experiment.leaders[goal] === path.name}
      />
      {difference && (
        <Badge tone={tone} title={`Compared with ${experiment.baseline}`}>
          {formatPoints(difference.value)} pts ({formatPoints(difference.low)} to {formatPoints(difference.high)})
        </Badge>
      )}
    </div>
  )
}

function verdictOn({ leaders: { clicked, ordered }, visitorsNeeded, firstDay }: Experiment): string {
  if (!firstDay) return 'No visitors yet. Only searches that carry a visitor id take part.'
  if (visitorsNeeded) return `Too few visitors to tell: each path needs at least ${visitorsNeeded}.`
  if (clicked && clicked === ordered) return `“${clicked}” gets more clicks and more orders.`
  if (!clicked && !ordered) return 'No path is clearly ahead: the differences could be chance.'
  const onGoal = (leader: string | undefined, goal: string): string =>
    leader ? `“${leader}” gets more ${goal}.` : `The difference in ${goal} could be chance.`
  return `${onGoal(clicked, 'clicks')} ${onGoal(ordered, 'orders')}`
}

export function ExperimentPanel({ experiment }: { experiment: Experiment }): ReactNode {
  const { id, ruleId, name, trigger, state, paths, firstDay, leaders, inDraft, actions } = experiment
  const confirm = useConfirm()
  const canEdit = useHasRole('merchandiser') && inDraft
  const choose = useMutation(useTRPC().insights.chooseWinner.mutationOptions())

  async function askToChoose(path: Path): Promise<void> {
    const proven = Object.values(leaders).includes(path.name)
    const description = `${proven ? '' : 'This path is not clearly ahead. '}The change goes into the draft. Once it is published, the experiment ends and every shopper gets this path.`
    if (await confirm({ title: `Make “${path.name}” the winner?`, description, confirmLabel: 'Choose winner' }))
      choose.mutate({ id, path: path.name })
  }

  const goalColumn = (header: string, goal: Goal): Column<Path> => ({
    header,
    className: 'w-[27%]',
    cell: (path) => <GoalCell experiment={experiment} path={path} goal={goal} />,
  })
  const columns: Column<Path>[] = [
    {
      header: 'Path',
      cell: (path) => (
        <>
          <p className="font-medium wrap-anywhere">
            {path.name} <span className="font-normal text-muted">{path.percent}%</span>
          </p>
          <p className="line-clamp-3 text-xs text-muted">
            {actions[paths.indexOf(path)].join('; ') || 'The control: changes nothing'}
          </p>
        </>
      ),
    },
    { header: 'Visitors', numeric: true, className: 'pr-8', cell: ({ visitors }) => formatCount(visitors) },
    goalColumn('Clicked', 'clicked'),
    goalColumn('Ordered', 'ordered'),
    {
      header: 'Winner',
      hideHeader: true,
      className: 'text-right',
      cell: (path) =>
        canEdit &&
        firstDay &&
        state !== 'ending' && (
          <Button
            size="sm"
            icon={Trophy}
            aria-label={`Choose ${path.name}`}
            disabled={choose.isPending}
            onClick={() => void askToChoose(path)}
          >
            Choose
          </Button>
        ),
    },
  ]
  const heading = (
    <>
      <Badge tone={STATES[state][1]}>{STATES[state][0]}</Badge>
      {(state === 'ending' || state === 'unpublished') && (
        <Button size="sm" asChild>
          <Link href="/releases">Review the draft</Link>
        </Button>
      )}
      {canEdit && (
        <Button size="sm" icon={Pencil} asChild>
          <Link href={addressOf('/rules', { edit: ruleId })}>Edit rule</Link>
        </Button>
      )}
    </>
  )
  return (
    <Panel
      title={name}
      description={firstDay ? `${trigger} · since ${formatDay(firstDay)}` : trigger}
      actions={heading}
    >
      <DataTable label={`Paths of ${name}`} columns={columns} rows={paths} rowKey={(path) => path.name} />
      <div className="border-t p-3">
        <Notice tone={leaders.clicked || leaders.ordered ? 'success' : 'neutral'}>{verdictOn(experiment)}</Notice>
      </div>
    </Panel>
  )
}
