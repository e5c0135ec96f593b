import type { ReactNode } from 'react'
import { useAppState } from '../../state/app-state'
import type { DialogRequest } from '../../state/dialogs'
import { HandoffDialog } from '../handoff/handoff-dialog'
import { OpenNoteDialog } from '../handoff/open-note-dialog'
import { OpenResponseDialog } from '../inspector/open-response-dialog'
import { FormatsDialog } from '../login/formats-dialog'
import { Palette } from '../palette/palette'
import { ImportDialog } from '../profiles/import-dialog'
import { ProfileDialog } from '../profiles/profile-dialog'
import { AboutDialog } from '../settings/about-dialog'
import { SettingsDialog } from '../settings/settings-dialog'
import { PastedTokenDialog } from '../token/pasted-token-dialog'
import { TokenContentsDialog } from '../token/token-contents'
import { PassphraseDialog } from '../vault/passphrase-dialog'
import { UnlockDialog } from '../vault/unlock-dialog'
import { ReportDialog } from '../verdict/report-dialog'
import { ConfirmDialog } from './confirm-dialog'

const PLAIN = {
  palette: Palette,
  settings: SettingsDialog,
  passphrase: PassphraseDialog,
  unlock: UnlockDialog,
  'open-response': OpenResponseDialog,
  'open-note': OpenNoteDialog,
  import: ImportDialog,
  about: AboutDialog,
}
const FOR_A_PROFILE = {
  handoff: HandoffDialog,
  'pasted-token': PastedTokenDialog,
  'token-contents': TokenContentsDialog,
  formats: FormatsDialog,
}

export default function Dialogs({ request }: { request: DialogRequest }): ReactNode {
  const { profiles } = useAppState()
  if (request.name === 'confirm') return <ConfirmDialog {...request} />
  if (request.name === 'report') return <ReportDialog {...request} />
  if (!('profileId' in request)) {
    const Plain = PLAIN[request.name]
    return <Plain />
  }
  const profile = profiles.find(({ id }) => id === request.profileId)
  if (request.name === 'profile') return <ProfileDialog profile={profile} {...request} />
  const ForProfile = FOR_A_PROFILE[request.name]
  return profile && <ForProfile profile={profile} />
}
