import { toCsv } from '../../common/csv'
import type { Trend } from '../../contract/views'
import { tokenState } from '../../contract/token-state'
import type { Context, Handlers } from '../context'
import { getState } from './app'

const TREND_LENGTH = 20
const COLUMNS = [
  'Profile',
  'Server',
  'User',
  'Checked',
  'Check',
  'Outcome',
  'Cause',
  'Verdict',
  'Milliseconds',
  'Token',
  'Certificate expires',
]

export const overviewHandlers = {
  getTrends,

  async exportOverview(context) {
    const [{ profiles }, trends] = await Promise.all([getState(context), getTrends(context)])
    const rows = profiles.map(({ id, name, origin, user, last, token }) => [
      name,
      origin,
      user,
      last?.at ?? null,
      last && (last.kind === 'probe' ? 'reachability' : last.kind),
      last ? (last.ok ? 'success' : 'failure') : 'not checked',
      last?.cause ?? null,
      last?.headline ?? null,
      last?.ms ? Math.round(last.ms) : null,
      tokenState(token, Date.now()),
      trends.find(({ profileId }) => profileId === id)?.certificateExpires ?? null,
    ])
    return context.host.save('cookbook-overview.csv', toCsv(COLUMNS, rows))
  },
} satisfies Partial<Handlers>

async function getTrends({ profiles, history }: Context): Promise<Trend[]> {
  const trends: Trend[] = []
  for (const { id, origin } of profiles.all) {
    const recent = (await history.search(id, TREND_LENGTH)).filter((entry) => entry.origin === origin)
    trends.push({
      profileId: id,
      certificateExpires: recent.find((entry) => entry.certificateExpires)?.certificateExpires ?? null,
      times: recent.map(({ ms, ok }) => ({ ms: ms ?? 0, ok })).reverse(),
    })
  }
  return trends
}
