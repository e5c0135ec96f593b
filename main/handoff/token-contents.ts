import { MASK } from '../common/mask'
import { percentDecode } from '../cookbook/cookie-header'
import type { TokenContents } from './catalog'
import { decodeMarshal, MarshalError, type RubyPair, type RubyValue } from './marshal'

const MAX_TOKEN_LENGTH = 64 * 1024
const MAX_TEXT_LENGTH = 100
const MAX_SUMMARY_LENGTH = 300

const RAILS_COOKIE = /^([A-Za-z\d+/]+={0,2})--[\da-f]{40,128}$/i
const SECRET_KEY =
  /csrf|flash|token|secret|pass|pw|cookie|session|auth|cred|key|ticket|salt|nonce|sig|otp|pin|code/i
/** A long run that is no word, such as hex or base64, or text that assigns a value, as a cookie or query does. */
const SECRET_TEXT = /(?=[\w+/%-]*\d)[\w+/%-]{16}|[A-Za-z+/]{24}|=|:\/\/[^/]*@/

/** Reads a Rails 2 session cookie, as issued or percent-encoded. Its signature cannot be checked here. */
export function readTokenContents(value: string): TokenContents {
  const pairs = sessionPairs(value)
  if (!pairs) return { kind: 'opaque' }
  const userId = findId(pairs, 'user_id')
  const sessionId = findId(pairs, 'session_id')
  const entries = pairs
    .filter((pair) => pair !== userId?.pair && pair !== sessionId?.pair)
    .map((pair) => ({ key: summarise(pair[0]), value: summariseEntry(pair) }))
  return { kind: 'rails', userId: userId?.text ?? null, sessionId: sessionId?.text ?? null, entries }
}

function sessionPairs(value: string): RubyPair[] | null {
  if (value.length > MAX_TOKEN_LENGTH) return null
  // Older Rails versions break their base64 into lines.
  const data = RAILS_COOKIE.exec(percentDecode(value).replace(/\s/g, ''))?.[1]
  if (!data) return null
  try {
    const session = decodeMarshal(Buffer.from(data, 'base64'))
    return session.type === 'hash' ? session.pairs : null
  } catch (error) {
    if (error instanceof MarshalError) return null
    throw error
  }
}

/** Anything but a plain id stays among the entries, where it is masked if need be. */
function findId(pairs: RubyPair[], name: string): { pair: RubyPair; text: string } | null {
  const pair = pairs.find(([key]) => key.type === 'text' && key.text === name)
  const id = pair?.[1]
  if (!pair || !id || !('text' in id) || id.text === 'nil') return null
  return /^[\w.@-]{1,64}$/.test(id.text) && !id.text.includes('--') ? { pair, text: id.text } : null
}

function summariseEntry([key, value]: RubyPair): string {
  const isSecret = key.type === 'text' && (key.text.length > MAX_TEXT_LENGTH || SECRET_KEY.test(key.text))
  return isSecret ? MASK : summarise(value)
}

function summarise(value: RubyValue): string {
  switch (value.type) {
    case 'scalar':
      return value.text
    case 'text':
      return textOrMask(value.text)
    case 'array':
      return `[${shortList(value.items.map(summarise))}]`
    case 'hash':
      return `{${shortList(value.pairs.map((pair) => `${summarise(pair[0])}: ${summariseEntry(pair)}`))}}`
    case 'object':
      return `(${textOrMask(value.className)} object)`
    case 'reference':
      return '(same as an earlier value)'
  }
}

function textOrMask(text: string): string {
  return text.length > MAX_TEXT_LENGTH || /[\p{C}\uFFFD]/u.test(text) || SECRET_TEXT.test(text) ? MASK : text
}

function shortList(items: string[]): string {
  const list = items.join(', ')
  return list.length > MAX_SUMMARY_LENGTH ? `${list.slice(0, MAX_SUMMARY_LENGTH)}…` : list
}
