import { app, session, type Session } from 'electron'
import { APP_URL } from './app-protocol'

export function lockDownWebContents(): void {
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-navigate', (event) => event.preventDefault())
    contents.on('will-frame-navigate', (event) => event.preventDefault())
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp')
  })
}

/** The window's session: held in memory, so that Chromium writes nothing that it shows, and with no network. */
export function createWindowSession(): Session {
  const isolated = session.fromPartition('window')
  isolated.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !url.startsWith(APP_URL) }))
  isolated.setPermissionRequestHandler((_contents, _permission, decide) => decide(false))
  isolated.setPermissionCheckHandler(() => false)
  isolated.on('will-download', (event) => event.preventDefault())
  // The spell checker would fetch its dictionaries from the internet.
  isolated.setSpellCheckerLanguages([])
  isolated.setSpellCheckerEnabled(false)
  return isolated
}
