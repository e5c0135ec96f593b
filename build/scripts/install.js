// Installs the dependencies if they are missing or older than the lock file. It needs none of them itself.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'

const STAMP = 'node_modules/.installed-lock'
const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex')

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== wanted) {
  // Going through Node spares a shell, which Windows would need for npm.cmd.
  const npm = process.env.npm_execpath ?? ''
  // The calling npm hands its own flags down, and `npm pack --dry-run` needs a real install too.
  const flags = ['--include=dev', '--no-dry-run', '--ignore-scripts']
  const quiet = ['--no-audit', '--no-fund', '--loglevel=error']
  // Standard output belongs to the caller: `npm pack` prints the tarball's name there.
  const { status } = spawnSync(process.execPath, [npm, 'ci', ...flags, ...quiet], {
    stdio: ['inherit', 2, 2],
  })
  if (status !== 0) process.exit(status ?? 1)
  writeFileSync(STAMP, wanted)
}
