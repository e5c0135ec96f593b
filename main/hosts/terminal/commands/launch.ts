import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { PACKAGE_ROOT } from '../../built-files'
import { findElectron, hasDisplay } from '../electron-runtime'
import { EXIT, printNote } from '../output'
import { untilInterrupted } from '../serving'

/** A failure this early is Electron not starting at all, as with a missing library or a forbidden sandbox. */
const START_UP_MS = 10_000

export async function run(): Promise<number> {
  if (!hasDisplay()) return inBrowser('There is no display')
  const patience = setTimeout(() => printNote('Fetching Electron, which happens once…'), 4000)
  const electron = await findElectron(PACKAGE_ROOT)
  clearTimeout(patience)
  if (!electron) return inBrowser('Electron cannot be downloaded here')

  const { ELECTRON_RUN_AS_NODE, ...env } = process.env
  const started = performance.now()
  const app = spawn(electron, [PACKAGE_ROOT], { stdio: 'inherit', env })
  void untilInterrupted().then(() => app.kill())
  const [code] = (await once(app, 'exit').catch(() => [1])) as [number | null]
  if (code === 0 || app.killed) return EXIT.success
  return performance.now() - started < START_UP_MS ? inBrowser('Electron does not start here') : EXIT.failure
}

async function inBrowser(reason: string): Promise<number> {
  printNote(`${reason}, so the console is served to your browser instead.`)
  return (await import('./browser')).run({ open: true })
}
