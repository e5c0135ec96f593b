import { headerValues } from '../common/http'
import { MASK } from '../common/mask'
import { parseCookieString } from '../cookbook/cookie-fields'
import { fingerprint } from '../cookbook/fingerprint'
import { sniffFormat } from '../cookbook/read-response'
import { cookiesOf, formatOf, statusOf, type Reading } from '../cookbook/reading'
import type { Exchange, ResponseHead } from '../network/types'
import type { Attempt, Evidence, MaskedCookie } from './attempt'
import { abbreviate, passwordsIn, Redactor, redactRequest } from './redaction/redactor'
import { judge } from './verdict'

const LONGEST_QUOTE = 4096

/** From evidence, which holds secrets, to an attempt, which holds none and has a verdict. */
export function conclude(evidence: Evidence, redactor = redactorFor(evidence)): Attempt {
  const quotable = quotableEvidence(evidence, redactor)
  const { kind, origin, credentials, options, body, reading, tokenCheck } = evidence
  const verdict = judge(evidence, quotable)
  const cookies = cookiesOf(reading).map((cookie): MaskedCookie => ({
    ...cookie,
    value: abbreviate(cookie.value),
    fingerprint: fingerprint([cookie]),
  }))
  return {
    kind,
    at: new Date(evidence.at).toISOString(),
    origin,
    user: credentials?.user ?? null,
    options,
    verdict,
    exchange: quotable.exchange,
    response: quotable.response,
    body: body && {
      byteLength: body.bytes.length,
      encoding: body.encoding,
      isHtml: sniffFormat(body.text) === 'html',
    },
    format: formatOf(reading),
    status: statusOf(quotable.reading),
    cookies,
    tokenCheck,
  }
}

export function redactorFor({ credentials, otherSecrets, reading, response, body }: Evidence): Redactor {
  const setCookies = headerValues(response?.headers ?? [], 'set-cookie').map(parseCookieString)
  const passwords = credentials ? [credentials.password] : passwordsIn(body?.text ?? '')
  return new Redactor({
    passwords: [...passwords, ...otherSecrets.passwords],
    tokens: [
      ...otherSecrets.tokens,
      ...[...cookiesOf(reading), ...setCookies].flatMap(({ value }) => value ?? []),
    ],
  })
}

/** The evidence with the request and the server's words redacted, so that a finding may quote them. */
export function quotableEvidence(evidence: Evidence, redactor = redactorFor(evidence)): Evidence {
  const { exchange, response, reading } = evidence
  const safeResponse = response && redactHead(response, redactor)
  return {
    ...evidence,
    exchange: exchange && { ...redactExchange(exchange, redactor), response: safeResponse },
    response: safeResponse,
    reading: reading && redactReading(reading, redactor),
  }
}

function redactHead(head: ResponseHead, redactor: Redactor): ResponseHead {
  return { ...head, statusText: redactor.text(head.statusText), headers: redactor.headers(head.headers) }
}

function redactExchange(exchange: Exchange, redactor: Redactor): Exchange {
  const { request, fault } = exchange
  const proxyResponse = fault?.proxyResponse && redactHead(fault.proxyResponse, redactor)
  return {
    ...exchange,
    request: redactRequest(request),
    fault: fault && { ...fault, message: redactor.text(fault.message), proxyResponse },
  }
}

function redactReading(reading: Reading, redactor: Redactor): Reading {
  const quote = (text: string): string => redactor.text(text).slice(0, LONGEST_QUOTE)
  if (reading.kind === 'web-page') return { ...reading, title: quote(reading.title) }
  if (reading.kind !== 'answer') return reading
  const { status, cookies } = reading
  return {
    ...reading,
    status: status && { ...status, message: quote(status.message) },
    cookies: cookies.map((cookie) => ({ ...cookie, value: MASK })),
  }
}
