import { once } from 'node:events'
import https from 'node:https'
import net from 'node:net'
import vm from 'node:vm'
import fc from 'fast-check'
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest'
import { FORMATS, STYLES, DEFAULT_OPTIONS, LOGIN_PATH, LOOKUP_PATH } from '../cookbook/protocol'
import { loginRequest, lookupRequest } from '../cookbook/requests'
import type { HttpRequest } from '../common/http'
import type { RequestOptions } from '../cookbook/protocol'
import { PRACTICE_ACCOUNT, type PracticeFault } from './catalog'
import { MAX_BODY_BYTES, type PracticeRequest } from './request'
import { startPracticeServer, type PracticeServer } from './server'

let server: PracticeServer
let received: PracticeRequest

beforeAll(async () => {
  server = await startPracticeServer({ onRequest: (request) => (received = request) })
})
afterAll(() => server.close())
afterEach(async () => {
  vi.useRealTimers()
  await server.setFault('none')
})

async function send({ method, url, headers, body }: HttpRequest, ca = server.ca) {
  const request = https.request(url, { method, headers: Object.fromEntries(headers), ca, agent: false })
  const [response] = await once(request.end(body ?? undefined), 'response')
  const bytes = Buffer.concat(await response.toArray())
  return { status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() }
}

const logIn = (options: Partial<RequestOptions> = {}, password = PRACTICE_ACCOUNT.password) =>
  send(loginRequest(server.origin, { ...PRACTICE_ACCOUNT, password }, { ...DEFAULT_OPTIONS, ...options }))
const post = (path: string, type: string, body: string) =>
  send({ method: 'POST', url: server.origin + path, headers: [['Content-Type', type]], body })
const codeIn = (text: string) => Number(/<ResponseCode>(.*?)</.exec(text)?.[1])
const tokenIn = (text: string) => /BAh[\w+/=]+--[\da-f]{40}/.exec(text)![0]
const lookUp = async (cookie: string | null) =>
  codeIn((await send(lookupRequest(server.origin, cookie))).text)
const sessionCookie = (text: string) => `_itdb_session=${encodeURIComponent(tokenIn(text))}`
const passwordXml = (value: string) =>
  `<ServiceTransaction><ServiceRequest><ParameterList><Parameter><Name>pw</Name><Value>${value}</Value></Parameter></ParameterList></ServiceRequest></ServiceTransaction>`

describe('logging in', () => {
  it.each(STYLES.flatMap((style) => FORMATS.map((format) => ({ style, format }))))(
    'gives a token that works only when percent-encoded: $style, $format',
    async (options) => {
      const { text, headers } = await logIn(options)
      expect(tokenIn(text)).toContain('+')
      expect(text).toContain('practice.datacookbook.local')
      expect(headers['set-cookie'][0]).toContain(`${sessionCookie(text)};`)
      expect(await lookUp(`_itdb_session=${tokenIn(text)}`)).toBe(-1)
      expect(await lookUp(sessionCookie(text))).toBe(0)
    },
  )

  it.each([
    ['xml', /<ResponseCode>-1</],
    ['json', /ResponseCode : -1/],
    ['rss', /Status Code: -1; Status Message: Invalid/],
    ['html', /^<div class="DATA_COOKBOOK_services"><\/div>\n$/],
  ] as const)('rejects a wrong password with HTTP 200 in %s', async (format, sign) => {
    const { status, text, headers } = await logIn({ format }, 'wrong')
    expect([status, headers['set-cookie']]).toEqual([200, undefined])
    expect(text).toMatch(sign)
  })

  it('refuses a request with no credentials', async () => {
    expect(codeIn((await send(loginRequest(server.origin, null, DEFAULT_OPTIONS))).text)).toBe(-1)
  })

  it.each(STYLES)('receives any password unchanged in the %s style', async (style) => {
    const examples = [
      'a&b=c#d %41',
      'p+ss 1',
      'x<y&z]]>',
      'Ünï€ode',
      '  outer  ',
      '007',
      '\r\n\t\x85',
      '&amp;',
      ' ',
      '',
    ]
    const password = fc.string({ unit: 'grapheme' })
    await fc.assert(
      fc.asyncProperty(password, async (sent) => {
        await logIn({ style }, sent)
        expect(received.parameters.pw).toBe(sent)
      }),
      { numRuns: 50, examples: examples.map((example): [string] => [example]) },
    )
  })

  it.each([
    ['<![CDATA[ a&amp;<b> ]]>', ' a&amp;<b> '],
    ['<![CDATA[x]]]]><![CDATA[>]]>&#x1F511;&#32;', 'x]]>🔑 '],
    ['a&b', undefined],
  ])('reads the XML value %s', async (xml, password) => {
    await post(LOGIN_PATH, 'text/xml', passwordXml(xml))
    expect(received.parameters.pw).toBe(password)
  })

  it('writes JSON as a JavaScript literal, wrapped on request, with a recap', async () => {
    const { text } = await logIn({ format: 'json' })
    expect(() => JSON.parse(text)).toThrow()
    expect(text).toMatch(/secure : "false",\s+}/)
    expect(text).not.toContain('expires')

    const wrapped = await logIn({ format: 'json', jsonFunction: 'app.done', jsonVariable: 'result' })
    const page = { app: { done: (answer: unknown) => answer }, result: undefined }
    vm.runInNewContext(wrapped.text, page)
    expect(JSON.stringify(page.result)).toContain(`{"Name":"pw","Value":"${PRACTICE_ACCOUNT.password}"}`)
  })

  it('writes RSS in ISO-8859-1', async () => {
    const { bytes } = await logIn({ format: 'rss' })
    expect(bytes.toString('latin1')).toMatch(/Université.*; secure=false]]>/s)
  })
})

describe('looking up a term', () => {
  it('takes a user name and password, by POST, at the .xml path', async () => {
    const { user, password } = PRACTICE_ACCOUNT
    const form = `un=${user}&pw=${password}&requestType=term_lookup&lookup=student`
    const { text } = await post(`${LOOKUP_PATH}.xml`, 'application/x-www-form-urlencoded', form)
    expect(text).toContain('<name>Student</name>')
  })

  it('refuses no token, a changed one and one encoded twice', async () => {
    const cookie = sessionCookie((await logIn()).text)
    for (const sent of [null, cookie.replace('BAh', 'BAi'), cookie.replaceAll('%', '%25')]) {
      expect(await lookUp(sent)).toBe(-1)
    }
  })
})

describe('faults', () => {
  it.each<[PracticeFault, number, string]>([
    ['account-locked', 200, 'is locked'],
    ['sso-redirect', 302, 'sign-on'],
    ['maintenance-page', 200, 'maintenance'],
    ['firewall', 403, 'firewall'],
    ['rate-limited', 429, 'Too many'],
    ['unavailable', 503, 'unavailable'],
    ['error-echo', 500, PRACTICE_ACCOUNT.password],
    ['no-cookie', 200, '<CookieList></CookieList>'],
  ])('%s answers with HTTP %i', async (fault, status, words) => {
    await server.setFault(fault)
    expect(server.fault).toBe(fault)
    expect(await logIn()).toMatchObject({ status, text: expect.stringContaining(words) })
  })

  it.each<[PracticeFault, string]>([
    ['truncated', 'ECONNRESET'],
    ['certificate-untrusted', 'UNABLE_TO_VERIFY_LEAF_SIGNATURE'],
    ['certificate-expired', 'CERT_HAS_EXPIRED'],
    ['certificate-wrong-host', 'ERR_TLS_CERT_ALTNAME_INVALID'],
  ])('%s fails with %s', async (fault, code) => {
    await server.setFault(fault)
    await expect(logIn()).rejects.toMatchObject({ code })
  })

  it('json-broken spares the other formats', async () => {
    await server.setFault('json-broken')
    const { text } = await logIn({ format: 'json', jsonFunction: 'f' })
    expect(() => new vm.Script(text)).toThrow()
    expect(codeIn((await logIn()).text)).toBe(0)
  })

  it('token-refused lets the login through', async () => {
    await server.setFault('token-refused')
    expect(await lookUp(sessionCookie((await logIn()).text))).toBe(-1)
  })

  it('short-lived tokens stop working after 90 seconds', async () => {
    await server.setFault('short-lived')
    vi.useFakeTimers({ toFake: ['Date'] })
    const { text } = await logIn()
    expect(text).toContain('<expires>90</expires>')
    vi.advanceTimersByTime(89_999)
    expect(await lookUp(sessionCookie(text))).toBe(0)
    vi.advanceTimersByTime(1)
    expect(await lookUp(sessionCookie(text))).toBe(-1)
  })

  it('several-cookies needs both', async () => {
    await server.setFault('several-cookies')
    const [session, route] = (await logIn()).headers['set-cookie'].map((line: string) => line.split(';')[0])
    expect([await lookUp(session), await lookUp(route), await lookUp(`${session}; ${route}`)]).toEqual([
      -1, -1, 0,
    ])
  })

  it('keeps the last of several quick changes', async () => {
    await Promise.all([server.setFault('certificate-untrusted'), server.setFault('firewall')])
    expect((await logIn()).status).toBe(403)
  })
})

describe('the server', () => {
  it('refuses an unknown path and a huge body', async () => {
    expect((await post('/sessions/service_login', 'text/xml', '')).status).toBe(404)
    expect((await post(LOGIN_PATH, 'text/xml', 'x'.repeat(MAX_BODY_BYTES + 1))).status).toBe(413)
  })

  it('rejects when its port is taken', async () => {
    await expect(startPracticeServer({ port: server.port })).rejects.toMatchObject({ code: 'EADDRINUSE' })
  })

  it('closes while one client waits for an answer and another has not shaken hands', async () => {
    let onRequest!: () => void
    const asked = new Promise<void>((resolve) => (onRequest = resolve))
    const slow = await startPracticeServer({ fault: 'slow', onRequest })
    const silent = net.connect(slow.port, '127.0.0.1').on('error', () => undefined)
    await once(silent, 'connect')
    const outcome = send(lookupRequest(slow.origin, null), slow.ca).catch((error) => error.code)
    await asked
    await slow.close()
    expect(await outcome).toBe('ECONNRESET')
  })

  it('accepts the tokens of another server with the same secret, and no others', async () => {
    const options = { secret: 'shared', accounts: { ann: 'pw' } }
    const [first, second] = await Promise.all([startPracticeServer(options), startPracticeServer(options)])
    const login = loginRequest(first.origin, { user: 'ann', password: 'pw' }, DEFAULT_OPTIONS)
    const cookie = sessionCookie((await send(login, first.ca)).text)
    const { text } = await send(lookupRequest(second.origin, cookie), second.ca)
    await Promise.all([first.close(), second.close()])
    expect([codeIn(text), await lookUp(cookie)]).toEqual([0, -1])
  })
})
