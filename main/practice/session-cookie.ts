// A Rails 2 cookie session: base64(Marshal)--HMAC-SHA1.

import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto'

export interface Session {
  userId: number
  /** In milliseconds since 1970, or null for never. */
  expiresAt: number | null
}

export function issueSession({ userId, expiresAt }: Session, secret: string): string {
  const common = [
    symbol('session_id') + string(randomBytes(16).toString('hex')),
    symbol('_csrf_token') + string(randomBytes(32).toString('base64')),
  ]
  // One of any three `>` in a row ends a base64 group, and there it is written as `+`.
  const notice = `Signed in >>> earlier cookie: ${sign(hash(common), secret)}`
  const entries = [symbol('user_id') + integer(userId), string('flash') + flash(notice), ...common]
  if (expiresAt !== null) entries.push(symbol('expires_at') + string(new Date(expiresAt).toISOString()))
  return sign(hash(entries), secret)
}

export function isValidSession(value: string, secret: string, now: number): boolean {
  const data = value.split('--', 1).join('')
  const given = Buffer.from(value)
  const expected = Buffer.from(withDigest(data, secret))
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return false
  const expiry = /expires_at".([\d.:TZ-]{24})$/s.exec(Buffer.from(data, 'base64').toString('latin1'))?.[1]
  return expiry === undefined || now < Date.parse(expiry)
}

/** Reads a `Cookie` header as Rack does: values are URL-decoded, so `+` becomes a space. */
export function readCookie(header: string | undefined, name: string): string | null {
  const pair = header?.split(/; */).find((part) => part.startsWith(`${name}=`))
  if (pair === undefined) return null
  const value = pair.slice(name.length + 1)
  try {
    return decodeURIComponent(value.replaceAll('+', ' '))
  } catch {
    return value
  }
}

function sign(marshalled: string, secret: string): string {
  return withDigest(Buffer.from(`\x04\x08${marshalled}`, 'latin1').toString('base64'), secret)
}

function withDigest(data: string, secret: string): string {
  return `${data}--${createHmac('sha1', secret).update(data).digest('hex')}`
}

// Ruby's Marshal format, written as strings of one character per byte.

function count(number: number): string {
  if (number < 123) return String.fromCharCode(number === 0 ? 0 : number + 5)
  const bytes: number[] = []
  for (let rest = number; rest > 0; rest >>= 8) bytes.push(rest & 0xff)
  return String.fromCharCode(bytes.length, ...bytes)
}

function integer(number: number): string {
  return `i${count(number)}`
}

function string(text: string): string {
  return `"${count(text.length)}${text}`
}

function symbol(name: string): string {
  return `:${count(name.length)}${name}`
}

function hash(entries: string[]): string {
  return `{${count(entries.length)}${entries.join('')}`
}

/** A subclass of Hash with one instance variable. */
function flash(notice: string): string {
  const className = symbol('ActionController::Flash::FlashHash')
  return `IC${className}${hash([symbol('notice') + string(notice)])}${count(1)}${symbol('@used')}${hash([])}`
}
