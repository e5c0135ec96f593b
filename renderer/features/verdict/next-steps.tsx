import { GitCompare, Pencil, RotateCw } from 'lucide-react'
import type { ReactNode } from 'react'
import type { AttemptView } from '../../../main/contract'
import { openDialog } from '../../state/dialogs'
import { go, view as currentView } from '../../state/view'
import { Button } from '../../ui/button'
import { profileToResend, sendAgain } from '../login/log-in'

export function NextSteps({ view: { summary, attempt } }: { view: AttemptView }): ReactNode {
  const { id, profileId, cause, options, practice } = summary
  if (profileId === null) return null
  const canResend = profileToResend(summary) !== undefined
  const lacksReason = cause === 'login-rejected' && !attempt.status && options?.format !== 'xml'
  const isSetting = /^(proxy-|certificate-untrusted|host-not-found|not-tls|redirected)/.test(cause ?? '')
  return (
    <div className="row">
      {lacksReason && canResend && (
        <Button icon={RotateCw} onClick={() => sendAgain(summary, { format: 'xml' })}>
          Repeat in XML to get the reason
        </Button>
      )}
      {isSetting && canResend && !practice && (
        <Button icon={Pencil} onClick={() => openDialog({ name: 'profile', profileId, thenDiagnose: true })}>
          {cause === 'certificate-untrusted' ? 'Add a CA certificate…' : 'Edit the profile'}
        </Button>
      )}
      <Button
        icon={GitCompare}
        onClick={() => go({ name: 'compare', attemptId: id, otherId: null, from: currentView.get().page })}
      >
        Compare with last success
      </Button>
    </div>
  )
}
