import { expect, test } from 'vitest'
import { resolveAddress } from './address'

test.each([
  ['Campus', 'https://campus.datacookbook.com'],
  [' campus.demo ', 'https://campus.demo.datacookbook.com'],
  ['campus.datacookbook.com', 'https://campus.datacookbook.com'],
  ['Campus.DataCookbook.com./institution/terms?x=1', 'https://campus.datacookbook.com'],
  [
    '<https://campus.datacookbook.com:443/session/service_login?pw=secret>',
    'https://campus.datacookbook.com',
  ],
  ['\u200bcampus\u00a0', 'https://campus.datacookbook.com'],
])('%s is a Data Cookbook host', (typed, origin) => {
  expect(resolveAddress(typed)).toMatchObject({ ok: true, origin, foreign: false })
})

test.each([
  ['https://cookbook.example.edu:8443/path', 'https://cookbook.example.edu:8443'],
  ['https://campus.datacookbook.com.example.net', 'https://campus.datacookbook.com.example.net'],
  ['https://notdatacookbook.com', 'https://notdatacookbook.com'],
  ['https://[::1]:8443', 'https://[::1]:8443'],
])('%s is marked as foreign', (typed, origin) => {
  expect(resolveAddress(typed)).toMatchObject({ ok: true, origin, foreign: true })
})

test.each([
  '',
  'my campus',
  'campus..demo',
  '-campus',
  'datacookbook.com',
  'ftp://campus',
  'localhost:8443',
  '10.1.2.3',
  'https://',
  'me@campus.edu',
  'https://me:secret@campus.datacookbook.com',
  'campus.datacookbook.com:secret@example.net',
])('“%s” is refused, and not quoted', (typed) => {
  expect(resolveAddress(typed)).toMatchObject({
    ok: false,
    problem: 'invalid-institution',
    reason: expect.not.stringContaining('secret'),
  })
})

test('http:// has a cause of its own', () => {
  expect(resolveAddress('HTTP://campus.datacookbook.com')).toMatchObject({ ok: false, problem: 'not-https' })
})
