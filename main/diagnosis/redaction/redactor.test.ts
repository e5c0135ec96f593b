import { escapeUTF8, encodeHTML, encodeXML } from 'entities'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MASK } from '../../common/mask'
import { FORMATS } from '../../cookbook/protocol'
import { damaged } from '../../testing/fuzz'
import { loginAnswer, SAMPLE_TOKEN } from '../../testing/responses'
import { Redactor } from './redactor'

const json = (text: string) => JSON.stringify(text).slice(1, -1)
const form = (text: string) => new URLSearchParams({ x: text }).toString().slice(2)
const SPELLINGS = [
  (text: string) => text,
  encodeURIComponent,
  encodeURI,
  form,
  (text: string) => encodeURIComponent(text).replace(/%../g, (escape) => escape.toLowerCase()),
  (text: string) => encodeURIComponent(form(text)),
  escapeUTF8,
  encodeXML,
  (text: string) => Buffer.from(text).toString('hex').replace(/../g, '%$&'),
  (text: string) => Array.from(text, (character) => `&#${character.codePointAt(0)};`).join(''),
  encodeHTML,
  (text: string) => escapeUTF8(escapeUTF8(text)),
  json,
  (text: string) => json(json(text)),
  (text: string) => escapeUTF8(json(text)),
  (text: string) => json(escapeUTF8(text)),
  (text: string) =>
    json(text)
      .replaceAll('/', '\\/')
      .replace(/[^ -~]|[<>&]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
  (text: string) => Buffer.from(text).toString('latin1'),
]

test('a known password goes in every spelling', () => {
  const unit = fc.oneof(
    fc.constantFrom(...'abcXYZ019'),
    fc.constantFrom(...'&=#%+<>"\'\\/ ;.*(é€😀', '%41', ']]>', '&amp;'),
  )
  const password = fc.string({ unit, minLength: 4, maxLength: 20 }).filter((text) => text.trim() !== '')
  fc.assert(
    fc.property(password, fc.constantFrom(...SPELLINGS), (secret, spell) => {
      expect(new Redactor({ passwords: [secret], tokens: [] }).text(`«${spell(secret)}»`)).toBe(`«${MASK}»`)
    }),
    { numRuns: 1000 },
  )
})

test('a known token goes in every spelling, and when it is wrapped or cut', () => {
  const token = fc
    .uint8Array({ minLength: 30, maxLength: 600, size: 'max' })
    .map((bytes) => `${Buffer.from(bytes).toString('base64')}--${'5e'.repeat(20)}`)
  const harm = fc.constantFrom(
    ...SPELLINGS,
    (text: string) => text.replace(/.{76}/g, '$&\r\n'),
    (text: string) => text.slice(0, -30),
  )
  fc.assert(
    fc.property(token, harm, (secret, change) => {
      expect(new Redactor({ passwords: [], tokens: [secret] }).text(`«${change(secret)}»`)).not.toMatch(
        /[a-z0-9]{24}/i,
      )
    }),
  )
})

const unknowing = new Redactor({ passwords: [], tokens: [] })

test.each(FORMATS)('an unknown cookie goes from %s, wherever the body is cut', (format) => {
  const body = loginAnswer(format, { cookies: [{ value: 'QQQQ+QQ=' }] })
  for (let end = 0; end <= body.length; end++) expect(unknowing.text(body.slice(0, end))).not.toContain('Q')
  expect(unknowing.text(body)).toBe(body.replace('QQQQ+QQ=', MASK))
})

test.each([
  '<Name>pw</Name>\n <Value>QQ&amp;QQ</Value>',
  '<Value>QQ</Value><Name>pw</Name>',
  '<Name>pw</Name><Value><![CDATA[Q</Q]]></Value>',
  '{ Name : "pw", Value : "Q\\"Q" }',
  '{"pw": "QQ"}',
  'Parameters: {"un"=>"me", "pw"=>"QQ"}',
  '{&quot;pw&quot;=&gt;&quot;QQ&quot;}',
  'GET /login?un=me&pw=QQ%26Q&x=1',
  'next=%2Flogin%3Fun%3Dme%26pw%3DQQ',
  '<input name="pw" value="QQ">',
  'Set-Cookie: a=QQ; path=/',
  'HTTP_COOKIE: x\nCookie: a=QQ; b=QQ',
  'Proxy-Authorization: Basic QQ==',
  `it said ${SAMPLE_TOKEN.replace('MdX', 'QQQ')}`,
])('an unknown secret goes from %s', (text) => {
  expect(unknowing.text(text)).not.toContain('Q')
})

test('a password made of escapes does not stall the search', () => {
  for (const unit of ['\\', '\\"', '%25', '&amp;', '\\u005c', ' +']) {
    const text = unit.repeat(300)
    expect(new Redactor({ passwords: [`${unit.repeat(20)}x`], tokens: [] }).text(text)).toBe(text)
  }
})

test('what is no secret stays', () => {
  const text =
    '<Name>un</Name><Value>api_user</Value> { Name : "outputFormat", Value : "xml" } Invalid password: try again'
  expect(new Redactor({ passwords: ['a'], tokens: ['1'] }).text(text)).toBe(text)
})

test('the signature of a token goes from a damaged body', () => {
  const redactor = new Redactor({ passwords: [], tokens: [SAMPLE_TOKEN] })
  const bodies = damaged(
    FORMATS.map((format) => loginAnswer(format)),
    [...'<>"\'\\\n', '<![CDATA['],
  )
  fc.assert(
    fc.property(bodies, (body) => !redactor.text(body).includes(SAMPLE_TOKEN.slice(-40))),
    { numRuns: 1000 },
  )
})
