import type { ClipboardStatus } from './views'

export interface ClipboardAccess {
  readText(): Promise<string>
  writeText(text: string): Promise<void>
}

/** Takes a secret off the clipboard again, but never what the user has copied since. */
export class ClipboardTimer {
  #pending: { text: string; timer: ReturnType<typeof setTimeout> | undefined } | null = null

  constructor(
    private readonly clipboard: ClipboardAccess,
    private readonly report: (status: ClipboardStatus) => void,
  ) {}

  /** With 0 seconds a secret stays until `clear`; with null the text is no secret, and is never cleared. */
  async copy(text: string, clearAfterSeconds: number | null): Promise<void> {
    await this.clipboard.writeText(text)
    clearTimeout(this.#pending?.timer)
    const timer = clearAfterSeconds
      ? setTimeout(() => void this.clear(), clearAfterSeconds * 1000)
      : undefined
    this.#pending = clearAfterSeconds === null ? null : { text, timer }
    this.report(
      clearAfterSeconds
        ? { state: 'counting', clearsAt: Date.now() + clearAfterSeconds * 1000 }
        : { state: 'copied' },
    )
  }

  async clear(): Promise<void> {
    const pending = this.#pending
    if (!pending) return
    clearTimeout(pending.timer)
    this.#pending = null
    try {
      // Windows hands text back with its own line ends.
      const isOurs =
        (await this.clipboard.readText()).replaceAll('\r', '') === pending.text.replaceAll('\r', '')
      if (isOurs) await this.clipboard.writeText('')
      this.report({ state: isOurs ? 'cleared' : 'replaced' })
    } catch {
      this.report({ state: 'cannot-clear' })
    }
  }
}
