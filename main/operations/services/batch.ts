import { setMaxListeners } from 'node:events'
import { errorMessage } from '../../common/user-error'
import type { BatchItem, BatchView } from '../../contract/views'
import type { OpenAttempt } from './attempt-log'
import type { LockoutGuard } from './lockout-guard'

export interface Job {
  key: string
  /** Null for a job that sends no password. */
  account: string | null
  run: (signal: AbortSignal) => Promise<OpenAttempt>
  /** What to do next under the same key, if this job succeeds. */
  next?: Job
}

const AT_ONCE = 8

/** Runs jobs eight at a time. A job that has to wait for its account takes no place from the others. */
export class Batch {
  readonly finished: Promise<void>
  readonly #items: Map<string, BatchItem>
  readonly #pauses = new Map<string, string>()
  readonly #stop = new AbortController()
  #waiting: Job[]
  #running = 0
  #finish = (): void => undefined

  constructor(
    jobs: Job[],
    private readonly guard: LockoutGuard,
    private readonly onChange: () => void,
  ) {
    this.#waiting = [...jobs]
    this.#items = new Map(
      jobs.map(({ key }) => [key, { key, state: 'waiting', result: null, problem: null }]),
    )
    setMaxListeners(0, this.#stop.signal)
    const pause = (account: string, reason: string): void => void this.#pauses.set(account, reason)
    // Deferred, so that a login which the user asked for by hand gets the turn first.
    const wake = (): void => void setImmediate(() => this.#advance())
    guard.on('risk', pause).on('released', wake)
    this.finished = new Promise<void>((resolve) => (this.#finish = resolve)).then(() => {
      guard.off('risk', pause).off('released', wake)
    })
    this.#advance()
  }

  get isRunning(): boolean {
    return this.#running > 0 || this.#waiting.length > 0
  }

  get view(): BatchView {
    const held = this.#waiting.filter(({ account }) => account !== null && this.#pauses.has(account))
    const heldKeys = new Set(held.map(({ key }) => key))
    return {
      running: this.isRunning,
      items: [...this.#items.values()].map((item) => ({
        ...item,
        state: heldKeys.has(item.key) ? 'paused' : item.state,
      })),
      pauses: [...this.#pauses]
        .filter(([user]) => held.some(({ account }) => account === user))
        .map(([user, reason]) => ({ user, reason })),
    }
  }

  goOn(account: string): void {
    this.#pauses.delete(account)
    this.#advance()
  }

  cancel(): void {
    for (const { key } of this.#waiting) this.#update(key, { state: 'cancelled' })
    this.#waiting = []
    this.#stop.abort()
    this.#advance()
  }

  #advance(): void {
    const isFree = ({ account }: Job): boolean =>
      account === null || !(this.#pauses.has(account) || this.guard.isBusy(account))
    while (this.#running < AT_ONCE) {
      const job = this.#waiting.find(isFree)
      if (!job) break
      this.#waiting.splice(this.#waiting.indexOf(job), 1)
      void this.#run(job)
    }
    if (!this.isRunning) this.#finish()
    this.onChange()
  }

  async #run({ key, account, run, next }: Job): Promise<void> {
    const { signal } = this.#stop
    this.#running++
    this.#update(key, { state: 'running' })
    try {
      const { summary } = await (account === null
        ? run(signal)
        : this.guard.inTurn(account, signal, () => run(signal)))
      const goesOn = next && summary.ok && !signal.aborted
      if (goesOn) this.#waiting.unshift(next)
      this.#update(key, goesOn ? { state: 'waiting' } : { state: 'done', result: summary })
    } catch (error) {
      this.#update(
        key,
        signal.aborted ? { state: 'cancelled' } : { state: 'done', problem: errorMessage(error) },
      )
    }
    this.#running--
    this.#advance()
  }

  #update(key: string, changes: Partial<BatchItem>): void {
    const item = this.#items.get(key)
    if (item) Object.assign(item, changes)
  }
}
