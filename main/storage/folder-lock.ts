import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { mkdirSync, realpathSync, rmSync } from 'node:fs'
import net from 'node:net'
import os from 'node:os'
import path from 'node:path'
import { errorCode, UserError } from '../common/user-error'

// On Linux, TMPDIR may differ between two instances of one user.
const SOCKET_FOLDER = process.platform === 'linux' ? '/tmp' : os.tmpdir()

/**
 * Keeps a second instance out of a data folder. The lock is a listening socket: unlike a lock file it ends
 * with a killed process, and needs no write access to the folder. Returns the way to release it.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  const name = `cookbook-console-${createHash('sha256').update(canonical(folder)).digest('hex').slice(0, 16)}`
  const address =
    process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : path.join(SOCKET_FOLDER, `${name}.sock`)
  const server = net.createServer((socket) => socket.destroy()).unref()
  try {
    await once(server.listen(address), 'listening')
  } catch (error) {
    if (errorCode(error) !== 'EADDRINUSE') throw error
    if (await isAnswering(address)) {
      throw new UserError(
        `Cookbook Console is already running with the data folder ${folder}. Use that one, close it, or set COOKBOOK_CONSOLE_DATA to another folder.`,
      )
    }
    rmSync(address, { force: true })
    await once(server.listen(address), 'listening')
  }
  return () => server.close()
}

function canonical(folder: string): string {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    return realpathSync(folder)
  } catch {
    return path.resolve(folder) // Opening the settings explains the problem.
  }
}

async function isAnswering(address: string): Promise<boolean> {
  const socket = net.connect(address)
  try {
    await once(socket, 'connect')
    return true
  } catch {
    return false
  } finally {
    socket.destroy()
  }
}
