import { MASK } from '../../common/mask'
import { finding, type Finding } from '../findings'
import { hasPath } from './identify-service'
import { buriesSecret } from './parameters'
import type { Target } from './pasted-request'
import type { Reading } from './reading'

export function addressMistakes({ target, service, parameters }: Reading): Finding[] {
  if (!target) return []
  const mistakes: Finding[] = []
  if (target.scheme === 'http' || target.scheme === 'other') {
    const summary = 'The request does not use https://, and the service works over HTTPS only.'
    mistakes.push(finding('not-https', { summary, evidence: [`It goes to ${showableUrl(target)}`] }))
  }
  if (target.lacksQuestionMark) {
    mistakes.push(
      finding('wrong-path', {
        summary: 'The parameters are read as a part of the path, because no ? comes before them.',
        evidence: [`An & follows ${showableUrl(target)}`],
        advice: 'Change the first & in the URL to a ?.',
      }),
    )
  }
  if (target.path !== null && !hasPath(service, target.path)) {
    mistakes.push(
      finding('wrong-path', {
        summary: `The path of ${service.requestType} is ${service.path}.`,
        evidence: [`The request goes to ${showablePath(target.path)}`],
        ...(service.isLogin ? {} : { advice: 'Use that path, as the corrected request does.' }),
      }),
    )
  }
  const inUrl = parameters.filter(({ place }) => place === 'URL')
  if (
    target.hasPassword ||
    inUrl.some(({ role, value }) => (role === 'pw' ? value : role === 'un' && buriesSecret(value)))
  ) {
    const place = target.hasPassword ? `Before the host: ${MASK}@` : `In the URL: pw=${MASK}`
    mistakes.push(finding('password-in-url', { evidence: [place] }))
  }
  return mistakes
}

/** Without the query, and with … for what the paste does not tell. */
export function showableUrl({ scheme, host, path }: Target): string {
  const start = scheme === 'other' ? '…' : (scheme ?? 'https')
  return `${start}://${host ?? '…'}${path === null ? '/…' : showablePath(path)}`
}

// Whatever follows an odd character is likely a query that lost its ?, and so may hold the password.
function showablePath(path: string): string {
  const plain = /^(?:[\w./ -]|%20){0,200}/.exec(path)?.[0] ?? ''
  return plain === path ? path : plain + MASK
}
