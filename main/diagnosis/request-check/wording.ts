import type { ReceivedValue, RequestCheck } from './types'

export function requestHeadline({ ok, findings }: RequestCheck): string {
  if (ok) return 'The request has no mistake that would make it fail.'
  const mistakes = findings.filter(({ severity }) => severity === 'error').length
  return `The request has ${mistakes === 1 ? 'one mistake' : `${mistakes} mistakes`}.`
}

export function receivedValues({ received: { parameters, cookies } }: RequestCheck): ReceivedValue[] {
  return [...parameters, ...cookies.map((cookie) => ({ ...cookie, name: `Cookie ${cookie.name}` }))]
}
