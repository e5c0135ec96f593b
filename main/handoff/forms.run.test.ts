// Each form is run for real, by the program that it is written for.

import { execFile, execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import https from 'node:https'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest'
import { percentEncode } from '../cookbook/cookie-header'
import type { Token } from '../cookbook/token'
import type { PracticeFault } from '../practice/catalog'
import { createAuthority } from '../practice/certificates'
import type { PracticeRequest } from '../practice/request'
import { startPracticeServer, type PracticeServer } from '../practice/server'
import { findProgram, lacks } from '../testing/programs'
import { FORM_DETAILS, type HandoffForm } from './catalog'
import { renderForm } from './forms'
import { sampleToken } from '../testing/sample-token'

interface Runner {
  needs: string[]
  /** The file's name is added as the last argument. */
  command: string[]
  /** It cannot be made to trust a test CA on this system, short of changing the system's own roots. */
  untestable?: boolean
  /** A bare curl command prints a refusal that comes with HTTP 200, and exits 0. */
  bareCurl?: boolean
  asciiOnly?: boolean
}

const onWindows = process.platform === 'win32'
const withCurl = (script: string): Runner => ({
  needs: ['sh', 'curl'],
  command: ['sh', '-c', script, 'sh'],
  untestable: onWindows,
  bareCurl: true,
})
const RUNNERS: Partial<Record<HandoffForm, Runner>> = {
  header: withCurl('curl -sS --header "@$1" "$LOOKUP_URL"'),
  env: withCurl('. "./$1" && curl -sS --header "Cookie: $COOKBOOK_COOKIE" "$LOOKUP_URL"'),
  'cookies-txt': withCurl('curl -sS -b "$1" "$LOOKUP_URL"'),
  curl: withCurl('sh "$1"'),
  python: { needs: ['python3'], command: ['python3'] },
  node: { needs: ['node'], command: ['node'] },
  php: { needs: ['php'], command: ['php', '-d', 'openssl.cafile=../ca.pem'] },
  ruby: { needs: ['ruby'], command: ['ruby'] },
  java: {
    needs: ['java', 'keytool'],
    command: ['java', '-Djavax.net.ssl.trustStore=../ca.p12', '-Djavax.net.ssl.trustStorePassword=changeit'],
    asciiOnly: true,
  },
  powershell: {
    needs: ['pwsh'],
    command: ['pwsh', '-NoProfile', '-NonInteractive', '-File'],
    untestable: process.platform !== 'linux',
    asciiOnly: true,
  },
  postman: { needs: ['newman'], command: ['newman', 'run'], untestable: onWindows, asciiOnly: true },
}

const USER = `o'brien & "co"`
// Some runtimes on Windows read the environment in a legacy encoding.
const PASSWORD = ` a&b=c#d %41 p+ss $(touch ran) 'q" \\n ${onWindows ? '' : 'Ünï€'} `
const HOSTILE: [string, string][] = [
  ['quotes', `a'b"c'' "d`],
  ['commands', '$(touch ran)`touch ran`&touch ran|touch ran>ran'],
  ['variables', '%PATH%!PATH!$PATH${PATH}#{exit}{$x}$&[1-2]'],
  ['backslashes', String.raw`\\ \" \n \u0022 \x41 ?> */ z` + '\\'],
  ['n\'a"m`e`$(id)%PATH%\\', 'x'],
]

const folder = mkdtempSync(path.join(tmpdir(), 'handoff-'))
let practice: PracticeServer
let requests: Pick<PracticeRequest, 'url' | 'headers'>[] = []

/** A second server, whose login answer a test writes itself. */
const scripted = { origin: '', status: 200, login: '', server: https.createServer() }

beforeAll(async () => {
  practice = await startPracticeServer({
    accounts: { [USER]: PASSWORD },
    onRequest: (request) => requests.push(request),
  })
  const authority = await createAuthority('Scripted CA')
  scripted.server.setSecureContext(await authority.issue({ hostnames: ['127.0.0.1'] }))
  scripted.server.on('request', (request, response) => {
    requests.push({ url: request.url!, headers: request.headers })
    const isLogin = request.method === 'POST'
    response.writeHead(isLogin ? scripted.status : 200, { 'Content-Type': 'text/xml; charset=utf-8' })
    request
      .resume()
      .on('end', () => response.end(isLogin ? scripted.login : '<ResponseCode>0</ResponseCode>'))
  })
  await once(scripted.server.listen(0, '127.0.0.1'), 'listening')
  scripted.origin = `https://127.0.0.1:${(scripted.server.address() as AddressInfo).port}`

  writeFileSync(path.join(folder, 'ca.pem'), practice.ca + authority.pem)
  if (!findProgram('keytool')) return
  for (const [alias, input] of Object.entries({ practice: practice.ca, scripted: authority.pem })) {
    const options = `-importcert -noprompt -keystore ca.p12 -storepass changeit -alias ${alias}`
    execFileSync('keytool', options.split(' '), { cwd: folder, input, stdio: 'pipe' })
  }
})

afterAll(async () => {
  scripted.server.close()
  await practice.close()
  rmSync(folder, { recursive: true, force: true })
})

beforeEach(() => practice.setFault('none'))

/** Logs in with no help from the code under test. The values are as issued. */
async function logIn(): Promise<Token> {
  const query = new URLSearchParams({ un: USER, pw: PASSWORD, requestType: 'service_login' })
  const request = https.get(`${practice.origin}/session/service_login?${query}`, {
    ca: practice.ca,
    agent: false,
  })
  const [response] = await once(request, 'response')
  const body = Buffer.concat(await response.toArray()).toString()
  const pairs = [...body.matchAll(/<name>(.*)<\/name>\s*<value>(.*)<\/value>/g)]
  const cookies = Object.fromEntries(pairs.map(([, name, value]) => [name, value]))
  return sampleToken(cookies, null, { origin: practice.origin, user: USER })
}

async function run(form: HandoffForm, text: string, variables: Record<string, string> = {}) {
  const cwd = mkdtempSync(path.join(folder, 'run-'))
  const { fileName } = FORM_DETAILS[form]
  writeFileSync(path.join(cwd, fileName), text)
  const ca = path.join(folder, 'ca.pem')
  const env = {
    ...process.env,
    LC_ALL: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8',
    SSL_CERT_FILE: ca,
    CURL_CA_BUNDLE: ca,
    NODE_EXTRA_CA_CERTS: ca,
    POWERSHELL_TELEMETRY_OPTOUT: '1',
    POWERSHELL_UPDATECHECK: 'Off',
    LOOKUP_URL: `${practice.origin}/institution/terms/lookup?requestType=term_lookup&lookup=student`,
    ...variables,
  }
  const [program, ...args] = RUNNERS[form]!.command
  requests = []
  const result = await new Promise<{ ok: boolean; output: string }>((resolve) => {
    execFile(program!, [...args, fileName], { cwd, env }, (error, stdout, stderr) =>
      resolve({ ok: !error, output: stdout + stderr }),
    )
  })
  expect(readdirSync(cwd), 'nothing was executed').toEqual([fileName])
  return result
}

const lastCookies = () =>
  Buffer.from(requests.at(-1)?.headers.cookie ?? '', 'latin1')
    .toString()
    .split('; ')
    .sort()
const found = { ok: true, output: expect.stringContaining('<name>Student</name>') }
const failed = (words: string) => ({ ok: false, output: expect.stringContaining(words) })

function cannotRun(form: string, { needs, untestable }: Runner) {
  if (untestable)
    process.stderr.write(`SKIPPED: running the ${form} form, which takes no test CA on this system.\n`)
  return untestable || needs.some(lacks)
}

for (const [form, runner] of Object.entries(RUNNERS) as [HandoffForm, Runner][]) {
  describe.skipIf(cannotRun(form, runner))(form, () => {
    it('looks up a term with an unverified token of two cookies', async () => {
      await practice.setFault('several-cookies')
      expect(await run(form, renderForm(await logIn(), form))).toEqual(found)
    })

    it('sends hostile cookies unchanged', async () => {
      const session = percentEncode((await logIn()).cookies[0]!.value)
      const pairs = [['_itdb_session', session], ...HOSTILE, ...(runner.asciiOnly ? [] : [['wide', 'é’€🔑']])]
      const user = 'x\n$(touch ran) `touch ran` \\u000a ?> */ coding: utf-7'
      const token = sampleToken(Object.fromEntries(pairs), 'as-issued', { origin: practice.origin, user })
      expect(await run(form, renderForm(token, form))).toEqual(found)
      expect(lastCookies()).toEqual(pairs.map((pair) => pair.join('=')).sort())
    })

    it('reports a refused lookup', async () => {
      await practice.setFault('token-refused')
      expect(await run(form, renderForm(await logIn(), form))).toEqual({
        ok: runner.bareCurl === true,
        output: expect.stringContaining('may not use the term service'),
      })
    })

    it.each<[PracticeFault, number]>([
      ['sso-redirect', 1],
      ['certificate-untrusted', 0],
    ])('stops at %s', async (fault, requestCount) => {
      const text = renderForm(await logIn(), form)
      await practice.setFault(fault)
      const { ok } = await run(form, text)
      expect(requests).toHaveLength(requestCount)
      expect(ok).toBe(runner.bareCurl === true && requestCount > 0)
    })

    if (!FORM_DETAILS[form].canLogIn) return

    const runLoggingIn = (origin: string, password = PASSWORD) =>
      run(form, renderForm(sampleToken({}, null, { origin }), form, { logsIn: true }), {
        COOKBOOK_USER: USER,
        COOKBOOK_PASSWORD: password,
      })

    it('logs in for itself, and sends both cookies', async () => {
      await practice.setFault('several-cookies')
      expect(await runLoggingIn(practice.origin)).toEqual(found)
      expect(lastCookies()).toHaveLength(2)
    })

    it('reports a rejected login, without the password that the answer repeats', async () => {
      const result = await runLoggingIn(practice.origin, 'mistyped-phrase')
      expect(result).toEqual(failed('Invalid user name or password.'))
      expect(result.output).not.toContain('mistyped-phrase')
      expect(requests).toHaveLength(1)
    })

    it('reports a rejection that comes with HTTP 401', async () => {
      const login = '<a><ResponseCode>7</ResponseCode><ResponseMessage>Expired.</ResponseMessage></a>'
      Object.assign(scripted, { status: 401, login })
      expect(await runLoggingIn(scripted.origin)).toEqual(failed('(HTTP 401): Expired.'))
    })

    it('sends nothing without a password', async () => {
      expect(await runLoggingIn(practice.origin, '')).toEqual(failed('Set COOKBOOK_USER'))
      expect(requests).toEqual([])
    })

    it.each<[PracticeFault, string]>([
      ['no-cookie', 'no cookie'],
      ['sso-redirect', 'redirect|302'],
    ])('goes no further after a login with %s', async (fault, words) => {
      await practice.setFault(fault)
      expect(await runLoggingIn(practice.origin)).toEqual({ ok: false, output: expect.stringMatching(words) })
      expect(requests).toHaveLength(1)
    })

    it('reads entities, CDATA and indented values, and encodes them once', async () => {
      const values = ['\r\n  a+b%3D%zz\r\n  ', '<![CDATA[x&amp;<y]]>', '&amp;lt;&#43;&#x2F;é $`\\']
      const cookies = values.map((value, i) => `<Cookie><name>c${i}</name><value>${value}</value></Cookie>`)
      const login = `\uFEFF<a><ResponseCode> 0 </ResponseCode><CookieList>${cookies.join('')}</CookieList></a>`
      Object.assign(scripted, { status: 200, login })
      expect(await runLoggingIn(scripted.origin)).toMatchObject({ ok: true })
      expect(lastCookies()).toEqual([
        'c0=a%2Bb%3D%25zz',
        'c1=x%26amp%3B%3Cy',
        'c2=%26lt%3B%2B%2F%C3%A9%20%24%60%5C',
      ])
    })
  })
}
