import type { Header, HttpRequest } from '../common/http'

export type Phase = 'dns' | 'proxy' | 'connect' | 'tls' | 'wait' | 'download'

/** In the order in which they ran, so each starts where the one before it ends. */
export type Timings = { phase: Phase; ms: number }[]

export type ProxySource = 'profile' | 'pac' | 'system' | 'environment' | 'command line'

export interface ProxyServer {
  /** Scheme, host and port, never credentials. */
  url: string
  source: ProxySource
  credentials: { user: string; password: string } | null
}

export interface Route {
  proxy: { url: string; source: ProxySource } | null
  /** Of the server, or of the proxy where there is one. */
  address: string | null
  roots: RootSet[]
}

export type RootSet = 'bundled' | 'system' | 'NODE_EXTRA_CA_CERTS' | 'extra CA'

export interface Certificate {
  subject: string
  issuer: string
  names: string[]
  validFrom: string
  validTo: string
  serialNumber: string
  sha256: string
  sha1: string
}

export interface TlsSession {
  verified: boolean
  protocol: string | null
  cipher: string | null
  /** The server's own certificate comes first. */
  chain: Certificate[]
}

export interface ResponseHead {
  httpVersion: string
  status: number
  statusText: string
  headers: Header[]
}

/** What went wrong, as observed. Naming the cause is the job of diagnosis/. */
export interface Fault {
  phase: Phase
  /** Node's error code, or one of TIMEOUT, TOO_LARGE, BAD_COMPRESSION, PROXY_STATUS and PROXY_UNSUPPORTED. */
  code: string
  message: string
  /** The proxy's answer to CONNECT. */
  proxyResponse?: ResponseHead
}

/** One request and all that could be learned about it, less the body. */
export interface Exchange {
  startedAt: string
  request: HttpRequest
  /** False if the request never left, and so neither did a password. */
  sent: boolean
  route: Route
  timings: Timings
  tls: TlsSession | null
  response: ResponseHead | null
  fault: Fault | null
}

export function totalMs(timings: Timings): number {
  return timings.reduce((sum, { ms }) => sum + ms, 0)
}

/** Within 14 days, or past already. */
export function expiresSoon(validTo: string, now: number): boolean {
  return Date.parse(validTo) - now < 14 * 86_400_000
}
