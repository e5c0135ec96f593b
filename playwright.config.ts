import { defineConfig } from '@playwright/test'
import { findHosts } from './e2e/support/find-hosts'

const hosts = await findHosts()

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  // There is one clipboard.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: [['list'], ['./e2e/support/host-reporter.ts']],
  projects: (['desktop', 'browser'] as const)
    .filter((name) => 'executable' in hosts[name])
    .map((name) => ({ name, grepInvert: name === 'desktop' ? /@browser/ : /@desktop/ })),
})
