import { describe, expect, test } from 'vitest'
import { MASK } from '../../common/mask'
import { UserError } from '../../common/user-error'
import { serviceRequest } from '../../cookbook/requests'
import { checkRequest } from './check-request'

const HOST = 'campus.datacookbook.com'
const LOGIN = `https://${HOST}/session/service_login`
const LOOKUP = `https://${HOST}/institution/terms/lookup`
const TYPE = 'requestType=service_login'
const FORM = `un=ada&pw=Zq9Xk&${TYPE}`
const TOKEN = `BAh7${'Zq9Xk+Qk'.repeat(9)}Zg==--${'0f'.repeat(20)}`
const ENCODED = encodeURIComponent(TOKEN)
const XML = serviceRequest('', [...new URLSearchParams(FORM)], 'xml').body!
const withCookie = (cookie: string) => `curl '${LOOKUP}?requestType=term_lookup&lookup=x' -b '${cookie}'`
const http = (headers: string, body: string) =>
  `POST /session/service_login HTTP/1.1\nHost: ${HOST}\n${headers}\n${body}`
const ids = (pasted: string) => checkRequest(pasted).findings.map(({ id }) => id)

describe('the same login, however it is pasted', () => {
  test.each([
    ['url', `${LOGIN}?${FORM}`],
    ['url', `${HOST}/session/service_login.xml?${FORM}`],
    ['url', `Hi Sam,\n\n<${LOGIN}?un=ada&pw=Zq\n9Xk&request\nType=service_login>\n\nThanks`],
    ['url', `> ${LOGIN}?${FORM.replaceAll('&', '&amp;')}\n> Is that right?`],
    ['url', `${LOGIN}?${FORM}#top`],
    ['url', `This is what we call: ${LOGIN}?${FORM}`],
    ['url', `${LOGIN}\n\n${FORM}`],
    ['form', `\uFEFF${FORM}\r\n`],
    ['form', FORM.replaceAll('&', '\n')],
    ['form', `"${FORM}"`],
    ['xml', XML],
    ['xml', `Here it is:\n${XML.replace(/"(.*?)"/g, '“$1”')}\n\nThanks`],
    ['xml', XML.replace('Zq9Xk', '<![CDATA[Zq9Xk&<]]>')],
    ['http', http('Content-Type: application/x-www-form-urlencoded\n', FORM).replaceAll('\n', '\r\n')],
    ['http', http('Content-Type: text/xml', XML)],
    ['http', http('Content-Type: text/xml\n', XML).replaceAll('\n', '\n\n')],
    ['http', http('Transfer-Encoding: chunked\n', `2a\n${FORM}\n0\n`)],
    ['http', `GET ${LOGIN}?un=ada&pw=Zq9Xk&\n${TYPE} HTTP/1.1`],
    [
      'curl',
      `\`\`\`sh\n$ curl -sSk ${LOGIN} \\\n  -d un=ada \\ \n  -d "pw=Zq9Xk" -d${TYPE} 2>&1 | less\n\`\`\`\nIt's broken`,
    ],
    [
      'curl',
      `curl '${LOGIN}' \\\n  -H 'accept: */*' \\\n  --data-raw $'un=\\u0061da&pw=Zq9Xk\\'\\041&${TYPE}' --compressed`,
    ],
    ['curl', `curl\u00A0–X POST –data ‘${FORM}’ —url “${LOGIN}”`],
    ['curl', `curl <${LOGIN}> -d\n'${FORM}'\n-H 'Accept: */*'\nThanks, it's urgent`],
    ['curl', `curl -x https://p:Zq9Xk@proxy.test -U p:Zq9Xk -u a:Zq9Xk -m 5 ${LOGIN} -d '${FORM}'`],
    ['curl', `curl ${LOGIN} -F un=ada -F 'pw=Zq9Xk&+' -F ${TYPE}`],
    ['curl', `curl ${LOGIN} -H 'Content-Type: text/xml' --data-binary '${XML}'`],
    [
      'curl',
      `curl ^"${LOGIN}^" ^\n  -H ^"ua: ^\\^"A^\\^"^" ^\n  --data-raw ^"un=ada^&pw=Zq9Xk^%^26^&${TYPE}^"`,
    ],
    ['curl', `C:\\Users\\ada>curl.exe "${LOGIN}" -d "un=ada&pw=Zq9Xk%C3%A9""&${TYPE}"`],
    ['curl', `curl ${LOGIN} -d "un=ada&pw=%DB_PASSWORD%&${TYPE}"`],
    ['curl', `curl ${LOGIN} -d "un=ada&pw=$(pass show "Zq9Xk")&${TYPE}"`],
    ['curl', `curl ${LOGIN} -d un=ada --data-urlencode pw@Zq9Xk.txt -d ${TYPE}`],
  ])('%s: %j', (kind, pasted) => {
    const check = checkRequest(pasted)
    expect(check.findings.filter(({ severity }) => severity === 'error')).toEqual([])
    expect(check).toMatchObject({ ok: true, kind, service: 'service_login', form: { user: 'ada' } })
    expect(check.received.parameters.map(({ name, value }) => [name, value])).toEqual([
      ['un', 'ada'],
      ['pw', MASK],
      ['requestType', 'service_login'],
    ])
    expect(JSON.stringify(check)).not.toContain('Zq9Xk')
    expect(checkRequest(check.corrected)).toMatchObject({ ok: true, kind })
  })
})

describe('mistakes', () => {
  test.each([
    [`curl ${LOGIN.replace('https', 'http')} -d '${FORM}'`, ['not-https']],
    [`curl ${HOST}/session/service_login -d '${FORM}'`, ['not-https']],
    [`curl ${LOGIN.replace('session', 'sessions')} -d '${FORM}'`, ['wrong-path']],
    [`${LOGIN}?requestType=term_lookup&lookup=x`, ['wrong-path']],
    [`${LOGIN}&${FORM}`, ['wrong-path', 'password-in-url']],
    [`un=ada&${TYPE}`, ['missing-parameter']],
    [`un=ada&pw=&${TYPE}`, ['missing-parameter']],
    [`username=ada&password=Zq9Xk&${TYPE}`, ['missing-parameter', 'missing-parameter']],
    [`un=ada&p=Zq9Xk&Zq9Xk=Zq9Xk&${TYPE}`, ['missing-parameter']],
    [`un=ada;pw=Zq9Xk&Zq9Xk=Zq9Xk&${TYPE}`, ['unencoded-character', 'missing-parameter']],
    [`curl ${LOGIN} --data-urlencode '${FORM}'`, ['missing-parameter', 'missing-parameter']],
    [`curl ${LOGIN} --json '{"un":"ada","pw":"Zq9Xk"}'`, ['missing-parameter']],
    [`curl ${LOGIN} -X GET -d '${FORM}'`, ['missing-parameter']],
    [`curl ${LOGIN} -H 'Content-Type: text/xml' -d '${FORM}'`, ['missing-parameter']],
    [`curl '${LOOKUP}?requestType=term_lookup&lookup=x' -u ada:Zq9Xk`, ['missing-parameter']],
    [XML.replaceAll('ParameterList', 'Parameters'), ['missing-parameter']],
    [`curl '${LOGIN}?un=bob' -d '${FORM}'`, ['duplicate-parameter']],
    [`UN=ada&PW=Zq9Xk&requesttype=service_login`, Array(3).fill('parameter-case')],
    [FORM.replace('_', '+'), ['wrong-request-type']],
    [XML.replace('"service_login"', '"servicelogin"'), ['wrong-request-type']],
    [`${LOOKUP}?requestType=term_search&lookup=x`, ['wrong-request-type']],
    [`${FORM}&outputFormat=csv`, ['unknown-format']],
    ...['Zq9Xk&Zq9Xk=Zq9Xk', 'Zq9Xk&Zq9Xk', 'Zq9Xk&', 'Zq9Xk+Zq9Xk', 'Zq9Xk%', 'Zq9Xk%ab'].map((password) => [
      `un=ada&pw=${password}&${TYPE}`,
      ['unencoded-character'],
    ]),
    [`${LOGIN}?un=ada&pw=Zq9Xk#Zq9Xk&${TYPE}`, ['unencoded-character', 'password-in-url']],
    [`${LOOKUP}?requestType=term_lookup#x&lookup=x`, ['unencoded-character']],
    ...['R&D', 'C#', 'C++', '100%'].map((text) => [
      `${LOOKUP}?requestType=term_lookup&lookup=${text}`,
      ['unencoded-character'],
    ]),
    [`curl ${LOGIN} -d ${FORM}`, ['unencoded-character']],
    [`curl.exe ${LOGIN} -d ${FORM}`, ['unencoded-character']],
    [`curl ${LOGIN} -d un=ada -d pw=Zq9Xk Zq9Xk -d ${TYPE}`, ['unencoded-character']],
    [http('', FORM.replaceAll('&', '&amp;')), ['unencoded-character']],
    [XML.replace('Zq9Xk', 'a<Zq9Xk/>b'), ['unencoded-character']],
    ...['a&Zq9Xk', 'a&Zq9Xk;', 'a<Zq9Xk', 'a</Zq9Xk>'].map((password) => [
      XML.replace('Zq9Xk', password),
      ['xml-not-well-formed'],
    ]),
    [`curl ${LOGIN} -d '${XML}'`, ['xml-content-type']],
    [`curl ${LOGIN} --data-urlencode 'xml=${XML}'`, ['xml-content-type']],
    [`curl ${LOGIN} --data-urlencode '${XML}'`, ['xml-content-type']],
    [http('', XML), ['xml-content-type']],
    [`curl -G ${LOGIN} -d '${FORM}'`, ['password-in-url']],
    [`https://ada:Zq9Xk/#@${HOST}/institution/terms/list?requestType=list`, ['password-in-url']],
    [withCookie(`_itdb_session=${TOKEN}`), ['token-needs-encoding']],
    [withCookie(`_itdb_session=${ENCODED.slice(0, -5)}`), ['token-damaged']],
    [withCookie(`_itdb_session=${ENCODED.replace('Zg', '\nZg')}`), ['token-damaged']],
    [withCookie(TOKEN), ['token-damaged', 'token-needs-encoding']],
  ] as [string, string[]][])('%j gives %j', (pasted, expected) => {
    const check = checkRequest(pasted)
    expect(ids(pasted)).toEqual(expected)
    expect(check.findings.every(({ owner, evidence }) => owner === 'developer' && evidence.length > 0)).toBe(
      true,
    )
    expect(JSON.stringify(check)).not.toContain('Zq9Xk')
    expect(checkRequest(check.corrected)).toMatchObject({ ok: true, kind: check.kind })
  })
})

test.each([
  `${LOOKUP}?requestType=term_lookup&lookup=student+id&page=2`,
  `un=ada&pw=a#b&${TYPE}`,
  `un=ada&pw=two+words%21&${TYPE}&`,
  `curl ${LOGIN} -d un=ada -d pw=x -d trace=1 -d ${TYPE}`,
  `curl "$BASE/session/service_login" -d @login.txt`,
  `curl "$URL" -H 'Content-Type: text/xml' -d @request.xml`,
  `curl '${LOOKUP}?requestType=term_lookup&lookup=x' -H "$AUTH"`,
  withCookie('cookies.txt'),
  withCookie(`_ga=a+b; _itdb_session=${ENCODED}; Path=/`),
])('%j has no finding', (pasted) => {
  expect(ids(pasted)).toEqual([])
})

test('shows what arrives when a password holds & and #', () => {
  expect(checkRequest(`${LOGIN}?un=ada&pw=a&b=c#d&${TYPE}`).received).toEqual({
    method: 'GET',
    url: LOGIN,
    cookies: [],
    parameters: [
      { name: 'un', value: 'ada', note: null },
      { name: 'pw', value: MASK, note: expect.stringContaining('cut off at the &') },
      { name: MASK, value: MASK, note: expect.stringContaining('likely the rest of pw') },
    ],
  })
})

test('shows only what the shell lets through', () => {
  const { received, findings } = checkRequest(`curl ${LOGIN}?${FORM}`)
  expect(received.parameters.map(({ name }) => name)).toEqual(['un'])
  expect(findings[0]!.evidence[0]).toContain('never gets pw, requestType')
})

test('counts the lines of broken XML from the top of the paste', () => {
  expect(checkRequest(`\n\n${XML.replace('Zq9Xk', 'a&b')}`).findings[0]!.evidence).toEqual([
    'Reading stops at line 8, column 41 of the XML.',
    'The value of pw holds a raw &, which XML writes as &amp;.',
  ])
})

test('corrects a command in its own shell, and fills the login form', () => {
  const query = 'UN=a+b@x.edu&pw=x&outputFormat=JSON&jsonFunction=app.done'
  const bash = checkRequest(`curl 'http://${HOST}/sessions/servicelogin?${query}'`)
  expect(bash.corrected.split(' \\\n  ')).toEqual([
    `curl '${LOGIN}'`,
    ...['un=a+b@x.edu', 'pw=YOUR_PASSWORD', TYPE, 'outputFormat=json', 'jsonFunction=app.done'].map(
      (pair) => `--data-urlencode '${pair}'`,
    ),
  ])
  expect(bash.form).toEqual({
    address: `https://${HOST}`,
    user: 'a+b@x.edu',
    options: { format: 'json', style: 'query', jsonFunction: 'app.done', jsonVariable: '' },
  })
  const cmd = checkRequest(`curl.exe "${LOOKUP}?lookup=R&D" -b "_itdb_session=x"`)
  expect(cmd.corrected.split(' ^\n  ')).toEqual([
    `curl --get "${LOOKUP}"`,
    '--header "Cookie: _itdb_session=YOUR_TOKEN"',
    '--data-urlencode "lookup=R&D"',
    '--data-urlencode "requestType=term_lookup"',
  ])
  expect(cmd.form).toBeNull()
})

test('hides a user name that is also the password', () => {
  expect(JSON.stringify(checkRequest(`un=Zq9Xk&pw=Zq9Xk&${TYPE}`))).not.toContain('Zq9Xk')
})

test.each([
  [' \n', 'nothing to check'],
  [`${FORM}${'é'.repeat(600_000)}`, 'larger than 1 MB'],
  ['my password is Zq9Xk', 'does not look like a request'],
  [`curl ${LOGIN} -d 'pw=it's'`, 'never closed'],
  ['curl --version', 'no address'],
  ['<?xml version="1.0"?><ServiceResponse/>', 'an answer'],
])('refuses text that is no request (%#)', (pasted, words) => {
  expect(() => checkRequest(pasted)).toThrow(UserError)
  expect(() => checkRequest(pasted)).toThrow(words)
})
