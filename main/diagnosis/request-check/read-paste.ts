import { UserError } from '../../common/user-error'
import { finding, type Finding } from '../findings'
import type { FoundRequest } from './find-request'
import type { Kind, Shell } from './pasted-request'
import { readBody, readForm, readUrl } from './read-bare'
import { readCurl } from './read-curl'
import { readHttp } from './read-http'
import { readRequest, type Reading } from './reading'
import { readShellCommand } from './shell-command'

export interface Paste {
  syntax: Exclude<Kind, 'curl'> | Shell
  meant: Reading
  /** The same as `meant`, unless the shell cuts the command. */
  sent: Reading
  shellMistakes: Finding[]
}

const READERS = { url: readUrl, form: readForm, xml: readBody, http: readHttp }

export function readPaste({ kind, text, linesBefore }: FoundRequest): Paste {
  if (kind !== 'curl') {
    const reading = readRequest(READERS[kind](text), kind === 'xml' ? linesBefore : 0)
    return { syntax: kind, meant: reading, sent: reading, shellMistakes: [] }
  }
  const { shell, words, wordsBeforeCut } = readShellCommand(text)
  const request = readCurl(words)
  if (!request.target) throw new UserError('This curl command has no address. Paste the whole command.')
  const meant = readRequest(request)
  const sent = wordsBeforeCut ? readRequest(readCurl(wordsBeforeCut)) : meant
  const shellMistakes = [
    ...(wordsBeforeCut ? [cutByShell(meant, sent)] : []),
    ...(request.hasLooseWord ? [splitByShell()] : []),
  ]
  return { syntax: shell, meant, sent, shellMistakes }
}

function cutByShell(meant: Reading, sent: Reading): Finding {
  const arriving = new Set(sent.parameters.map(({ role }) => role))
  const lost = new Set(meant.parameters.flatMap(({ role }) => (role && !arriving.has(role) ? [role] : [])))
  const effect =
    lost.size > 0 ? `so curl never gets ${[...lost].join(', ')}` : 'and curl gets nothing after it'
  return finding('unencoded-character', {
    summary: 'An & outside quotes cuts the command short.',
    evidence: [`The shell ends the command at the first such &, ${effect}.`],
    advice: 'Put quotes around the URL and around each value, as the corrected command does.',
  })
}

function splitByShell(): Finding {
  return finding('unencoded-character', {
    summary: 'A space outside quotes likely cuts a value short.',
    evidence: ['A loose word follows a parameter, and curl takes it for another address.'],
    advice: 'Put quotes around each value, as the corrected command does.',
  })
}
