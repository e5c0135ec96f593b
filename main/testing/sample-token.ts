import type { Encoding, Token } from '../cookbook/token'

/** `accepted` is the encoding that the server took, or null for no verdict. */
export function sampleToken(
  values: Record<string, string>,
  accepted: Encoding | null = null,
  overrides: Partial<Token> = {},
): Token {
  const attributes = { domain: 'other.local', path: '/', secure: false, expires: null, expiresAsSent: null }
  return {
    origin: 'https://campus.example',
    user: 'api_user',
    cookies: Object.entries(values).map(([name, value]) => ({ name, value, ...attributes })),
    issuedAt: '2024-05-01T10:00:00.000Z',
    check: accepted && { outcome: 'accepted', encoding: accepted, at: '2024-05-01T10:00:01.000Z', steps: [] },
    ...overrides,
  }
}
