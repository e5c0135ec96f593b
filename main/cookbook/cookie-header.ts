import { MEGABYTE } from '../common/limits'
import { replaceEach } from '../common/replace-each'
import { UserError } from '../common/user-error'
import type { Encoding } from './token'

export interface CookiePair {
  name: string
  value: string
}

/** Leaves a valid escape alone, so a value is never encoded twice. */
export function percentEncode(value: string): string {
  return value.replace(/%(?![0-9a-f]{2})|[^\w%.~-]+/gi, (run) =>
    Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
  )
}

/** Undoes valid escapes and keeps everything else, `+` included. */
export function percentDecode(value: string): string {
  try {
    return decodeURIComponent(value)
  } catch {
    return replaceEach(value, /(?:%[0-9a-f]{2}){1,12000}/gi, ([run]) =>
      Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
    )
  }
}

/** As a server reads a form or a query, where `+` is a space. */
export function formDecode(text: string): string {
  return percentDecode(text.replaceAll('+', ' '))
}

/** The cookies as they go into a header. Refuses any that would split it. */
export function sendablePairs(cookies: CookiePair[], encoding: Encoding): CookiePair[] {
  if (cookies.reduce((length, { value }) => length + value.length, 0) > MEGABYTE) {
    throw new UserError('The cookies are larger than 1 MB, which no Cookie header can carry.')
  }
  return cookies.map(({ name, value }, index) => {
    const flaw =
      splittingCharacter(name + value) ?? (name.includes('=') ? 'an equals sign in its name' : null)
    if (flaw) throw new UserError(`Cookie ${index + 1} holds ${flaw}, which would split a Cookie header.`)
    return { name, value: encoding === 'percent-encoded' ? percentEncode(value) : value }
  })
}

function splittingCharacter(text: string): string | null {
  if (/[\r\n\u0085\u2028\u2029]/.test(text)) return 'a line break'
  if (text.includes(';')) return 'a semicolon'
  return /\p{Cc}/u.test(text) ? 'a control character' : null
}

export function joinPairs(pairs: CookiePair[]): string {
  return pairs.map(({ name, value }) => `${name}=${value}`).join('; ')
}

/** The value of a `Cookie` header. */
export function cookieHeader(cookies: CookiePair[], encoding: Encoding): string {
  return joinPairs(sendablePairs(cookies, encoding))
}
