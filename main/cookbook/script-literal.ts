import JSON5 from 'json5'
import { MAX_TAG_LENGTH } from '../common/limits'
import { errorMessage } from '../common/user-error'
import { enforceLimits, ReadError } from './read-error'

export type Literal = string | null | Literal[] | { [key: string]: Literal }

/** A string, a comment, a bare word or number, or one other character. */
export const SCRIPT_PIECE =
  /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[\w$.+-]+|\S/g

const SCALAR = /^(["']|[+-]?\.?\d|true$|false$)/
const BEFORE_COLON = /\s*:/y

interface Span {
  start: number
  end: number
}

/**
 * Reads the JSON or JavaScript object that opens at `start`, evaluating nothing. Numbers and booleans come
 * back as they were written, so `007` and `1e5` stay what they are: the parser sees only each value's number.
 */
export function parseLiteral(text: string, start: number): { value: Literal; end: number } {
  const { scalars, end } = scan(text, start)
  const rewrite = (replace: (scalar: Span, index: number) => string): string =>
    scalars
      .map(
        (scalar, index) =>
          text.slice(scalars[index - 1]?.end ?? start, scalar.start) + replace(scalar, index),
      )
      .join('') + text.slice(scalars.at(-1)?.end ?? start, end)

  try {
    const skeleton = rewrite((_, index) => ` ${index} `)
    const value = JSON5.parse<Literal>(skeleton, (_, parsed: unknown) =>
      typeof parsed === 'number' ? scalarText(text, scalars[parsed]) : parsed,
    )
    return { value, end }
  } catch (error) {
    if (error instanceof ReadError) throw error
    throw locateError(
      text.slice(0, start).replace(/\S/g, ' ') + rewrite((scalar) => '0'.padEnd(scalar.end - scalar.start)),
    )
  }
}

function scan(text: string, start: number): { scalars: Span[]; end: number } {
  const scalars: Span[] = []
  const pieces = new RegExp(SCRIPT_PIECE)
  pieces.lastIndex = start
  let depth = 0
  let containers = 0
  for (let match = pieces.exec(text); match; match = pieces.exec(text)) {
    const { 0: piece, index } = match
    const end = index + piece.length
    BEFORE_COLON.lastIndex = end
    if (piece === '{' || piece === '[') {
      depth++
      containers++
    } else if (piece === '}' || piece === ']') {
      if (--depth === 0) return { scalars, end }
    } else if (/^["']/.test(piece) && (piece.length === 1 || !piece.endsWith(piece.charAt(0)))) {
      throw ReadError.at(text, end, 'A string is not closed on its line.')
    } else if (SCALAR.test(piece) && !BEFORE_COLON.test(text)) scalars.push({ start: index, end })
    else if (piece === 'null') containers++
    else if (piece.length > MAX_TAG_LENGTH && !piece.startsWith('/')) {
      throw ReadError.at(text, index, 'It has a name longer than 64 KB.')
    }
    enforceLimits(text, index, depth, containers + scalars.length)
  }
  throw ReadError.at(text, text.length, 'It ends before its brackets are closed.')
}

function scalarText(text: string, span: Span | undefined): string | null {
  if (!span) return null
  const written = text.slice(span.start, span.end)
  if (!/^["']/.test(written)) return written
  if (!written.includes('\\')) return written.slice(1, -1)
  for (const parse of [JSON.parse, JSON5.parse]) {
    try {
      return parse(written) as string
    } catch {
      // JSON goes first for its speed; JSON5 adds single quotes and JavaScript's other escapes.
    }
  }
  throw ReadError.at(text, span.start, 'A string holds an escape that is not valid.')
}

/** `aligned` has every character where the original has it, so the parser's position is the true one. */
function locateError(aligned: string): ReadError {
  try {
    JSON5.parse(aligned)
  } catch (error) {
    const { lineNumber, columnNumber = 1 } = error as { lineNumber?: number; columnNumber?: number }
    const problem = /^JSON5: (.*) at \d+:\d+$/.exec(errorMessage(error))?.[1] ?? 'a syntax error'
    // The parser counts a line break as column 0 of the next line.
    return new ReadError(`It is not valid JSON: ${problem}.`, lineNumber, Math.max(columnNumber, 1))
  }
  return new ReadError('It is not valid JSON.')
}
