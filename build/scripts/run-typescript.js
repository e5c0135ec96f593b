// Runs a TypeScript file on any Node version that the project supports.
import path from 'node:path'
import { runnerImport } from 'vite'

await runnerImport(path.resolve(process.argv[2] ?? ''), { logLevel: 'warn' })
