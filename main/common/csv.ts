type Cell = string | number | null

// Excel reads UTF-8 only after this mark.
const BYTE_ORDER_MARK = '\uFEFF'

/** CSV that is safe to open in a spreadsheet: no text in it is run as a formula. */
export function toCsv(header: string[], rows: Cell[][]): string {
  return BYTE_ORDER_MARK + [header, ...rows].map((row) => `${row.map(formatCell).join(',')}\r\n`).join('')
}

function formatCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '')
  // Where the list separator is a semicolon, a spreadsheet ignores our quotes and starts a new cell after
  // each semicolon or line break, so a formula is defused there too.
  const text = cell
    .replace(/(^|[;\t\r\n])(?=[^\S\t\r\n]*"*[=+\-@＝＋－＠])/g, "$1'")
    .replace(/^[\t\r\n]/, "'$&")
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}
