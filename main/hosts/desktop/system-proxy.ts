import { createHash } from 'node:crypto'
import { session, type Session } from 'electron'

const sessions = new Map<string | null, Promise<Session>>()

/** Asks Chromium, which reads the system's settings and runs PAC scripts. */
export async function resolveProxy(url: string, pacUrl: string | null): Promise<string> {
  const resolver = sessions.get(pacUrl) ?? (pacUrl === null ? systemSession(url) : scriptedSession(pacUrl))
  sessions.set(pacUrl, resolver)
  return (await resolver).resolveProxy(url)
}

/** A new session can answer DIRECT before it has read the system's settings, so its first answer is dropped. */
async function systemSession(url: string): Promise<Session> {
  await session.defaultSession.resolveProxy(url)
  return session.defaultSession
}

async function scriptedSession(pacScript: string): Promise<Session> {
  const scripted = session.fromPartition(`pac-${createHash('sha256').update(pacScript).digest('hex')}`)
  await scripted.setProxy({ mode: 'pac_script', pacScript })
  return scripted
}
