import { writeFile } from 'node:fs/promises'
import { dialog, type BrowserWindow } from 'electron'
import { errorCode, UserError } from '../../common/user-error'
import type { Delivery } from '../../contract/views'

/** The path comes from the system's dialog, never from the renderer. */
export async function saveFile(
  window: BrowserWindow,
  fileName: string,
  content: Uint8Array | string,
): Promise<Delivery> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: fileName,
    properties: ['showOverwriteConfirmation'],
  })
  if (canceled) return { done: false }
  try {
    await writeFile(filePath, content, { mode: 0o600 })
  } catch (error) {
    throw new UserError(
      `${filePath} could not be written (${errorCode(error) ?? 'unknown error'}). Choose another place.`,
    )
  }
  return { done: true }
}
