import { expect, test } from 'vitest'
import { parseProxy, proxyFromEnvironment, proxyFromPacResult } from './proxy'

test('the credentials are taken out of the address', () => {
  expect(parseProxy('me:p%40ss@proxy.example:3128', 'profile')).toEqual({
    url: 'http://proxy.example:3128',
    source: 'profile',
    credentials: { user: 'me', password: 'p@ss' },
  })
})

test.each(['http://me:se#cret@proxy.example', 'http://me:12/secret@proxy.example', 'http://'])(
  '%s is refused, and not quoted',
  (address) => {
    expect(() => parseProxy(address, 'profile')).toThrow(/^The proxy address (?!.*cret)/)
  },
)

test.each([
  ['DIRECT', undefined],
  ['DIRECT; PROXY a:1', undefined],
  ['PROXY a:3128; DIRECT', 'http://a:3128'],
  ['HTTPS a:8443', 'https://a:8443'],
  ['SOCKS5 a:1080; PROXY b:3128', 'http://b:3128'],
  ['SOCKS5 a:1080', 'socks5://a:1080'],
])('a PAC answer of %s', (answer, url) => {
  expect(proxyFromPacResult(answer, 'system')?.url).toBe(url)
})

test.each([
  ['', true],
  ['*', false],
  ['other.edu, .example.edu', false],
  ['example.edu', false],
  ['ample.edu', true],
  ['campus.example.edu:443', false],
  ['campus.example.edu:8443', true],
])('NO_PROXY=%s', (NO_PROXY, isUsed) => {
  expect(
    proxyFromEnvironment('https://campus.example.edu', { HTTPS_PROXY: 'proxy:3128', NO_PROXY }) !== null,
  ).toBe(isUsed)
})
