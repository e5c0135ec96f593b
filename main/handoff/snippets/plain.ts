import type { Snippet } from './snippet'

export const value: Snippet = {
  withToken: ({ issued }) =>
    issued
      .map((cookie) => (issued.length === 1 ? cookie.value : `${cookie.name}=${cookie.value}`))
      .join('\n'),
}

export const header: Snippet = {
  withToken: ({ cookieHeader }) => `Cookie: ${cookieHeader}`,
}
