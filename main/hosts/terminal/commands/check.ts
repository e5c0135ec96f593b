import { decodeText } from '../../../common/decode-text'
import { checkRequest } from '../../../diagnosis/request-check/check-request'
import type { RequestCheck } from '../../../diagnosis/request-check/types'
import { readInput } from '../files'
import { describeFinding, exitStatus, printJson, printResult } from '../output'

export async function run(file: string, flags: { json?: boolean }): Promise<number> {
  const check = checkRequest(decodeText(await readInput(file)).text)
  const { ok, kind, service, findings, received, corrected } = check
  const cause = findings.find(({ severity }) => severity === 'error')?.id ?? null
  if (flags.json)
    printJson({
      ok,
      cause,
      format: null,
      status: null,
      cookies: [],
      findings,
      kind,
      service,
      received,
      corrected,
    })
  else printResult(describe(check))
  return exitStatus(check)
}

function describe({ ok, findings, received, corrected }: RequestCheck): string {
  const values = [
    ...received.parameters,
    ...received.cookies.map((cookie) => ({ ...cookie, name: `cookie ${cookie.name}` })),
  ]
  return [
    ok ? '✓ The request has no mistake that would make it fail.' : '✗ The request has mistakes.',
    ...findings.map(describeFinding),
    [
      `The server would receive: ${received.method} ${received.url ?? ''}`,
      ...values.map(({ name, value, note }) => `  ${name} = ${value}${note ? `   (${note})` : ''}`),
    ].join('\n'),
    ...(findings.length > 0 ? [`Corrected:\n${corrected.replaceAll('\r\n', '\n')}`] : []),
  ].join('\n\n')
}
