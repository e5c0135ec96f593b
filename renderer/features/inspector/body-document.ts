/** A longer line is shown as several rows: the editor takes seconds to lay out a line of megabytes. */
const LONGEST_ROW = 2000

/** A body, split into rows as its pieces arrive. Only `\n` ends a line, so a CR stays where it is. */
export class BodyDocument {
  text = ''
  readonly rows = ['']
  /** For each row, its line's number, or 0 where it continues a line. */
  readonly lineNumbers = [1]
  /** Where in the text a row ends without a line end. */
  readonly #breaks: number[] = []
  #lines = 1

  append(piece: string): void {
    let offset = this.text.length
    this.text += piece
    for (const [index, part] of piece.split('\n').entries()) {
      if (index > 0) this.#startRow(++this.#lines)
      let row = (this.rows.pop() ?? '') + part
      offset += part.length
      while (row.length > LONGEST_ROW) {
        const length = LONGEST_ROW - Number(/[\uD800-\uDBFF]/.test(row.charAt(LONGEST_ROW - 1)))
        this.rows.push(row.slice(0, length))
        this.lineNumbers.push(0)
        row = row.slice(length)
        this.#breaks.push(offset - row.length)
      }
      this.rows.push(row)
      offset++
    }
  }

  /** From an offset in the text to a position in the rows, where each break counts as a character. */
  positionOf(offset: number): number {
    return offset + this.#countBreaks((at) => at <= offset)
  }

  /** The text between two positions, without the breaks. */
  between(from: number, to: number): string {
    const [start, end] = [from, to].map(
      (position) => position - this.#countBreaks((at, index) => at + index < position),
    )
    return this.text.slice(start, end)
  }

  #startRow(lineNumber: number): void {
    this.rows.push('')
    this.lineNumbers.push(lineNumber)
  }

  #countBreaks(isBefore: (at: number, index: number) => boolean): number {
    let low = 0
    for (let high = this.#breaks.length; low < high;) {
      const middle = (low + high) >> 1
      if (isBefore(this.#breaks[middle] ?? 0, middle)) low = middle + 1
      else high = middle
    }
    return low
  }
}
