import type { AppEvent, AppState, Delivery } from '../contract/views'
import type { StorageOptions } from '../storage/storage'

/** What the core needs from the desktop app or the browser host. */
export interface Host extends StorageOptions {
  kind: AppState['host']
  /** Answers as a PAC script does, from the given script or else the system's settings. Null where neither can be read. */
  resolveProxy: ((url: string, pacUrl: string | null) => Promise<string>) | null
  /** Null for text that is no secret; 0 for a secret that stays until the app quits. */
  copy(text: string, clearAfterSeconds: number | null): Promise<Delivery>
  save(fileName: string, content: Uint8Array | string): Promise<Delivery>
  emit(event: AppEvent): void
}
