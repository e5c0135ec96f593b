import type { ReactNode } from 'react'
import type { Page } from '../../state/view'
import { HandoffLogPage } from '../handoff/handoff-log-page'
import { AttemptPage } from '../history/attempt-page'
import { ComparePage } from '../history/compare-page'
import { HistoryPage } from '../history/history-page'
import { OverviewPage } from '../overview/overview-page'
import { RequestCheckPage } from '../request-check/request-check-page'

export default function OtherPage({ page }: { page: Exclude<Page, { name: 'profile' }> }): ReactNode {
  switch (page.name) {
    case 'attempt':
      return <AttemptPage key={page.attemptId} attemptId={page.attemptId} />
    case 'compare':
      return <ComparePage {...page} />
    case 'overview':
      return <OverviewPage />
    case 'history':
      return <HistoryPage />
    case 'request':
      return <RequestCheckPage />
    case 'handoff-log':
      return <HandoffLogPage />
  }
}
