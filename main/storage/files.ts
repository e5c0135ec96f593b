import { createHash } from 'node:crypto'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { mkdir, open, rename, rm } from 'node:fs/promises'
import path from 'node:path'

export const SET_ASIDE = 'set-aside'
export const UNFINISHED = '.unfinished'

/** A crash at any moment leaves the old file or the new one, never a part. */
export async function writeAtomically(file: string, content: Uint8Array | string): Promise<void> {
  await mkdir(path.dirname(file), { recursive: true, mode: 0o700 })
  const draft = file + UNFINISHED
  try {
    const handle = await open(draft, 'w', 0o600)
    try {
      await handle.writeFile(content)
      await handle.sync()
    } finally {
      await handle.close()
    }
    await rename(draft, file)
  } catch (error) {
    await rm(draft, { force: true })
    throw error
  }
}

/** Keeps a copy of what cannot be read. It is named by its content, so doing this twice makes one copy. */
export function setAside(dataFolder: string, file: string): string {
  const content = readFileSync(file)
  const digest = createHash('sha256').update(content).digest('hex').slice(0, 8)
  const copy = path.join(dataFolder, SET_ASIDE, `${digest}-${path.basename(file)}`)
  mkdirSync(path.dirname(copy), { recursive: true, mode: 0o700 })
  writeFileSync(copy, content, { mode: 0o600, flush: true })
  return copy
}
