import { safeStorage } from 'electron'
import type { Keyring } from '../../storage/vault/wrapping'

export const systemKeyring: Keyring = {
  async encrypt(text) {
    if (!(await safeStorage.isAsyncEncryptionAvailable())) return null
    const sealed = await safeStorage.encryptStringAsync(text)
    return usesBuiltInKey(sealed) ? null : sealed
  },
  decrypt: (sealed) => safeStorage.decryptStringAsync(sealed),
}

/** Without a keyring, Linux reports encryption as available and uses a key that everyone knows. */
function usesBuiltInKey(sealed: Buffer): boolean {
  if (process.platform !== 'linux') return false
  return safeStorage.getSelectedStorageBackend() === 'basic_text' || sealed.toString('latin1', 0, 3) === 'v10'
}
