import type { CookiePair } from '../../cookbook/cookie-header'
import { FORMATS, SESSION_COOKIE, VENDOR_DOMAIN, type Style } from '../../cookbook/protocol'
import type { Parameter as Pair } from '../../cookbook/requests'
import { hasPath } from './identify-service'
import { buriesSecret, type Parameter } from './parameters'
import { isUnknown } from './pasted-request'
import { meantValue } from './raw-characters'
import { usesPassword, withRole, type Reading } from './reading'

/** The request as it should be. It holds no secret. */
export interface Repair {
  host: string
  path: string
  style: Style
  parameters: Pair[]
  cookies: CookiePair[]
}

const UNKNOWN_HOST = `YOUR_SUBDOMAIN.${VENDOR_DOMAIN}`
const LONGEST_KEPT = 500
const MOST_EXTRAS = 20

export function repair(reading: Reading): Repair {
  const { target, service, body } = reading
  const parameters: Pair[] = []
  if (usesPassword(reading))
    parameters.push(['un', keptValue(reading, 'un') ?? 'YOUR_USER_NAME'], ['pw', 'YOUR_PASSWORD'])
  for (const name of service.isLogin ? [] : service.required) {
    parameters.push([name, keptValue(reading, name) ?? 'YOUR_TEXT'])
  }
  parameters.push(['requestType', service.requestType])
  if (withRole(reading, 'outputFormat').length > 0) parameters.push(['outputFormat', meantFormat(reading)])
  for (const name of ['jsonFunction', 'jsonVariable']) {
    const value = keptValue(reading, name)
    if (value) parameters.push([name, value])
  }
  const extras = reading.parameters.filter((parameter) => !parameter.role && keepable(parameter) !== null)
  parameters.push(...extras.slice(0, MOST_EXTRAS).map(({ name, value }): Pair => [name, value]))

  return {
    host: correctedHost(reading) ?? UNKNOWN_HOST,
    path: target?.path && hasPath(service, target.path) ? target.path : service.path,
    style: body.style ?? 'query',
    parameters,
    cookies: usesPassword(reading) ? [] : placeholderCookies(reading.cookies ?? []),
  }
}

export function correctedHost({ target }: Reading): string | null {
  return target?.host?.replace(/:80$/, '') ?? null
}

export function meantFormat(reading: Reading): (typeof FORMATS)[number] {
  const asked = withRole(reading, 'outputFormat').map(({ value }) => value.toLowerCase())
  return asked.flatMap((value) => FORMATS.filter((format) => value.includes(format)))[0] ?? 'xml'
}

export function keptValue(reading: Reading, role: string): string | null {
  return withRole(reading, role).map(keepable).find(Boolean) ?? null
}

/** Null for a value that is secret, unknown, or more than every request style can carry. */
function keepable(parameter: Parameter): string | null {
  const value = meantValue(parameter)
  if (parameter.isSecret || buriesSecret(value) || isUnknown(value)) return null
  return value.length > LONGEST_KEPT || /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/u.test(value) ? null : value
}

function placeholderCookies(cookies: CookiePair[]): CookiePair[] {
  const names = new Set(
    cookies.length > 0 ? cookies.map(({ name }) => name || SESSION_COOKIE) : [SESSION_COOKIE],
  )
  return [...names].map((name) => ({ name, value: 'YOUR_TOKEN' }))
}
