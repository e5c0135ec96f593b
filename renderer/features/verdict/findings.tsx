import type { ReactNode } from 'react'
import type { Finding } from '../../../main/contract'
import { Mark } from '../../ui/mark'
import { Facts } from '../../ui/text'

const OWNERS: Record<Finding['owner'], string> = {
  administrator: 'You, the administrator',
  'campus IT': 'Campus IT',
  developer: 'The developer',
  IData: 'IData',
}

export function FindingDetails({
  finding: { id, evidence, advice, owner },
}: {
  finding: Finding
}): ReactNode {
  const seen: [string, ReactNode][] =
    evidence.length > 0 ? [['Evidence', evidence.map((line, index) => <div key={index}>{line}</div>)]] : []
  return (
    <Facts
      rows={[
        ...seen,
        ['What to do', advice],
        [
          'Who',
          <>
            {OWNERS[owner]} <code className="finding-id">{id}</code>
          </>,
        ],
      ]}
    />
  )
}

export function FindingList({ findings }: { findings: Finding[] }): ReactNode {
  return (
    <ul className="findings stack">
      {findings.map((finding, index) => (
        <li key={index}>
          <div className="row headline">
            <Mark state={finding.severity === 'error' ? 'bad' : 'warning'} label={finding.severity} />
            <b className="grow">{finding.summary}</b>
          </div>
          <FindingDetails finding={finding} />
        </li>
      ))}
    </ul>
  )
}
