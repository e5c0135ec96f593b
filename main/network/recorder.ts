import type { Fault, Phase, ResponseHead, Timings } from './types'

/** A fault that this code noticed itself, as opposed to one from Node. */
export class NetworkFault extends Error {
  constructor(
    readonly code: Fault['code'],
    message: string,
    readonly proxyResponse?: ResponseHead,
  ) {
    super(message)
  }
}

/** Times the phases of an exchange, and knows which one is running when it fails. */
export class Recorder {
  phase: Phase = 'connect'
  address: string | null = null
  readonly #timings: Timings = []
  #since: number | null = null

  enter(phase: Phase): void {
    this.#closePhase()
    this.phase = phase
    this.#since = performance.now()
  }

  finish(): Timings {
    this.#closePhase()
    return [...this.#timings]
  }

  #closePhase(): void {
    if (this.#since === null) return
    this.#timings.push({ phase: this.phase, ms: Math.round((performance.now() - this.#since) * 10) / 10 })
    this.#since = null
  }
}
