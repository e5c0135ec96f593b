import fc from 'fast-check'
import { expect, test } from 'vitest'
import { UserError } from '../common/user-error'
import { damaged, fuzzRun } from '../testing/fuzz'
import { loginAnswer, SAMPLE_TOKEN } from '../testing/responses'
import { parseCookieString, toCookie } from './cookie-fields'
import { readPastedToken } from './pasted-token'
import { prettyPrint } from './pretty'
import { FORMATS } from './protocol'
import { readResponse } from './read-response'

const FRAGMENTS = [
  ...'<>/&;"\'\\{}[]:,=()\n\0',
  '<![CDATA[',
  ']]>',
  '<!--',
  '<?',
  '<!DOCTYPE',
  '&#x110000;',
  '&#0;',
  '/*',
  '//',
  '\\u',
  'NaN',
  'null',
  '<div>',
  '<__proto__>',
  '__proto__:',
  '<constructor/>',
]

test('the readers give a reading for any body', async () => {
  await fc.assert(
    fc.asyncProperty(
      damaged(
        FORMATS.map((format) => loginAnswer(format)),
        FRAGMENTS,
      ),
      async (body) => {
        const reading = await readResponse(body, 0)
        expect(['answer', 'empty', 'web-page', 'malformed']).toContain(reading.kind)
        if (reading.kind === 'malformed') expect(Math.min(reading.line, reading.column)).toBeGreaterThan(0)
        for (const { value } of reading.cookies ?? []) expect(value).toBeTypeOf('string')
        expect(prettyPrint(body).replace(/\s/g, '')).toBe(body.replace(/\s/g, ''))
      },
    ),
    fuzzRun,
  )
})

test('a cookie string gives cookies or a clear refusal', () => {
  const sample = `Cookie: a=${SAMPLE_TOKEN}; expires=Wed, 02-Jan-2030 10:00:00 GMT; max-age=60; secure=false`
  fc.assert(
    fc.property(damaged([sample], [...';=" \n>', '99999999999']), (text) => {
      expect(toCookie(parseCookieString(text), 0)?.value ?? '').not.toContain(';')
      let pasted
      try {
        pasted = readPastedToken(text)
      } catch (error) {
        return void expect(error).toBeInstanceOf(UserError)
      }
      for (const { name, value } of pasted) expect(name + value).not.toMatch(/[;\s]/)
    }),
    fuzzRun,
  )
})
