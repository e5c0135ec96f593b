import { UserError } from '../../common/user-error'
import type { Context, Handlers } from '../context'

export const vaultHandlers = {
  unlock: (context, { passphrase }) => changeVault(context, () => context.storage.unlock(passphrase)),

  setPassphrase: (context, { current, next }) =>
    changeVault(context, () => context.storage.setPassphrase(current, next)),

  retryStorage: (context) => changeVault(context, () => context.storage.retry()),

  startNewVault: (context) => changeVault(context, () => context.storage.startNewVault()),

  async lock(context) {
    if (!context.storage.vault.isOpen) throw new UserError('There is no open vault to lock.')
    await dropSecretsInUse(context)
    context.storage.lock()
    context.history.revision++
  },

  async eraseEverything(context) {
    await dropSecretsInUse(context)
    context.view = null
    await changeVault(context, () => context.storage.erase())
  },
} satisfies Partial<Handlers>

/** What the history shows depends on whether the vault is open. */
async function changeVault({ history }: Context, change: () => Promise<void>): Promise<void> {
  await change()
  history.revision++
}

async function dropSecretsInUse({ activities, attempts, profiles }: Context): Promise<void> {
  await activities.stopAll()
  attempts.forgetOriginals()
  profiles.settleDeletion(false)
}
