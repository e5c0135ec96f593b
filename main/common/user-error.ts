/** A problem that the user can fix. Its message is shown as it is, so it never holds a secret. */
export class UserError extends Error {}

export function errorCode(error: unknown): string | null {
  const code = (error as { code?: unknown } | null)?.code
  return typeof code === 'string' ? code : null
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
