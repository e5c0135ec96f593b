import { mkdtempSync, rmSync } from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { test as base, expect } from '@playwright/test'
import { startWatchedServer, type WatchedServer } from '../../main/testing/watched-server'
import { Console } from './console'

export { expect }

export const test = base.extend<{ app: Console; server: WatchedServer }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  app: async ({}, use, { project }) => {
    const dataFolder = mkdtempSync(path.join(os.tmpdir(), 'cookbook-e2e-'))
    const app = new Console(project.name, dataFolder)
    await app.start()
    await use(app)
    await app.running.close()
    rmSync(dataFolder, { recursive: true, force: true, maxRetries: 5 })
    expect(app.pageErrors).toEqual([])
  },
  // eslint-disable-next-line no-empty-pattern -- as above
  server: async ({}, use) => {
    const server = await startWatchedServer({ hostnames: ['campus.test'] })
    await use(server)
    await server.close()
  },
})
