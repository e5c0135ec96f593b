/** Where a secret stands in a body, for those that we were not told. Group 1 of the pattern is the secret. */
export interface Place {
  /** A pattern is compiled and run only for a text that holds all of these, in any letter case. */
  clues: string[]
  pattern: RegExp
}

const PLAIN_PARAMETER = '(?:un|requestType|outputFormat|jsonFunction|jsonVariable|lookup|search)'
const GAP = String.raw`\s{0,200}`
const ELEMENT_TEXT = String.raw`(<!\[CDATA\[[^]*?(?:\]\]>\s{0,200}(?=<\/)|$)|[^]*?(?=<\/|$))`
const SCRIPT_VALUE = String.raw`(?:"|'|)((?<=")[^"\\]*(?:\\[^][^"\\]*){0,9999}|(?<=')[^'\\]*(?:\\[^][^'\\]*){0,9999}|[\w+.-]+)`

const open = (name: string): string => String.raw`<(?:\w{1,20}:)?${name}(?:\s[^<>]{0,200})?(?<!\/)>`
const key = (name: string): string => String.raw`\b${name}["']?${GAP}(?::|=>)${GAP}`
const xmlName = (name: string): string => String.raw`>${GAP}${name}${GAP}<\/name>${GAP}`
const scriptName = (name: string): string => String.raw`["']${name}["']${GAP},${GAP}["']?`
const place = (clues: string[], source: string, flags = 'i'): Place => ({
  clues,
  pattern: new RegExp(source, `dg${flags}`),
})

export const PASSWORD_PLACES = ['pw', 'password', 'passwd'].flatMap((name) => [
  place([name, '</name>'], xmlName(name) + open('value') + ELEMENT_TEXT),
  place([name, 'value'], scriptName(name) + key('value') + SCRIPT_VALUE),
  place([name, '<'], open(name) + ELEMENT_TEXT),
  place([name], `${key(name)}(?=["'\\d])${SCRIPT_VALUE}`),
  place([`${name}=`], String.raw`\b${name}=(?!["'])([^&\s<"]+)`),
  place([name, '='], String.raw`\b${name}(?:["']\s[^<>]{0,100}?\bvalue)?=["']([^"]*)`),
  place(
    [`${name}&quot;`],
    String.raw`\b${name}&quot;${GAP}(?::|=&gt;)${GAP}&quot;(.*?)(?:(?<!\\)&quot;|$|\n)`,
  ),
  place([`${name}&lt;`], String.raw`&gt;${name}&lt;\/name&gt;${GAP}&lt;value&gt;([^]*?)(?:&lt;\/|$)`),
  place([`${name}%3d`], String.raw`(?:%3F|%26)${name}%3D([^&\s<"]*?)(?=%26|[&\s<"]|$)`),
])

export const TOKEN_PLACES = [
  place(['value', '<'], `${open('value')}(?<!${xmlName(PLAIN_PARAMETER)}${open('value')})${ELEMENT_TEXT}`),
  place(['value'], `${key('value')}(?<!${scriptName(PLAIN_PARAMETER)}${key('value')})${SCRIPT_VALUE}`),
  place(['dc_cookie_value'], String.raw`DC_Cookie_Value[^<>]{0,200}>${ELEMENT_TEXT}`),
  place(
    ['<description>'],
    String.raw`<description>${GAP}(?:<!\[CDATA\[${GAP})?[^\s=<>;]{1,200}=([^;<]*?)(?=[;<]|\]\]>|$)`,
  ),
  place(['set-cookie:'], String.raw`\bset-cookie: *[^\s=;]{1,200}=([^;\r\n<]+)`),
  place(['cookie:'], String.raw`(?<![\w-])cookie: *[^\s=;]{1,200}=([^\r\n<]+)`),
  ...['session=', 'sessionid=', 'token=', 'ticket='].map((name) =>
    place([name], String.raw`${name}(?!["'])([^;&\s<"'\]]+)`),
  ),
  place(['authorization'], String.raw`authorization["']?(?::|=>) *["']?\w{1,20} +([\w+/=.-]+)`),
  // Every Rails 2 cookie starts with these letters: the base64 of Marshal's version number.
  place(['bah'], String.raw`(BAh[\w+/=%\\-]{16,}(?:\r?\n[ \t>]{0,40}[\w+/=%\\-]{8,}){0,999})`, ''),
]

export function patternsFor(text: string, places: Place[]): RegExp[] {
  const lowered = text.toLowerCase()
  return places
    .filter(({ clues }) => clues.every((clue) => lowered.includes(clue)))
    .map(({ pattern }) => pattern)
}
