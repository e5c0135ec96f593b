// The servers that the benchmark talks to. They run apart from it, as real ones would.
import { MEGABYTE } from '../../main/common/limits'
import { PRACTICE_ACCOUNT } from '../../main/practice/catalog'
import { startPracticeServer } from '../../main/practice/server'
import { loginAnswer } from '../../main/testing/responses'
import { answering, serveTls } from '../../main/testing/servers'

function large(megabytes: number, lineEnd: string) {
  const row = `<Term>an ordinary definition of a term, here</Term>${lineEnd}`
  const rows = row.repeat((megabytes * MEGABYTE) / 52)
  const body = loginAnswer('xml')
    .replaceAll('\n', '')
    .replace('</ServiceResponse>', `<List>${rows}<Term>needle</Term></List>$&`)
  return serveTls(answering(Buffer.from(body)))
}

const accounts = Object.fromEntries(
  Array.from({ length: 100 }, (_, index) => [`user${index}`, PRACTICE_ACCOUNT.password]),
)
const servers = {
  quick: await startPracticeServer(),
  slow: await startPracticeServer({ accounts, delayMs: 200 }),
  oneLine1: await large(1, ' '),
  oneLine10: await large(10, ' '),
  manyLines1: await large(1, '\n'),
  manyLines10: await large(10, '\n'),
}
process.send(
  Object.fromEntries(Object.entries(servers).map(([name, { origin, ca }]) => [name, { origin, ca }])),
)
process.on('disconnect', () => process.exit())
