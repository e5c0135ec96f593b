// Saves profiles, tokens and history without pause, and reports each once it is confirmed. It is there to be killed.
import { writeSync } from 'node:fs'
import { openTestCore } from './test-core'

const [folder, origin, ca, round] = process.argv.slice(2)
const confirm = (fact: object) => writeSync(1, `${JSON.stringify(fact)}\n`)

async function keepSaving(core, lane: string) {
  for (let count = 0; ; count++) {
    const user = `user-${lane}`
    const profileId = await core.add(
      { origin, ca },
      { name: `${round}-${lane}-${count}`, user, keepTokens: true },
    )
    confirm({ profileId })
    const { id: attemptId } = await core.logIn(profileId, { user })
    confirm({ profileId, attemptId })
  }
}

void openTestCore(folder).then((core) => Promise.all(['a', 'b', 'c'].map((lane) => keepSaving(core, lane))))
