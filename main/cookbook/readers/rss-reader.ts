import { replaceEach } from '../../common/replace-each'
import { parseCookieString, type CookieFields } from '../cookie-fields'
import { ReadError } from '../read-error'
import { child, children, parseXml, type XmlElement } from '../xml'
import type { Answer } from './answer'

export function readRss(text: string): Answer {
  const channel = child(parseXml(text), 'channel')
  if (!channel) throw new ReadError('The feed has no channel.')
  const description = child(channel, 'description')?.text ?? ''
  const code = /Status\s+Code\s*:\s*([+-]?\d{1,15})/i.exec(description)?.[1]
  const message = /Status\s+Message\s*:([^]*)/i.exec(description)?.[1] ?? ''
  return {
    status: code === undefined ? null : { code: Number(code), message: unwrap(message) },
    cookies: children(channel, 'item').map(readItem),
  }
}

function unwrap(message: string): string {
  return replaceEach(message.trim(), /\s+/g, ([space]) => (space.includes('\n') ? ' ' : space))
}

/** An item that is no cookie, such as a term's definition, yields no fields. */
function readItem(item: XmlElement): CookieFields {
  const fields = parseCookieString(child(item, 'description')?.text ?? '')
  const title = child(item, 'title')?.text.trim()
  return !title || fields.name === title ? fields : {}
}
