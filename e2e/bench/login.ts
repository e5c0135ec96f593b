import { execFile } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { rootCertificates } from 'node:tls'
import { promisify } from 'node:util'
import { DEFAULT_OPTIONS } from '../../main/cookbook/protocol'
import { loginRequest } from '../../main/cookbook/requests'
import { PRACTICE_ACCOUNT } from '../../main/practice/catalog'
import { openTestCore } from '../../main/testing/test-core'
import { CLI } from '../support/launch'
import { inTurns, median, newFolder, printRow, timed } from './measure'

const run = promisify(execFile)
const env = {
  PATH: process.env.PATH,
  SystemRoot: process.env.SystemRoot,
  COOKBOOK_PASSWORD: PRACTICE_ACCOUNT.password,
}

function caFile(certificates: string[]) {
  const file = path.join(newFolder(), 'ca.pem')
  writeFileSync(file, certificates.join('\n'))
  return file
}

export async function benchCore({ quick }) {
  const { url, body } = loginRequest(quick.origin, PRACTICE_ACCOUNT, DEFAULT_OPTIONS)
  const cores = [await openTestCore(newFolder()), await openTestCore(newFolder(), { keyring: null })]
  const logins = []
  for (const core of cores) {
    await core.call('setPreferences', { checkTokens: false })
    const profileId = await core.add(quick)
    logins.push(() =>
      timed(async () => {
        if (!(await core.logIn(profileId)).ok) throw new Error('The login failed.')
      }),
    )
  }
  const curl = (file: string) => async () => {
    const { stdout } = await run(
      'curl',
      ['--silent', '--fail', '--cacert', file, '--data', body, '--write-out', '\n%{time_total}', url],
      { env },
    )
    return Number(stdout.split('\n').at(-1)) * 1000
  }
  const [saved, unsaved, sameRoots, oneRoot] = (
    await inTurns(101, ...logins, curl(caFile([...rootCertificates, quick.ca])), curl(caFile([quick.ca])))
  ).map(median)
  for (const core of cores) await core.close()
  printRow('Login in the core, saved to disk; curl with the same roots', saved, sameRoots, 'ms', 1.2)
  printRow('The same; curl with one root', saved, oneRoot, 'ms', null)
  printRow('To its verdict, not saved; curl with one root', unsaved, oneRoot, 'ms', 1.2)
}

export async function benchCommandLine({ quick }) {
  const { url, body } = loginRequest(quick.origin, PRACTICE_ACCOUNT, DEFAULT_OPTIONS)
  const ca = caFile([quick.ca])
  const node =
    (...args: string[]) =>
    () =>
      timed(() => run(process.execPath, args, { env }))
  const bare = [path.join(import.meta.dirname, 'bare-login.cjs'), url, ca, body]
  const samples = await inTurns(
    41,
    node(CLI, 'login', quick.origin, '--user', PRACTICE_ACCOUNT.user, '--ca', ca, '--json'),
    node(...bare),
    node(...bare, 'add-to-roots'),
  )
  const [ours, listed, added] = samples.map(median)
  printRow('`cookbook-console login`; a bare Node script', ours, listed, 'ms', 1.25)
  printRow('The same; a bare script that loads roots as the app does', ours, added, 'ms', null)
}
