// What the login and the term lookup decide, before it is written in any format.

import type { PracticeFault } from './catalog'
import type { PracticeRequest } from './request'
import { issueSession, isValidSession, readCookie } from './session-cookie'
import { lookUpTerms, type Term } from './terms'

export interface IssuedCookie {
  name: string
  value: string
  path: string
  /** Seconds from now, or empty for a session cookie. */
  expires: string
  domain: string
  secure: string
}

export interface Outcome {
  code: number
  message: string
  cookies?: IssuedCookie[]
  terms?: Term[]
}

export interface Institution {
  accounts: Map<string, string>
  secret: string
  fault: PracticeFault
}

export interface Service {
  name: string
  run(request: PracticeRequest, institution: Institution): Outcome
}

export const LOGIN: Service = { name: 'service_login', run: logIn }
const LOOKUP: Service = { name: 'term_lookup', run: lookUp }

const SERVICES = new Map([
  ['/session/service_login', LOGIN],
  ['/institution/terms/lookup', LOOKUP],
])

const SUCCESS = { code: 0, message: 'Success!' }
const SESSION_COOKIE = '_itdb_session'
const ROUTE_COOKIE = { name: '_itdb_route', value: 'pool+b/node07==' }
const SHORT_LIFE_SECONDS = 90
const FIRST_USER_ID = 314

export function findService(url: string): Service | undefined {
  return SERVICES.get(url.replace(/(\.xml)?(\?.*)?$/s, ''))
}

export function serve(service: Service, request: PracticeRequest, institution: Institution): Outcome {
  const { requestType, outputFormat = 'xml' } = request.parameters
  if (requestType !== service.name) return refuse(`The requestType has to be ${service.name}.`)
  if (!['xml', 'json', 'rss', 'html'].includes(outputFormat)) return refuse('Unknown outputFormat.')
  return service.run(request, institution)
}

function logIn(request: PracticeRequest, institution: Institution): Outcome {
  const refusal = checkPassword(request, institution)
  if (refusal) return refusal
  const { accounts, secret, fault } = institution
  if (fault === 'no-cookie') return SUCCESS

  const seconds = fault === 'short-lived' ? SHORT_LIFE_SECONDS : null
  const session = {
    userId: FIRST_USER_ID + [...accounts.keys()].indexOf(request.parameters.un ?? ''),
    expiresAt: seconds === null ? null : Date.now() + seconds * 1000,
  }
  const pairs = [{ name: SESSION_COOKIE, value: issueSession(session, secret) }]
  if (fault === 'several-cookies') pairs.push(ROUTE_COOKIE)
  const attributes = {
    path: '/',
    expires: String(seconds ?? ''),
    domain: 'practice.datacookbook.local',
    secure: 'false',
  }
  return { ...SUCCESS, cookies: pairs.map((pair) => ({ ...pair, ...attributes })) }
}

function lookUp(request: PracticeRequest, institution: Institution): Outcome {
  if (institution.fault === 'token-refused') return refuse('This account may not use the term service.')
  const { un, lookup } = request.parameters
  const refusal = un === undefined ? checkCookies(request, institution) : checkPassword(request, institution)
  if (refusal) return refusal
  return lookup === undefined ? refuse('The lookup is missing.') : { ...SUCCESS, terms: lookUpTerms(lookup) }
}

function checkPassword({ parameters }: PracticeRequest, { accounts, fault }: Institution): Outcome | null {
  const { un, pw } = parameters
  if (un === undefined || pw === undefined) return refuse('Both un and pw are required.')
  if (fault === 'account-locked') return refuse('This account is locked after too many failed logins.')
  return accounts.get(un) === pw ? null : refuse('Invalid user name or password.')
}

function checkCookies({ headers }: PracticeRequest, { secret, fault }: Institution): Outcome | null {
  const session = readCookie(headers.cookie, SESSION_COOKIE)
  if (session === null) return refuse('Log in first.')
  if (!isValidSession(session, secret, Date.now())) return refuse('The session is not valid. Log in again.')
  if (fault === 'several-cookies' && readCookie(headers.cookie, ROUTE_COOKIE.name) !== ROUTE_COOKIE.value) {
    return refuse('A cookie of this session is missing.')
  }
  return null
}

function refuse(message: string): Outcome {
  return { code: -1, message }
}
