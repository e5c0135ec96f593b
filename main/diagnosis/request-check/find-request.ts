import { MEGABYTE } from '../../common/limits'
import { UserError } from '../../common/user-error'
import { startsLikeForm } from './form-fields'
import type { Kind } from './pasted-request'

export interface FoundRequest {
  kind: Kind
  /** From the start of the request. A greeting may still follow it. */
  text: string
  linesBefore: number
}

const MAX_BYTES = MEGABYTE
const MAIL_QUOTE = /^(?:> ?){1,9}/
const INTRODUCTION = /^(?!curl)[\p{L}'’, ]{1,80}:\s+(?=\S)/u
const FENCE = /^\s*(?:```|~~~)/
const CURL = /^(?:(?:(?:PS )?[A-Z]:\\[^>]{0,200}>|(?:\S{1,80}\s?)?[$%#]\s|>)\s*)?(?=curl(?:\.exe)?\s)/i
const REQUEST_LINE = /^(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)\s+(?:\/|https?:)/i
const XML_START = /^<(?:\?xml|!|(?:\w+:)?(?:Service|Parameter|Envelope))/i
const URL_START =
  /^[<"'“‘]?(?:URL:)?(?:[a-z]{3,6}:\/\/|\/\w|[\w.-]+(?::\d+)?[/?]|[\w.-]+\.datacookbook\.com)/i

/** Finds the request among whatever a mail or a chat put around it. */
export function findRequest(pasted: string): FoundRequest {
  if (Buffer.byteLength(pasted) > MAX_BYTES) {
    throw new UserError('The text is larger than 1 MB. Paste only the request.')
  }
  const lines = pasted.replace(/\p{Cs}/gu, '\uFFFD').split(/\r{0,2}\n|\r/)
  if (lines.every((line) => !tidy(line))) throw new UserError('There is nothing to check. Paste the request.')

  const found = startOf(lines)
  if (!found) {
    throw new UserError(
      'This does not look like a request. Paste a URL, a form body, request XML, a raw HTTP request or a curl command.',
    )
  }
  const { kind, at } = found
  const isQuoted = MAIL_QUOTE.test(lines[at] ?? '')
  const following = lines.slice(at + 1).map((line) => (isQuoted ? line.replace(MAIL_QUOTE, '') : line))
  const fence = following.findIndex((line) => FENCE.test(line))
  const first = tidy(lines[at] ?? '').replace(CURL, '')
  const text = [first, ...following.slice(0, fence < 0 ? undefined : fence)].join('\n').trimEnd()
  if (kind === 'xml' && /<(?:\w+:)?ServiceResponse|<rss|<html/i.test(text)) {
    throw new UserError('This is an answer from a server, not a request. Paste what the developer sends.')
  }
  return { kind, text, linesBefore: at }
}

/** The lines that a mail program made of one long line, up to the first line of prose. */
export function wrappedLines(text: string): string[] {
  const lines = text.split('\n').map((line) => line.trim())
  const end = lines.findIndex((line, index) => index > 0 && !/[=&]|^\S*[^\s,]$/.test(line))
  return lines.slice(0, end < 0 ? undefined : end)
}

// A link in the mail's own words may come before the command that the mail is about.
function startOf(lines: string[]): { kind: Kind; at: number } | undefined {
  const starts = lines.flatMap((line, at) => {
    const kind = kindOf(tidy(line))
    return kind ? [{ kind, at }] : []
  })
  return starts.find(({ kind }) => kind === 'curl' || kind === 'http') ?? starts[0]
}

function tidy(line: string): string {
  const text = line
    .replace(MAIL_QUOTE, '')
    .replace(/^[\s\p{Cf}]+/u, '')
    .replace(INTRODUCTION, '')
  return /^(`|```)([^`].*)\1$/.exec(text)?.[2] ?? text
}

function kindOf(line: string): Kind | null {
  if (CURL.test(line)) return 'curl'
  if (REQUEST_LINE.test(line)) return 'http'
  if (XML_START.test(line)) return 'xml'
  if (URL_START.test(line)) return 'url'
  return startsLikeForm(line) ? 'form' : null
}
