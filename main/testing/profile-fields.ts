import { DEFAULT_OPTIONS } from '../cookbook/protocol'
import { PRACTICE_ACCOUNT } from '../practice/catalog'

export function profileFields({ origin, ca = '' }: { origin: string; ca?: string }, changes = {}) {
  return {
    name: 'campus',
    origin,
    user: PRACTICE_ACCOUNT.user,
    options: DEFAULT_OPTIONS,
    extraCa: ca,
    proxy: { mode: 'none', address: '', user: '' },
    timeoutSeconds: null,
    keepTokens: false,
    ...changes,
  }
}
