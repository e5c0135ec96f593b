import { resolveAddress } from '../../cookbook/address'
import type { Finding } from '../findings'
import { addressMistakes } from './address-mistakes'
import { cookieMistakes } from './cookies'
import { findRequest } from './find-request'
import { parameterMistakes } from './parameter-mistakes'
import { rawCharacterMistakes } from './raw-characters'
import { readPaste } from './read-paste'
import type { Reading } from './reading'
import { received } from './received'
import { correctedHost, keptValue, meantFormat, repair } from './repair'
import type { RequestCheck } from './types'
import { writeRequest } from './write-request'

/** Judges a developer's request without running or sending anything. The result holds no secret. */
export function checkRequest(pasted: string): RequestCheck {
  const found = findRequest(pasted)
  const { kind } = found
  const { syntax, meant, sent, shellMistakes } = readPaste(found)
  const mistakes = [
    ...shellMistakes,
    ...addressMistakes(meant),
    ...meant.body.mistakes,
    ...rawCharacterMistakes(meant.parameters, kind),
    ...parameterMistakes(meant),
    ...cookieMistakes(meant.cookies ?? []),
  ].map((mistake): Finding => ({ ...mistake, owner: 'developer' }))
  const errors = mistakes.filter(({ severity }) => severity === 'error')
  const isUnjudged = meant.service.isGuess && meant.isOpenEnded
  return {
    ok: errors.length === 0,
    kind,
    service: isUnjudged ? null : meant.service.requestType,
    findings: [...errors, ...mistakes.filter(({ severity }) => severity !== 'error')],
    received: received(meant, sent),
    corrected: writeRequest(repair(meant), syntax),
    form: meant.service.isLogin && !isUnjudged ? loginForm(meant) : null,
  }
}

function loginForm(reading: Reading): RequestCheck['form'] {
  const address = resolveAddress(`https://${correctedHost(reading) ?? ''}`)
  return {
    address: address.ok ? address.origin : null,
    user: keptValue(reading, 'un') ?? '',
    options: {
      format: meantFormat(reading),
      style: reading.body.style ?? 'query',
      jsonFunction: keptValue(reading, 'jsonFunction') ?? '',
      jsonVariable: keptValue(reading, 'jsonVariable') ?? '',
    },
  }
}
