import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cookieHeader, percentDecode, percentEncode } from './cookie-header'

test('encoding never happens twice, and decodes to the same value', () => {
  expect(percentEncode('a+b/c=%3D100%')).toBe('a%2Bb%2Fc%3D%3D100%25')
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'aF2+/=% é') }), (value) => {
      const encoded = percentEncode(value)
      expect(percentEncode(encoded)).toBe(encoded)
      expect(percentDecode(encoded)).toBe(percentDecode(value))
    }),
  )
})

test('all cookies go into the header', () => {
  const cookies = [
    { name: 'a', value: '1+1' },
    { name: 'b', value: '2' },
  ]
  expect(cookieHeader(cookies, 'as-issued')).toBe('a=1+1; b=2')
  expect(cookieHeader(cookies, 'percent-encoded')).toBe('a=1%2B1; b=2')
})

test.each([
  ['a', 'x\r\nEvil: 1', 'a line break'],
  ['a', 'x; admin=1', 'a semicolon'],
  ['a=b', 'x', 'an equals sign'],
])('%s=%j would split the header', (name, value, flaw) => {
  expect(() => cookieHeader([{ name, value }], 'percent-encoded')).toThrow(flaw)
})
