import { decodeWindows1252 } from '../../common/decode-text'

const ENTITY_NAMES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' }
const CONTROL_ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\b': 'b', '\f': 'f' }

// An escape may itself have been escaped, as when an error page quotes a request.
const AMPERSAND = String.raw`(?:&(?:amp;|#38;)*|%26|\\u0026)`
const PERCENT = '%(?:25)*'

const ESCAPED_ALPHANUMERIC =
  /(?:%(?:25)*|#x0*|u00)(?:3\d|[46][1-9a-f]|[57][0-9a])|#0*(?:4[89]|5[0-7]|6[5-9]|[78]\d|9[07-9]|1[01]\d|12[0-2]);/i

/** Hardly any encoder does, and a pattern that allows for it takes longer to compile than a login takes. */
export function escapesAlphanumerics(text: string): boolean {
  return ESCAPED_ALPHANUMERIC.test(text)
}

/** Matches a secret however each of its characters is written: raw, percent-encoded, or XML- or JSON-escaped. */
export function anySpelling(secret: string, evenAlphanumerics: boolean): RegExp {
  const spell = (character: string, spareBackslashes: number): string =>
    !evenAlphanumerics && /[a-z0-9]/i.test(character) ? character : spellings(character, spareBackslashes)
  const source = secret.replace(/(\\+)([^]?)|[^]/gu, (character, run?: string, next?: string) =>
    run ? backslashes(run.length) + (next ? spell(next, 0) : '') : spell(character, 3),
  )
  // A very short secret would otherwise turn up inside every other word.
  return new RegExp(secret.length < 4 ? `(?<![a-z0-9])${source}(?![a-z0-9])` : source, 'gi')
}

/**
 * A run of backslashes also takes in those that escape what follows it. Were there two ways to share them out,
 * a failing match would take exponential time.
 */
function backslashes(count: number): string {
  const escaped = String.raw`(?:\\\\?(?:u00|x)5c|${AMPERSAND}(?:#0*92|#x0*5c|bsol);|%255c)`
  return String.raw`(?:(?:\\|%5c){${count},${count * 4 + 4}}|${escaped}{${count},${count * 2}})`
}

function spellings(character: string, spareBackslashes: number): string {
  const point = character.codePointAt(0) ?? 0
  const bytes = Buffer.from(character)
  const utf8 = [...bytes].map((byte) => hex(byte, 2))
  const backslash = String.raw`\\{1,${spareBackslashes + 1}}`
  const escapes = [
    character
      .split('')
      .map((unit) => `${backslash}u${hex(unit.charCodeAt(0), 4)}`)
      .join(''),
  ]
  const forms = [
    utf8.map((byte) => PERCENT + byte).join(''),
    `${AMPERSAND}#(?:0*${point}|x0*${hex(point, 1)});`,
  ]
  if (/[a-z0-9]/i.test(character)) return `(?:${[...escapes, ...forms, character].join('|')})`

  escapes.push(utf8.map((byte) => `${backslash}x${byte}`).join(''))
  const letter = CONTROL_ESCAPES[character]
  if (letter) escapes.push(backslash + letter)
  forms.push(`${AMPERSAND}${ENTITY_NAMES[character] ?? '(?!amp;)[a-z0-9]{2,8}'};`)
  if (point > 0x7f)
    forms.push(
      ...new Set([bytes.toString('latin1'), decodeWindows1252(bytes)].map(literal)),
      PERCENT + hex(point, 2),
    )
  if (character === ' ') forms.push(String.raw`\+`, `${PERCENT}2b`)
  if (character === '+') forms.push(' ')
  if (character === '>') forms.push(String.raw`\]\]><!\[CDATA\[>`)
  const escaped = spareBackslashes > 0 ? String.raw`(?:\\|%5c){0,${spareBackslashes}}` : ''
  return `(?:${escapes.join('|')}|${escaped}(?:${[...forms, literal(character)].join('|')}))`
}

function hex(number: number, digits: number): string {
  return number.toString(16).padStart(digits, '0')
}

function literal(text: string): string {
  return text.replace(/[^a-z0-9]/gi, (unit) => `\\u${hex(unit.charCodeAt(0), 4)}`)
}
