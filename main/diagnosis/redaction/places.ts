/** Where secrets stand in a body or a request, for those that we were not told. Group 1 of each is the secret. */

const PASSWORD_NAME = '(?:pw|password|passwd)'
const PLAIN_PARAMETER = '(?:un|requestType|outputFormat|jsonFunction|jsonVariable|lookup|search)'
const GAP = String.raw`\s{0,200}`
const ELEMENT_TEXT = String.raw`(<!\[CDATA\[[^]*?(?:\]\]>\s{0,200}(?=<\/)|$)|[^]*?(?=<\/|$))`
const SCRIPT_VALUE = String.raw`(?:"|'|)((?<=")[^"\\]*(?:\\[^][^"\\]*){0,9999}|(?<=')[^'\\]*(?:\\[^][^'\\]*){0,9999}|[\w+.-]+)`

const open = (name: string): string => String.raw`<(?:\w{1,20}:)?${name}(?:\s[^<>]{0,200})?(?<!\/)>`
const key = (name: string): string => String.raw`\b${name}["']?${GAP}(?::|=>)${GAP}`
const xmlName = (name: string): string => String.raw`>${GAP}${name}${GAP}<\/name>${GAP}`
const scriptName = (name: string): string => String.raw`["']${name}["']${GAP},${GAP}["']?`
const compile = (sources: string[]): RegExp[] => sources.map((source) => new RegExp(source, 'dgi'))

export const PASSWORD_PLACES = compile([
  xmlName(PASSWORD_NAME) + open('value') + ELEMENT_TEXT,
  scriptName(PASSWORD_NAME) + key('value') + SCRIPT_VALUE,
  open(PASSWORD_NAME) + ELEMENT_TEXT,
  key(PASSWORD_NAME) + `(?=["'\\d])` + SCRIPT_VALUE,
  String.raw`\b${PASSWORD_NAME}=(?!["'])([^&\s<"]+)`,
  String.raw`\b${PASSWORD_NAME}(?:["']\s[^<>]{0,100}?\bvalue)?=["']([^"]*)`,
  String.raw`\b${PASSWORD_NAME}&quot;${GAP}(?::|=&gt;)${GAP}&quot;(.*?)(?:(?<!\\)&quot;|$|\n)`,
  String.raw`&gt;${PASSWORD_NAME}&lt;\/name&gt;${GAP}&lt;value&gt;([^]*?)(?:&lt;\/|$)`,
  String.raw`(?:%3F|%26)${PASSWORD_NAME}%3D([^&\s<"]*?)(?=%26|[&\s<"]|$)`,
])

export const TOKEN_PLACES = compile([
  `${open('value')}(?<!${xmlName(PLAIN_PARAMETER)}${open('value')})${ELEMENT_TEXT}`,
  `${key('value')}(?<!${scriptName(PLAIN_PARAMETER)}${key('value')})${SCRIPT_VALUE}`,
  String.raw`DC_Cookie_Value[^<>]{0,200}>${ELEMENT_TEXT}`,
  String.raw`<description>${GAP}(?:<!\[CDATA\[${GAP})?[^\s=<>;]{1,200}=([^;<]*?)(?=[;<]|\]\]>|$)`,
  String.raw`\bset-cookie: *[^\s=;]{1,200}=([^;\r\n<]+)`,
  String.raw`(?<![\w-])cookie: *[^\s=;]{1,200}=([^\r\n<]+)`,
  String.raw`(?:session|sessionid|token|ticket)=(?!["'])([^;&\s<"'\]]+)`,
  String.raw`authorization["']?(?::|=>) *["']?\w{1,20} +([\w+/=.-]+)`,
]).concat(
  // Every Rails 2 cookie starts with these letters: the base64 of Marshal's version number.
  /(BAh[\w+/=%\\-]{16,}(?:\r?\n[ \t>]{0,40}[\w+/=%\\-]{8,}){0,999})/dg,
)
