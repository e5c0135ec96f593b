import { expect, it } from 'vitest'
import { toCsv } from './csv'

it('writes a BOM, CRLF, numbers and empty cells', () => {
  expect(toCsv(['a', 'b', 'c'], [['é', -1, null]])).toBe('\uFEFFa,b,c\r\né,-1,\r\n')
})

it.each([
  ['a,b', '"a,b"'],
  ['say "hi"\nthen', '"say ""hi""\nthen"'],
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1', "'-1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['  =1', "'  =1"],
  ['＝1', "'＝1"],
  ['\t=1', `"'\t'=1"`],
  ['a;=1', `"a;'=1"`],
  ['ann@campus.example', 'ann@campus.example'],
])('writes %j as %j', (cell, written) => {
  expect(toCsv(['h'], [[cell]])).toBe(`\uFEFFh\r\n${written}\r\n`)
})
