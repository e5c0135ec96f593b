import { Check, Copy, FileText, GitCompare, Minus, Pencil, RotateCw, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { STAGE_LABELS, type AttemptView, type Rung } from '../../../main/contract'
import { openDialog } from '../../state/dialogs'
import { act } from '../../state/operations'
import { go, view as currentView } from '../../state/view'
import { Button } from '../../ui/button'
import { Mark, markFor } from '../../ui/mark'
import { Code } from '../../ui/text'
import { formatWhen } from '../../ui/time'
import { profileToResend, sendAgain } from '../login/log-in'
import { FindingDetails, FindingList } from './findings'

const RUNGS = {
  passed: { icon: Check, label: 'passed' },
  failed: { icon: X, label: 'failed' },
  'not-reached': { icon: Minus, label: 'not tried' },
}

export function Verdict({ view }: { view: AttemptView }): ReactNode {
  const { summary, attempt, repeatCommand } = view
  const { ok, cause, headline, ladder, findings } = attempt.verdict
  const explanation = findings.find(({ id }) => id === cause)
  const others = findings.filter((finding) => finding !== explanation)
  return (
    <section className="verdict section stack" aria-label="Verdict">
      <div className="row headline">
        <Mark state={markFor({ ok })} size={20} />
        <h2 className="grow">{headline}</h2>
        {summary.practice && <span className="badge practice">Practice</span>}
        <time className="hint" dateTime={summary.at}>
          {formatWhen(summary.at)}
        </time>
      </div>
      <div className="row">
        <Ladder rungs={ladder} />
        <Button
          look="quiet"
          icon={FileText}
          onClick={() =>
            openDialog({ name: 'report', attemptId: summary.id, hasRequest: attempt.exchange !== null })
          }
        >
          Report…
        </Button>
      </div>
      {explanation && <FindingDetails finding={explanation} />}
      {!ok && <NextSteps view={view} />}
      {(others.length > 0 || repeatCommand) && (
        <div className="disclosures">
          {others.length > 0 && (
            <details open={!ok && others[0]?.id === 'stray-characters'}>
              <summary>{others.length === 1 ? 'One warning' : `${others.length} warnings`}</summary>
              <FindingList findings={others} />
            </details>
          )}
          {repeatCommand && (
            <details>
              <summary>Fails on another server?</summary>
              <div className="stack">
                <p>
                  Install Cookbook Console on that server and run this there. It makes the same check over
                  that server’s network.
                </p>
                <Code label="Command">{repeatCommand}</Code>
                <div>
                  <Button
                    icon={Copy}
                    onClick={() => act('copyText', { text: repeatCommand, isSecret: false })}
                  >
                    Copy the command
                  </Button>
                </div>
              </div>
            </details>
          )}
        </div>
      )}
    </section>
  )
}

function Ladder({ rungs }: { rungs: Rung[] }): ReactNode {
  return (
    <ol className="ladder grow" aria-label="Stages">
      {rungs.map(({ stage, state }) => {
        const { icon: Icon, label } = RUNGS[state]
        return (
          <li key={stage} className={state}>
            {STAGE_LABELS[stage]} <Icon size={13} role="img" aria-label={label} />
          </li>
        )
      })}
    </ol>
  )
}

function NextSteps({ view: { summary, attempt } }: { view: AttemptView }): ReactNode {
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
        <Button icon={Pencil} onClick={() => openDialog({ name: 'profile', profileId })}>
          Edit the profile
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
