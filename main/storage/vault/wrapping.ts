import { randomBytes, scrypt } from 'node:crypto'
import { UserError } from '../../common/user-error'
import { MIN_PASSPHRASE_LENGTH } from '../model'
import { decrypt, encrypt, KEY_BYTES } from './cipher'
import type { WrappedKey } from './key-file'

export interface Keyring {
  /** Null where there is no real keyring. */
  encrypt(text: string): Promise<Buffer | null>
  decrypt(sealed: Buffer): Promise<{ result: string; shouldReEncrypt: boolean }>
}

const LABEL = 'data key'
const COST_LOG2 = 17

export async function wrapWithKeyring(key: Buffer, keyring: Keyring | null): Promise<WrappedKey | null> {
  const sealed = await keyring?.encrypt(key.toString('base64')).catch(() => null)
  return sealed ? { protection: 'keyring', key: sealed.toString('base64') } : null
}

export async function unwrapWithKeyring(
  wrapped: WrappedKey,
  keyring: Keyring | null,
): Promise<{ key: Buffer; isStale: boolean } | null> {
  const opened = await keyring?.decrypt(Buffer.from(wrapped.key, 'base64')).catch(() => null)
  const key = Buffer.from(opened?.result ?? '', 'base64')
  return opened && key.length === KEY_BYTES ? { key, isStale: opened.shouldReEncrypt } : null
}

export async function wrapWithPassphrase(key: Buffer, passphrase: string): Promise<WrappedKey> {
  if (passphrase.length < MIN_PASSPHRASE_LENGTH) {
    throw new UserError(`Use a passphrase of at least ${MIN_PASSPHRASE_LENGTH} characters.`)
  }
  const salt = randomBytes(16).toString('base64')
  const sealed = encrypt(await derive(passphrase, salt, COST_LOG2), LABEL, key)
  return { protection: 'passphrase', key: sealed.toString('base64'), salt, costLog2: COST_LOG2 }
}

export async function unwrapWithPassphrase(
  wrapped: WrappedKey & { protection: 'passphrase' },
  passphrase: string,
): Promise<Buffer> {
  const key = decrypt(
    await derive(passphrase, wrapped.salt, wrapped.costLog2),
    LABEL,
    Buffer.from(wrapped.key, 'base64'),
  )
  if (!key)
    throw new UserError('That is not the passphrase. Check Caps Lock and try again; nothing was changed.')
  return key
}

function derive(passphrase: string, salt: string, costLog2: number): Promise<Buffer> {
  const options = { N: 2 ** costLog2, r: 8, p: 1, maxmem: 2 ** (costLog2 + 11) }
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they spell an accented letter.
    scrypt(passphrase.normalize('NFC'), Buffer.from(salt, 'base64'), KEY_BYTES, options, (error, key) =>
      error ? reject(error) : resolve(key),
    )
  })
}
