import { execFile } from 'node:child_process'
import { existsSync } from 'node:fs'
import { promisify } from 'node:util'

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000

export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env
  return process.platform === 'darwin' || process.platform === 'win32'
    ? !SSH_CONNECTION
    : Boolean(DISPLAY) || Boolean(WAYLAND_DISPLAY)
}

/**
 * The path of Electron's binary, or null if it cannot be had. Its package downloads it when first loaded, so
 * that happens in a child process, where a failure's stack trace stays out of sight.
 */
export async function findElectron(packageRoot: string): Promise<string | null> {
  try {
    const { stdout } = await promisify(execFile)(process.execPath, ['--print', 'require("electron")'], {
      cwd: packageRoot,
      env: { ELECTRON_GET_USE_PROXY: 'true', ...process.env },
      timeout: DOWNLOAD_TIMEOUT_MS,
    })
    const binary = stdout.trim().split('\n').at(-1) ?? ''
    return existsSync(binary) ? binary : null
  } catch {
    return null
  }
}
