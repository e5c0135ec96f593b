import type { Header, HttpRequest } from '../../common/http'
import { MASK } from '../../common/mask'
import { formDecode, percentDecode } from '../../cookbook/cookie-header'
import { decodeEntities } from '../../cookbook/xml'
import { PASSWORD_PLACES, patternsFor, TOKEN_PLACES } from './places'
import { anySpelling, escapesAlphanumerics } from './spellings'

export interface Secrets {
  passwords: string[]
  tokens: string[]
}

type Span = [start: number, end: number]

const PLACES = [...PASSWORD_PLACES, ...TOKEN_PLACES]
const GRAM = 12
const GRAM_BUDGET = 200_000
const SHORTEST_TOKEN = 8
const MOST_PATTERNS = 40
const MOST_SPANS = 20_000
const TOKEN_CHARACTER = /[\w+/%\\-]/
const TOKEN_TAIL = /[\w+/=%\\-]*/y

/**
 * The one place where secrets are removed. It finds the known ones in any spelling, and unknown ones by where
 * they stand. It works on plain text, so a body too broken to parse is covered too.
 */
export class Redactor {
  readonly #literals: string[]
  readonly #patterns = new Map<boolean, RegExp[]>()
  readonly #grams = new Set<string>()

  constructor({ passwords, tokens }: Secrets) {
    const values = [...new Set(tokens.flatMap((token) => [token, percentDecode(token)]))]
    for (const value of values) this.#addGrams(value.slice(0, GRAM_BUDGET / values.length))
    const irregular = values.filter((value) => value.length >= SHORTEST_TOKEN && !isLongBase64(value))
    const variants = passwords.flatMap((password) => (password.trim() ? [password, password.trim()] : []))
    this.#literals = [...new Set([...variants, ...irregular].flatMap(inPieces))].slice(0, MOST_PATTERNS)
  }

  text(text: string): string {
    const thorough = escapesAlphanumerics(text)
    const known =
      this.#patterns.get(thorough) ?? this.#literals.map((literal) => anySpelling(literal, thorough))
    this.#patterns.set(thorough, known)
    const patterns = [...known, ...patternsFor(text, PLACES)]
    return mask(text, this.#tokenSpans(text).concat(...patterns.map((pattern) => spansOf(text, pattern))))
  }

  headers(headers: Header[]): Header[] {
    return headers.map(([name, value]) => [name, this.text(maskCredentialHeader(name, value))])
  }

  #addGrams(value: string): void {
    for (const [run] of value.matchAll(/[a-z0-9]{12,}/gi)) {
      for (let at = 0; at + GRAM <= run.length; at++) this.#grams.add(run.slice(at, at + GRAM))
    }
  }

  /** No encoding changes letters and digits, so a run of them gives away a token even if it is wrapped or cut. */
  #tokenSpans(text: string): Span[] {
    const spans: Span[] = []
    if (this.#grams.size === 0) return spans
    const probes = /[a-z0-9]{12}/gi
    for (let probe = probes.exec(text); probe; probe = probes.exec(text)) {
      if (!this.#grams.has(probe[0])) continue
      let start = probe.index
      while (TOKEN_CHARACTER.test(text.charAt(start - 1))) start--
      TOKEN_TAIL.lastIndex = probe.index
      TOKEN_TAIL.test(text)
      probes.lastIndex = spans.length < MOST_SPANS ? TOKEN_TAIL.lastIndex : text.length
      spans.push([start, probes.lastIndex])
    }
    return spans
  }
}

/** We wrote the request, so we know where its password is. A search would mask, and so betray, a lookalike. */
export function redactRequest({ method, url, headers, body }: HttpRequest): HttpRequest {
  const hide = (text: string): string =>
    text.replace(/([?&]pw=)[^&]*/, `$1${MASK}`).replace(/(<Name>pw<\/Name><Value>)[^<]*/, `$1${MASK}`)
  return {
    method,
    url: hide(url),
    headers: headers.map(([name, value]) => [name, maskCredentialHeader(name, value)]),
    body: body && hide(body),
  }
}

/** The passwords in a recap of the request, so that they can be masked where else the response repeats them. */
export function passwordsIn(text: string): string[] {
  return patternsFor(text, PASSWORD_PLACES)
    .flatMap((pattern) => spansOf(text, pattern))
    .slice(0, 5)
    .flatMap(([start, end]) => readings(text.slice(start, Math.min(end, start + 200))))
}

/** A recap escapes the password in its own way, while a message may repeat it in another. */
function readings(written: string): string[] {
  const unescaped = written.replace(/\\(?:u([0-9a-f]{4})|([^]))/gi, (_, code?: string, other: string = '') =>
    code ? String.fromCharCode(parseInt(code, 16)) : other,
  )
  const markup = /^<!\[CDATA\[([^]*)\]\]>\s*$/.exec(written)?.[1] ?? decodeEntities(written)
  return [written, unescaped, markup, formDecode(written)]
}

/** Enough of a long token to tell two apart: its start is the same for all, and its end is four digits of 40. */
export function abbreviate(value: string): string {
  return /^BAh.{60,}--[0-9a-f]{40}$/.test(value) ? `${value.slice(0, 4)}…${value.slice(-4)}` : MASK
}

function maskCredentialHeader(name: string, value: string): string {
  if (/^set-cookie2?$/i.test(name)) return value.replace(/^([^=;]*=)?[^;]*/, `$1${MASK}`)
  if (/^cookie$/i.test(name)) return value.replace(/=[^;]*/g, `=${MASK}`)
  return /authorization$|token$/i.test(name) ? MASK : value
}

function isLongBase64(value: string): boolean {
  return value.length > 128 && /^[\w+/=%-]*[a-z0-9]{24}[\w+/=%-]*$/i.test(value.slice(0, 4096))
}

/** A regular expression has a greatest size, so a long secret is matched in overlapping pieces. */
function inPieces(secret: string): string[] {
  const characters = Array.from(secret.slice(0, 4096))
  const size = 128
  return Array.from({ length: Math.ceil(characters.length / size) }, (_, index) => {
    const end = Math.min((index + 1) * size, characters.length)
    return characters.slice(Math.max(0, end - size), end).join('')
  })
}

/** Group 1 where the pattern has one, else the whole match. Past a sane number, all the rest is one span. */
function spansOf(text: string, pattern: RegExp): Span[] {
  const spans: Span[] = []
  for (const { 0: whole, 1: secret = whole, index, indices } of text.matchAll(pattern)) {
    if (spans.length === MOST_SPANS) return [...spans, [index, text.length]]
    if (/\S/.test(secret)) spans.push(indices?.[1] ?? [index, index + whole.length])
  }
  return spans
}

function mask(text: string, spans: Span[]): string {
  const parts: string[] = []
  let done = -1
  for (const [start, end] of spans.sort(([a], [b]) => a - b)) {
    if (start > done) parts.push(text.slice(Math.max(done, 0), start), MASK)
    done = Math.max(done, end)
  }
  return parts.join('') + text.slice(Math.max(done, 0))
}
