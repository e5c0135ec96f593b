import type { Cookie } from './protocol'

export const COOKIE_FIELDS = ['name', 'value', 'domain', 'path', 'secure', 'expires'] as const

/** A cookie as the body spells it. */
export type CookieFields = Partial<Record<(typeof COOKIE_FIELDS)[number], string>>

export function collectFields(read: (field: string) => string | undefined): CookieFields {
  return Object.fromEntries(COOKIE_FIELDS.map((field) => [field, read(field)]))
}

/** Null for a cookie with no name or no value. */
export function toCookie(fields: CookieFields, receivedAt: number): Cookie | null {
  const name = present(fields.name)
  if (!name || !fields.value?.trim()) return null
  const expiresAsSent = present(fields.expires)
  return {
    name,
    value: fields.value,
    domain: present(fields.domain),
    path: present(fields.path),
    secure: /^(true|1|yes|secure)$/i.test(fields.secure?.trim() ?? ''),
    expires: expiresAsSent && readExpiry(expiresAsSent, receivedAt),
    expiresAsSent,
  }
}

/** Unlike RFC 6265, this reads the vendor's `secure=false` as false. */
export function parseCookieString(text: string): CookieFields {
  const [first = '', ...rest] = text.split(';', 50)
  const [name, value] = splitPair(first)
  const attributes = new Map(rest.map(splitPair).map(([key, content]) => [key.toLowerCase(), content ?? '']))
  return {
    name,
    value,
    domain: attributes.get('domain'),
    path: attributes.get('path'),
    secure: attributes.get('secure') === '' ? 'true' : attributes.get('secure'),
    expires: attributes.get('max-age') ?? attributes.get('expires'),
  }
}

/** What follows a cookie in a `Set-Cookie` header, and so is no cookie itself. */
export function isCookieAttribute(name: string): boolean {
  return /^(path|domain|expires|max-age|secure|httponly|samesite)$/i.test(name)
}

export function splitPair(pair: string): [name: string, value: string | undefined] {
  const equals = pair.indexOf('=')
  return equals === -1
    ? [pair.trim(), undefined]
    : [pair.slice(0, equals).trim(), pair.slice(equals + 1).trim()]
}

function present(text: string | undefined): string | null {
  const trimmed = text?.trim() ?? ''
  return trimmed === '' ? null : trimmed
}

const YEAR_FIRST = /^\d{4}[-/]\d\d[-/]\d\d/
const MONTH_NAME = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b.*\d\d/i
const ZONE = /(\dz|\b(gmt|utc?|[ecmp][sd]t)\b|:\d\d(\.\d+)? ?[+-]\d\d:?\d\d)/i

/** A bare number is seconds from now, and a date with no zone is UTC. An ambiguous date such as 01/02/2030 is not guessed. */
function readExpiry(text: string, receivedAt: number): string | null {
  if (text.length > 100) return null
  let time = NaN
  if (/^[+-]?\d+(\.\d+)?$/.test(text)) time = receivedAt + Number(text) * 1000
  else if (YEAR_FIRST.test(text) || MONTH_NAME.test(text)) {
    time = Date.parse(ZONE.test(text) ? text : `${text.replace(/(?<=\d)T(?=\d)/, ' ')} UTC`)
  }
  const date = new Date(time)
  return Number.isNaN(date.getTime()) ? null : date.toISOString()
}
