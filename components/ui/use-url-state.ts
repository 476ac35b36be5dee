'use client'

import { usePathname, useSearchParams } from 'next/navigation'
import { useEffect, useSyncExternalStore } from 'react'

/** A list repeats the parameter, and an empty or absent value removes it. */
export type UrlChanges = Record<string, string | readonly string[] | undefined>

/** The router follows a change too late to drive a text box or a checkbox, so this stands in until it has. */
let ahead: URL | undefined
const listeners = new Set<() => void>()

function setAhead(url: URL | undefined): void {
  ahead = url
  for (const listener of listeners) listener()
}

/**
 * Back or a link can overtake the router on its way to a change, and take it to the address that it still has. It then
 * renders nothing anew, so the stand-in has to notice by itself that the address has moved on.
 */
function followAddress(): void {
  // The router writes the address in the midst of a commit, where no update may be scheduled.
  queueMicrotask(() => {
    if (ahead && ahead.href !== location.href) setAhead(new URL(location.href))
  })
}

if (typeof window !== 'undefined') {
  // An older browser tells only of Back and Forward.
  if (window.navigation) window.navigation.addEventListener('currententrychange', followAddress)
  else window.addEventListener('popstate', followAddress)
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

function change(changes: UrlChanges, history: 'replace' | 'push' = 'replace'): void {
  // From the address itself, so that two changes before the next render both count.
  const url = new URL(location.href)
  for (const [name, value] of Object.entries(changes)) {
    url.searchParams.delete(name)
    for (const text of [value ?? []].flat()) if (text !== '') url.searchParams.append(name, text)
  }
  window.history[history === 'push' ? 'pushState' : 'replaceState'](null, '', url)
  setAhead(url)
}

/** State that lives in the address, so that it survives a reload and can be sent to a colleague. */
export function useUrlState(): [URLSearchParams, typeof change] {
  const pathname = usePathname()
  const routed = useSearchParams()
  const standIn = useSyncExternalStore(
    subscribe,
    () => ahead,
    () => undefined,
  )
  useEffect(() => {
    if (standIn && routed.toString() === new URLSearchParams(location.search).toString()) setAhead(undefined)
  }, [routed, standIn])
  return [standIn?.pathname === pathname ? standIn.searchParams : routed, change]
}
