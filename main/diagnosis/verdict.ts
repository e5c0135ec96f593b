import { cookiesOf, statusOf } from '../cookbook/reading'
import type { CheckStep } from '../cookbook/token'
import { totalMs } from '../network/types'
import type { AttemptKind, Evidence, Rung, Verdict } from './attempt'
import { loginCause, unreadableBodyCause } from './causes/body-causes'
import { httpCause, isSignInRedirect } from './causes/http-causes'
import { downloadCause, networkCause } from './causes/network-causes'
import { finding, FINDINGS, type Finding, type Stage } from './findings'
import { warnings } from './warnings'
import { clip, describeDuration } from './wording'

/** `quotable` is the same evidence with the server's words redacted; only warnings need the real values. */
export function judge(evidence: Evidence, quotable: Evidence): Verdict {
  const cause = causeOf(quotable)
  const isUndecided = evidence.kind === 'token-check' && evidence.tokenCheck?.outcome === 'inconclusive'
  return {
    ok: !cause && !isUndecided,
    cause: cause?.id ?? (isUndecided ? 'token-check-inconclusive' : null),
    headline: cause?.summary ?? HEADLINES[evidence.kind](evidence),
    findings: [...(cause ? [cause] : []), ...warnings(evidence, cause)],
    ladder: ladder(evidence, cause),
  }
}

export function inputVerdict(id: 'invalid-institution' | 'not-https', reason: string): Verdict {
  const cause = finding(id, { evidence: [reason, 'Nothing was sent.'] })
  return {
    ok: false,
    cause: id,
    headline: cause.summary,
    findings: [cause],
    ladder: [{ stage: 'input', state: 'failed' }],
  }
}

/** What one lookup says about the cookie that it carried, or about having none. */
export function judgeLookup(quotable: Evidence): Omit<CheckStep, 'sent'> {
  const { response, reading, exchange } = quotable
  const status = statusOf(reading)
  const http = response?.status ?? 0
  if (!exchange?.fault && http !== 429 && http < 500) {
    if (status && status.code !== 0)
      return { result: 'refused', detail: clip(`Code ${status.code}: ${status.message}`) }
    if (http === 401 || http === 403) return { result: 'refused', detail: `HTTP ${http}` }
    if (response && isSignInRedirect(response))
      return { result: 'refused', detail: 'Sent on to a sign-in page' }
    if (status && http < 300) return { result: 'accepted', detail: 'Code 0' }
  }
  const cause =
    exchange?.fault || !response
      ? transportCause(quotable)
      : (httpCause(response) ?? transportCause(quotable))
  return { result: 'inconclusive', detail: cause?.summary ?? 'The answer gave no response code.' }
}

function causeOf(evidence: Evidence): Finding | null {
  const { kind, reading, tokenCheck, at } = evidence
  // A check that could not run has no verdict on the token; what stopped it is the cause.
  const transport =
    kind === 'token-check' && tokenCheck?.outcome !== 'inconclusive' ? null : transportCause(evidence)
  const expectsCookie = kind === 'login' || kind === 'saved-response'
  const login = expectsCookie && reading?.kind === 'answer' ? loginCause(reading, at) : null
  if (transport ?? login) return transport ?? login
  if (tokenCheck?.outcome !== 'refused') return null
  return finding('token-refused', { evidence: [tokenCheck.reason] })
}

/** Why no API answer came, if none did. */
function transportCause({ kind, exchange, fault, response, reading, knownHosts }: Evidence): Finding | null {
  if (exchange?.fault) return networkCause(exchange, exchange.fault, knownHosts)
  if (fault) return downloadCause(fault)
  const http = response && httpCause(response)
  if (reading?.kind !== 'answer') {
    const body = unreadableBodyCause(reading ?? { kind: 'empty' })
    const title = body.id === 'web-page-instead' ? body.evidence : []
    return http ? { ...http, evidence: [...http.evidence, ...title] } : body
  }
  // A probe expects a refusal, so only the status can tell it of an outage.
  if (kind === 'probe' && (http?.id === 'service-unavailable' || http?.id === 'rate-limited')) return http
  // A refusal in the body outranks the HTTP status, and so does a cookie, unless the status is a redirect.
  const refuses = reading.status ? reading.status.code !== 0 : reading.cookies.length === 0
  const isRedirect = http?.id === 'redirected' || http?.id === 'sso-redirect'
  if (refuses) return reading.status || http?.id === 'access-blocked' ? null : http
  return reading.cookies.length > 0 && !isRedirect ? null : http
}

const HEADLINES: Record<AttemptKind, (evidence: Evidence) => string> = {
  login: (evidence) => {
    const accepted = evidence.tokenCheck?.outcome === 'accepted' ? ' The server accepts the token.' : ''
    return `Logged in, ${duration(evidence)}. It works from this computer.${accepted}`
  },
  probe: (evidence) =>
    `The login service answers from this computer, ${duration(evidence)}. No login was tried.`,
  'token-check': ({ tokenCheck }) =>
    tokenCheck?.outcome === 'accepted'
      ? 'The server accepts the token.'
      : FINDINGS['token-check-inconclusive'].summary,
  'saved-response': ({ reading }) => {
    const { length } = cookiesOf(reading)
    return `This is a successful login, with ${length === 1 ? 'one cookie' : `${length} cookies`}.`
  },
}

function duration({ exchange }: Evidence): string {
  return describeDuration(totalMs(exchange?.timings ?? []))
}

function ladder({ kind, exchange, response, tokenCheck }: Evidence, cause: Finding | null): Rung[] {
  // Through a proxy, the name lookup and the connection are the proxy's to make.
  const route: Stage[] = exchange?.route.proxy ? ['proxy'] : ['dns', 'connect']
  const stages: Stage[] = exchange ? [...route, 'tls', 'http'] : response ? ['http'] : []
  stages.push('body')
  if (kind !== 'token-check') stages.push('login')
  if (exchange) stages.push('token')

  const causeStage = cause && (FINDINGS[cause.id].group as Stage)
  const failed = causeStage
    ? stages.indexOf(stages.includes(causeStage) ? causeStage : 'body')
    : stages.length
  const wasTried = (stage: Stage): boolean =>
    stage === 'token' ? tokenCheck?.outcome === 'accepted' : stage !== 'login' || kind !== 'probe'
  return stages.map((stage, index) => ({
    stage,
    state: index === failed ? 'failed' : index < failed && wasTried(stage) ? 'passed' : 'not-reached',
  }))
}
