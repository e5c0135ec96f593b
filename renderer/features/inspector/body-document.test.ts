import fc from 'fast-check'
import { expect, test } from 'vitest'
import { BodyDocument } from './body-document'

test('however a body arrives, its rows are short and map back to its text', () => {
  const piece = fc
    .tuple(fc.constantFrom('ab', '😀x', '\r\n', '\n'), fc.nat(4000))
    .map(([unit, times]) => unit.repeat(unit.includes('\n') ? times % 3 : times))
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1 }), fc.nat(), (pieces, pick) => {
      const document = new BodyDocument()
      for (const part of pieces) document.append(part)
      const text = pieces.join('')
      const shown = document.rows.join('\n')
      const offset = pick % (text.length + 1)

      expect(document.rows.filter((row) => row.length > 2000 || !row.isWellFormed())).toEqual([])
      expect(document.lineNumbers).toHaveLength(document.rows.length)
      expect(document.lineNumbers.filter(Boolean)).toEqual(text.split('\n').map((_, index) => index + 1))
      expect(shown.charAt(document.positionOf(offset))).toBe(text.charAt(offset))
      expect(document.between(document.positionOf(offset), shown.length)).toBe(text.slice(offset))
    }),
  )
})
