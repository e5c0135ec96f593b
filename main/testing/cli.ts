import { execFile } from 'node:child_process'
import path from 'node:path'

export const CLI = path.join(import.meta.dirname, '../../out/main/cli.cjs')

/** Runs the built command line, under the heap that the limits are stated for. */
export function cli(args: string[], { input = '' as string | Buffer, env = {} } = {}) {
  return new Promise<{ status: number | null; stdout: string; stderr: string; json: () => object }>(
    (resolve) => {
      const options = { env: { ...process.env, COOKBOOK_PASSWORD: undefined, ...env }, maxBuffer: 2 ** 28 }
      const child = execFile(
        process.execPath,
        ['--max-old-space-size=512', CLI, ...args],
        options,
        (_, stdout, stderr) =>
          resolve({ status: child.exitCode, stdout, stderr, json: () => JSON.parse(stdout) }),
      )
      child.stdin!.on('error', () => undefined).end(input)
    },
  )
}
