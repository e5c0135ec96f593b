import { decodeWindows1252 } from '../../common/decode-text'

const ENTITY_NAMES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' }
const CONTROL_ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\b': 'b', '\f': 'f' }

// An escape may itself have been escaped, as when an error page quotes a request.
const AMPERSAND = String.raw`(?:&(?:amp;|#38;)*|%26|\\u0026)`
const PERCENT = '%(?:25)*'
const BACKSLASH = String.raw`\\{1,4}`

/** Matches a secret however each of its characters is written: raw, percent-encoded, or XML- or JSON-escaped. */
export function anySpelling(secret: string): RegExp {
  const source = Array.from(secret, spellings).join('')
  // A very short secret would otherwise turn up inside every other word.
  return new RegExp(secret.length < 4 ? `(?<![a-z0-9])${source}(?![a-z0-9])` : source, 'gi')
}

function spellings(character: string): string {
  const point = character.codePointAt(0) ?? 0
  const bytes = Buffer.from(character)
  const utf8 = [...bytes].map((byte) => hex(byte, 2))
  const units = character.split('').map((unit) => hex(unit.charCodeAt(0), 4))
  const forms = [
    utf8.map((byte) => PERCENT + byte).join(''),
    `${AMPERSAND}#(?:0*${point}|x0*${hex(point, 1)});`,
    units.map((unit) => `${BACKSLASH}u${unit}`).join(''),
  ]
  if (!/[a-z0-9]/i.test(character)) {
    forms.push(
      `${AMPERSAND}${ENTITY_NAMES[character] ?? '[a-z0-9]{2,8}'};`,
      utf8.map((byte) => `${BACKSLASH}x${byte}`).join(''),
      BACKSLASH + (CONTROL_ESCAPES[character] ?? literal(character)),
    )
  }
  if (point > 0x7f) {
    forms.push(literal(bytes.toString('latin1')), literal(decodeWindows1252(bytes)), PERCENT + hex(point, 2))
  }
  if (character === ' ') forms.push(String.raw`\+`, `${PERCENT}2b`)
  if (character === '+') forms.push(' ')
  if (character === '>') forms.push(String.raw`\]\]><!\[CDATA\[>`)
  return `(?:${[...forms, literal(character)].join('|')})`
}

function hex(number: number, digits: number): string {
  return number.toString(16).padStart(digits, '0')
}

function literal(text: string): string {
  return text.replace(/[^a-z0-9]/gi, (unit) => `\\u${hex(unit.charCodeAt(0), 4)}`)
}
