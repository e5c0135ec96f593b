import { defineConfig } from '@playwright/test'
import suite from '../../playwright.config'

export default defineConfig({
  ...suite,
  testDir: '.',
  testMatch: 'screenshots.ts',
  reporter: 'list',
  projects: suite.projects.slice(0, 1),
})
