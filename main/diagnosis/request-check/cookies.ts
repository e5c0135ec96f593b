import { headerValues, type Header } from '../../common/http'
import { MASK } from '../../common/mask'
import { isCookieAttribute } from '../../cookbook/cookie-fields'
import type { CookiePair } from '../../cookbook/cookie-header'
import { finding, type Finding } from '../findings'
import { isUnknown, splitOnce, UNKNOWN } from './pasted-request'
import { tokenDamage } from './token-damage'
import type { ReceivedValue } from './types'

const PLUS_EFFECT = 'The server likely reads each + in it as a space.'

/** A cookie whose name is missing or cannot be known has an empty one. */
export function readCookies(headers: Header[]): CookiePair[] {
  const lines = headers.some(([name]) => isUnknown(name)) ? [UNKNOWN] : []
  return [...headerValues(headers, 'cookie'), ...lines]
    .flatMap((line) => line.split(';').map((pair) => pair.trim()))
    .filter((pair) => pair && !isCookieAttribute(splitOnce(pair, '=')[0]))
    .map((pair) => {
      // A token sent with no name ends in = or =--signature, so what comes before is no name.
      const [, name, value] = /^(?!BAh)([\w.-]{1,64})=(?!=|--|$)(.*)$/s.exec(pair) ?? []
      return { name: name ?? '', value: value ?? pair }
    })
}

export function receivedCookie(cookie: CookiePair): ReceivedValue {
  const note = isUnknown(cookie.value)
    ? 'It comes from a file or a shell variable, so it was not checked.'
    : (damage(cookie) ?? (needsEncoding(cookie) ? PLUS_EFFECT : null))
  return { name: cookie.name || MASK, value: MASK, note }
}

export function cookieMistakes(cookies: CookiePair[]): Finding[] {
  return cookies.flatMap((cookie) => {
    const place = `In the Cookie header: ${cookie.name && `${cookie.name}=`}${MASK}`
    const summary = damage(cookie)
    const mistakes = summary ? [finding('token-damaged', { summary, evidence: [place] })] : []
    if (!needsEncoding(cookie)) return mistakes
    const details = {
      summary: 'The token holds a +, so it likely has to be percent-encoded.',
      evidence: [place],
    }
    return [...mistakes, finding('token-needs-encoding', details)]
  })
}

function damage(cookie: CookiePair): string | null {
  if (!isToken(cookie)) return null
  return cookie.name ? tokenDamage(cookie.value) : 'A cookie lacks its name or its value.'
}

function needsEncoding(cookie: CookiePair): boolean {
  return isToken(cookie) && cookie.value.includes('+')
}

// A browser also sends cookies that have nothing to do with the login.
function isToken({ name, value }: CookiePair): boolean {
  return !isUnknown(value) && (!name || /session|token/i.test(name) || value.startsWith('BAh'))
}
