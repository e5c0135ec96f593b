import { wrappedLines } from './find-request'
import { startsLikeForm } from './form-fields'
import { splitOnce, type PastedRequest } from './pasted-request'
import { readTarget } from './target'

/** Also takes an address with a form body on the lines below it. */
export function readUrl(text: string): PastedRequest {
  const [address, below] = splitOnce(text, '\n')
  const body = below?.trimStart() ?? ''
  if (!address.includes('?') && /^\w+=/.test(body) && startsLikeForm(body)) {
    return { ...readForm(body), target: readTarget(unwrapped(address), null) }
  }
  const url = unwrapped(wrappedLines(text).join('')).replace(/^URL:/i, '')
  return { method: 'GET', target: readTarget(url, null), headers: null, body: null }
}

/** Also takes one parameter per line, as people list them. */
export function readForm(text: string): PastedRequest {
  const lines = wrappedLines(text)
  const joined = lines.map((line, index) => {
    const lacksSeparator = lines[index - 1]?.endsWith('&') === false
    return lacksSeparator && startsLikeForm(/^\w+=/.exec(line)?.[0] ?? '') ? `&${line}` : line
  })
  return readBody(unwrapped(joined.join('')).replace(/^\?/, ''))
}

export function readBody(body: string): PastedRequest {
  return { method: 'POST', target: null, headers: null, body }
}

function unwrapped(text: string): string {
  if (!/^[<"'“‘]/.test(text)) return text
  const end = Math.max(...['>', '"', "'", '”', '’'].map((mark) => text.lastIndexOf(mark)))
  return text.slice(1, end > 0 ? end : undefined)
}
