import type { Cookie, Format, Status } from './protocol'

/** What a body turned out to be. */
export type Reading =
  | { kind: 'answer'; format: Format; status: Status | null; cookies: Cookie[]; unusableCookies: number }
  | { kind: 'empty' }
  | { kind: 'web-page'; title: string; hasPasswordField: boolean }
  | { kind: 'malformed'; format: Format | null; reason: string; line: number; column: number }

export function cookiesOf(reading: Reading | null): Cookie[] {
  return reading?.kind === 'answer' ? reading.cookies : []
}

export function statusOf(reading: Reading | null): Status | null {
  return reading?.kind === 'answer' ? reading.status : null
}

export function formatOf(reading: Reading | null): Format | null {
  return reading && 'format' in reading ? reading.format : null
}
