import { createHash } from 'node:crypto'
import { percentDecode, type CookiePair } from './cookie-header'

/** Names a token without giving it away. It is the same for either encoding. */
export function fingerprint(cookies: CookiePair[]): string {
  const values = cookies.map(({ value }) => percentDecode(value))
  return createHash('sha256').update(values.join('\n')).digest('hex').slice(0, 12)
}
