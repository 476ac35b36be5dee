import {
  ArrowDownUp,
  ChevronsDown,
  ChevronsUp,
  CornerUpRight,
  EyeOff,
  Funnel,
  type LucideIcon,
  Megaphone,
  Pin,
  Replace,
} from 'lucide-react'
import type { ReactNode } from 'react'
import { cn } from '@/components/ui/cn'
import { ProductPicture } from '@/components/ui/product-picture'
import type { ActionView } from '@/server/merchandising/review/rule-view'

const ACTION_ICONS: Record<ActionView['type'], LucideIcon> = {
  pin: Pin,
  hide: EyeOff,
  boost: ChevronsUp,
  bury: ChevronsDown,
  filter: Funnel,
  sort: ArrowDownUp,
  replace: Replace,
  banner: Megaphone,
  redirect: CornerUpRight,
}

export function ActionLine({ action, lines = 1 }: { action: ActionView; lines?: 1 | 2 }): ReactNode {
  const Icon = ACTION_ICONS[action.type]
  return (
    <span className="flex min-w-0 items-center gap-1.5" title={action.text}>
      <Icon className="size-3.5 shrink-0 text-muted" />
      {action.product && <ProductPicture src={action.product.image} className="size-5 rounded-sm" />}
      <span className={cn('wrap-anywhere', lines === 1 ? 'line-clamp-1' : 'line-clamp-2')}>{action.text}</span>
    </span>
  )
}
