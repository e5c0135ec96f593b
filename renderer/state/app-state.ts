import { QueryClient, replaceEqualDeep } from '@tanstack/react-query'
import { useSyncExternalStore } from 'react'
import type { AppState } from '../../main/contract'
import { call, onEvent } from '../bridge'
import { createStore } from './store'

// Nothing is retried or replayed: a second login could lock an account. Nothing is cached: it may be revealed.
const once = { retry: false, networkMode: 'always', gcTime: 0 } as const
export const queryClient = new QueryClient({
  defaultOptions: { queries: { ...once, staleTime: Infinity }, mutations: once },
})

const state = createStore<AppState | null>(null)
let asked = 0
let shown = 0

export async function refreshState(): Promise<void> {
  const turn = ++asked
  const fresh = await call('getState', {})
  if (turn < shown) return
  shown = turn
  // Unchanged parts keep their identity, so that a memoised row need not render again.
  state.set(replaceEqualDeep(state.get(), fresh))
}

export function followState(): Promise<void> {
  onEvent((event) => {
    // If this fails the host is gone, which has an event of its own.
    if (event.type === 'changed') refreshState().catch(() => undefined)
  })
  return refreshState()
}

export function appState(): AppState {
  const current = state.get()
  if (!current) throw new Error('The state has not arrived yet.')
  return current
}

export function useAppState(): AppState {
  return useSyncExternalStore(state.subscribe, appState)
}
