import { quoteForSh } from '../common/shell-quote'
import type { Attempt } from './attempt'

/** After a success here, the command that makes the same check on the server that fails, by that server's own route. */
export function repeatCommand({ verdict, origin, user, options }: Attempt): string | null {
  if (!verdict.ok || !origin || !options) return null
  const isJson = options.format === 'json'
  const flags = {
    '--user': user,
    '--format': options.format,
    '--style': options.style,
    '--json-function': isJson && options.jsonFunction,
    '--json-variable': isJson && options.jsonVariable,
  }
  const words = Object.entries(flags).flatMap(([flag, value]) => (value ? [flag, value] : []))
  return ['cookbook-console', 'diagnose', origin, ...words].map(quoteForSh).join(' ')
}
