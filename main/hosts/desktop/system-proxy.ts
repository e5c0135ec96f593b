import { createHash } from 'node:crypto'
import { session, type Session } from 'electron'

const sessions = new Map<string | null, Promise<Session>>()

/** Asks Chromium, which reads the system's settings and runs PAC scripts. */
export async function resolveProxy(url: string, pacUrl: string | null): Promise<string> {
  const resolver = sessions.get(pacUrl) ?? readySession(url, pacUrl)
  sessions.set(pacUrl, resolver)
  return (await resolver).resolveProxy(url)
}

/** A new session can answer DIRECT before its proxy settings have reached it, so its first answer is dropped. */
async function readySession(url: string, pacUrl: string | null): Promise<Session> {
  const resolver = pacUrl === null ? session.defaultSession : await scriptedSession(pacUrl)
  await resolver.resolveProxy(url)
  return resolver
}

async function scriptedSession(pacScript: string): Promise<Session> {
  const scripted = session.fromPartition(`pac-${createHash('sha256').update(pacScript).digest('hex')}`)
  await scripted.setProxy({ mode: 'pac_script', pacScript })
  return scripted
}
