import { MAX_DEPTH } from '../common/limits'
import { sniffFormat } from './read-response'
import { SCRIPT_PIECE } from './script-literal'
import { XML_PIECE } from './xml'

const VOID_TAG = /^<(area|base|br|col|embed|hr|img|input|meta|source|wbr)\b/i

/** Re-indents a body. Only the space between its parts changes, never a value. */
export function prettyPrint(text: string): string {
  const format = sniffFormat(text)
  if (format === null) return text
  return format === 'json' ? indentScript(text) : indentMarkup(text, format === 'html')
}

function newLine(depth: number): string {
  return `\n${'  '.repeat(Math.min(Math.max(depth, 0), MAX_DEPTH))}`
}

function indentScript(text: string): string {
  let depth = 0
  let result = ''
  let previous = ''
  let previousEnd = 0
  for (const { 0: piece, index } of text.matchAll(SCRIPT_PIECE)) {
    const closes = piece === '}' || piece === ']'
    const afterOpening = previous === '{' || previous === '['
    if (closes) depth--
    if (closes ? !afterOpening : afterOpening || previous === ',' || previous.startsWith('//'))
      result += newLine(depth)
    else if (previous === ':' && depth > 0) result += ' '
    else if (!closes && piece !== ':' && piece !== ',') result += text.slice(previousEnd, index)
    if (piece === '{' || piece === '[') depth++
    result += piece
    previous = piece
    previousEnd = index + piece.length
  }
  return result
}

function indentMarkup(text: string, isHtml: boolean): string {
  let depth = 0
  let result = ''
  let content = ''
  let inLeaf = false
  for (const [piece] of text.matchAll(XML_PIECE)) {
    if (!piece.startsWith('<') || piece.startsWith('<![CDATA[')) {
      content += piece
      continue
    }
    const closes = piece.startsWith('</')
    if (closes) depth--
    result += ((closes && inLeaf) || /\S/.test(content) ? content : newLine(depth)) + piece
    inLeaf = /^<[^/!?]/.test(piece) && !piece.endsWith('/>') && !(isHtml && VOID_TAG.test(piece))
    if (inLeaf) depth++
    content = ''
  }
  return (result + content).trim()
}
