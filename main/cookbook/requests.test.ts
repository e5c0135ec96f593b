import fc from 'fast-check'
import { expect, test } from 'vitest'
import { DEFAULT_OPTIONS, STYLES } from './protocol'
import { loginRequest } from './requests'
import { child, children, parseXml } from './xml'

const ORIGIN = 'https://campus.example'
const build = (password: string, options: object) =>
  loginRequest(ORIGIN, { user: 'me', password }, { ...DEFAULT_OPTIONS, ...options })

function parametersOf({ method, url, body }) {
  if (method === 'GET') return [...new URL(url).searchParams]
  if (!body.startsWith('<')) return [...new URLSearchParams(body)]
  const list = child(child(parseXml(body), 'ServiceRequest'), 'ParameterList')
  return children(list, 'Parameter').map((parameter) => [
    child(parameter, 'Name')!.text,
    child(parameter, 'Value')!.text,
  ])
}

test.each(STYLES)('any password survives the %s style, and each parameter goes once', (style) => {
  const unit = fc.oneof(
    fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
    fc.constantFrom(...'&=#%+<>"\' \t\r\n', ']]>'),
  )
  fc.assert(
    fc.property(fc.string({ unit }), (password) => {
      expect(parametersOf(build(password, { style }))).toEqual([
        ['un', 'me'],
        ['pw', password],
        ['requestType', 'service_login'],
        ['outputFormat', 'xml'],
      ])
    }),
  )
})

test('a password that XML cannot carry is refused without being quoted, and goes as a form', () => {
  expect(() => build('bell\u0007', { style: 'xml' })).toThrow(
    /^The password holds a control character that XML cannot carry/,
  )
  expect(build('bell\u0007', { style: 'form' }).body).toContain('pw=bell%07')
})

test('the JSON names go with JSON only, and have to be names', () => {
  const names = { jsonFunction: 'app.onLogin', jsonVariable: 'answer' }
  expect(build('x', { format: 'json', ...names }).body).toContain(
    'jsonFunction=app.onLogin&jsonVariable=answer',
  )
  expect(build('x', names).body).not.toContain('json')
  expect(() => build('x', { format: 'json', jsonFunction: 'alert(1)' })).toThrow(
    'jsonFunction has to be a JavaScript name',
  )
})

test('a probe names no user', () => {
  expect(loginRequest(ORIGIN, null, DEFAULT_OPTIONS).body).toBe('requestType=service_login&outputFormat=xml')
})
