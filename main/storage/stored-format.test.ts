import { cpSync, readFileSync } from 'node:fs'
import path from 'node:path'
import Conf from 'conf'
import { expect, test } from 'vitest'
import { fingerprint } from '../cookbook/fingerprint'
import { snapshot } from '../testing/leaks'
import { scratchCore, scratchFolder } from '../testing/scratch'
import { storedContents } from '../testing/stored-contents'
import { Storage } from './storage'

// Users have folders like this one. It is never regenerated: every later version has to open it as it is.
const FORMAT_1 = path.join(import.meta.dirname, 'fixtures/format-1')
const CONTENTS = JSON.parse(readFileSync(`${FORMAT_1}.contents.json`, 'utf8'))
const PASSPHRASE = 'format one fixture'

function copyOfFormat1() {
  const folder = scratchFolder()
  cpSync(FORMAT_1, folder, { recursive: true })
  return folder
}

test('format 1 opens with its profiles, preferences, history and handoff log, and again after a restart', async () => {
  let core = await scratchCore(copyOfFormat1())
  for (let run = 0; run < 2; run++) {
    expect((await core.state()).vault).toMatchObject({ state: 'locked', protection: 'passphrase' })
    await core.call('unlock', { passphrase: PASSPHRASE })
    expect(await storedContents(core)).toMatchObject(CONTENTS)
    expect(await core.notices()).toBe('')
    core = await core.restart()
  }
})

test('format 1 gives back each secret exactly', async () => {
  const openStore = (configName, options) => new Conf({ ...options, configName })
  const storage = new Storage({ dataFolder: copyOfFormat1(), openStore, keyring: null }, () => undefined)
  await storage.open()
  await storage.unlock(PASSPHRASE)
  const { secrets } = storage
  const [north, south, proxied] = CONTENTS.profiles
  expect(secrets.get('password', north.id)).toMatchObject({ password: 'made-up päss&word ', rejected: false })
  expect(secrets.get('password', south.id)).toMatchObject({ password: 'made-up and wrong', rejected: true })
  expect(secrets.get('proxy', proxied.id)).toMatchObject({ password: 'made-up proxy password' })
  expect(fingerprint(secrets.get('token', north.id).token.cookies)).toBe(north.token.fingerprint)
})

test('a wrong passphrase leaves format 1 untouched', async () => {
  const core = await scratchCore(copyOfFormat1())
  await expect(core.call('unlock', { passphrase: 'another passphrase' })).rejects.toThrow(/passphrase/)
  await core.close()
  expect(snapshot(core.dataFolder)).toEqual(snapshot(FORMAT_1))
})
