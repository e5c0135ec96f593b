/** @typedef {NonNullable<import('electron-builder').Configuration['electronFuses']>} FuseOptions */

/**
 * Switches burnt into the packaged binary. Without them, any local program could run its own code under the
 * app's name, and so with its access to the keyring.
 *
 * @satisfies {Required<Omit<FuseOptions, 'resetAdHocDarwinSignature'>>}
 */
export const FUSES = {
  runAsNode: false,
  enableCookieEncryption: true,
  enableNodeOptionsEnvironmentVariable: false,
  enableNodeCliInspectArguments: false,
  enableEmbeddedAsarIntegrityValidation: true,
  onlyLoadAppFromAsar: true,
  // On, it needs a snapshot file that the app does not have.
  loadBrowserProcessSpecificV8Snapshot: false,
  grantFileProtocolExtraPrivileges: false,
}
