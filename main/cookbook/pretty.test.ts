import { expect, test } from 'vitest'
import { loginAnswer } from '../testing/responses'
import { prettyPrint } from './pretty'
import { FORMATS } from './protocol'
import { readResponse } from './read-response'

test('indents markup and leaves text, entities and CDATA as they are', () => {
  expect(
    prettyPrint('<ServiceResponse><a> 007 &amp; </a><b><![CDATA[<x> ]]></b><c/></ServiceResponse>'),
  ).toBe('<ServiceResponse>\n  <a> 007 &amp; </a>\n  <b><![CDATA[<x> ]]></b>\n  <c/>\n</ServiceResponse>')
})

test('indents a wrapped literal and leaves numbers and strings as they are', () => {
  expect(prettyPrint('var a = {n:1e5,s:"x, {y}",e:[],z:007};')).toBe(
    'var a = {\n  n: 1e5,\n  s: "x, {y}",\n  e: [],\n  z: 007\n};',
  )
})

test.each(FORMATS)('%s reads the same after indenting', async (format) => {
  const text = loginAnswer(format, { cookies: [{}, { name: 'b', value: '1e5' }] })
  expect(await readResponse(prettyPrint(text), 0)).toEqual(await readResponse(text, 0))
})
