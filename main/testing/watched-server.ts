import type { PracticeRequest } from '../practice/request'
import { startPracticeServer, type PracticeOptions } from '../practice/server'

export type WatchedServer = Awaited<ReturnType<typeof startWatchedServer>>

/** A practice server that remembers what it was asked. */
export async function startWatchedServer(options: PracticeOptions = {}) {
  const requests: PracticeRequest[] = []
  const server = await startPracticeServer({ ...options, onRequest: (request) => requests.push(request) })
  const logins = () =>
    requests.filter(({ parameters }) => 'pw' in parameters).map(({ parameters }) => parameters)
  return Object.assign(server, { requests, logins })
}
