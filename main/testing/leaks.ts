import { readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'

export function filesIn(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath ?? entry.path, entry.name))
}

export function snapshot(folder: string) {
  return Object.fromEntries(
    filesIn(folder).map((file) => [path.relative(folder, file), readFileSync(file, 'base64')]),
  )
}

function encodings(secret: string) {
  const bytes = Buffer.from(secret)
  // Base64 spells the same bytes in three ways, by where they start.
  const base64 = [0, 1, 2].map((skip) => bytes.subarray(skip).toString('base64').slice(0, -4))
  const texts = [
    secret,
    encodeURIComponent(secret),
    JSON.stringify(secret).slice(1, -1),
    bytes.toString('hex'),
    ...base64,
  ]
  return texts
    .filter((text) => text.length >= 8)
    .flatMap((text) => [Buffer.from(text), Buffer.from(text, 'utf16le')])
}

/** The files that hold any of the secrets, or the signature of a token, in any encoding. */
export function filesHolding(folder: string, secrets: string[]) {
  const needles = secrets
    .flatMap((secret) => [secret, ...(/--([0-9a-f]{40})$/.exec(secret)?.slice(1) ?? [])])
    .flatMap(encodings)
  return filesIn(folder).filter((file) => {
    const content = readFileSync(file)
    return needles.some((needle) => content.includes(needle))
  })
}
