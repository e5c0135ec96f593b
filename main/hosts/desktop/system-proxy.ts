import { createHash } from 'node:crypto'
import { session } from 'electron'

const configured = new Map<string, Promise<void>>()

/** Asks Chromium, which reads the system's settings and runs PAC scripts. A profile's own script gets its own session. */
export async function resolveProxy(url: string, pacUrl: string | null): Promise<string> {
  if (pacUrl === null) return session.fromPartition('system-proxy').resolveProxy(url)
  const scripted = session.fromPartition(`pac-${createHash('sha256').update(pacUrl).digest('hex')}`)
  if (!configured.has(pacUrl))
    configured.set(pacUrl, scripted.setProxy({ mode: 'pac_script', pacScript: pacUrl }))
  await configured.get(pacUrl)
  return scripted.resolveProxy(url)
}
