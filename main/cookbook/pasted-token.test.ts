import { expect, test } from 'vitest'
import { SAMPLE_TOKEN } from '../testing/responses'
import { readPastedToken } from './pasted-token'

const header = `Cookie: _itdb_session=${SAMPLE_TOKEN}`

test.each(
  Object.entries({
    bare: SAMPLE_TOKEN,
    quoted: `“${SAMPLE_TOKEN}”\n`,
    header,
    'Set-Cookie': `Set-${header}; path=/; HttpOnly`,
    wrapped: header.replace(/.{30}/g, '$&\r\n  '),
    'quoted in a reply': header.replace(/.{1,30}/g, '> $&\n'),
    'with a typographic dash': SAMPLE_TOKEN.replace('--', '—'),
  }),
)('reads a token that is %s', (_, pasted) => {
  expect(readPastedToken(pasted)).toEqual([{ name: '_itdb_session', value: SAMPLE_TOKEN }])
})

test('keeps several cookies, and the padding of a short value', () => {
  expect(readPastedToken('a=1; b="x=="')).toEqual([
    { name: 'a', value: '1' },
    { name: 'b', value: '"x=="' },
  ])
  expect(readPastedToken('YWJj==', 'other')).toEqual([{ name: 'other', value: 'YWJj==' }])
})

test('says when there is nothing', () => {
  expect(() => readPastedToken('Cookie: \n')).toThrow('There is no token')
})
