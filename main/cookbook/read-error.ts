import { MAX_DEPTH, MAX_PARTS } from '../common/limits'

/** Why a text cannot be read, and where. */
export class ReadError extends Error {
  constructor(
    message: string,
    readonly line = 1,
    readonly column = 1,
  ) {
    super(message)
  }

  static at(text: string, offset: number, message: string): ReadError {
    let line = 1
    let lineStart = 0
    for (let end = text.indexOf('\n'); end !== -1 && end < offset; end = text.indexOf('\n', lineStart)) {
      line++
      lineStart = end + 1
    }
    return new ReadError(message, line, offset - lineStart + 1)
  }
}

export function enforceLimits(text: string, offset: number, depth: number, parts: number): void {
  if (depth > MAX_DEPTH) throw ReadError.at(text, offset, `It is nested deeper than ${MAX_DEPTH} levels.`)
  if (parts > MAX_PARTS) throw ReadError.at(text, offset, 'It has more than a million tags or values.')
}
