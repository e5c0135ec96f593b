import { createStore } from './store'

export interface Toast {
  id: number
  text: string
  tone: 'info' | 'error'
}

export const toast = createStore<Toast | null>(null)
export const announcement = createStore<Toast | null>(null)
let count = 0

/** An error stays until it is dismissed or replaced. */
export function showToast(text: string, tone: Toast['tone'] = 'info'): void {
  const shown = { id: ++count, text, tone }
  toast.set(shown)
  if (tone === 'info') setTimeout(() => toast.get() === shown && toast.set(null), 5000)
}

/** For screen readers, where the screen shows it already. */
export function announce(text: string): void {
  announcement.set({ id: ++count, text, tone: 'info' })
}
