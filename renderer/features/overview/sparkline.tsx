import type { ReactNode } from 'react'
import { describeDuration, type Trend } from '../../../main/contract'

const WIDTH = 80
const HEIGHT = 24
const MARGIN = 4
/** The least that the plot's height stands for, so that jitter among quick answers stays flat. */
const QUICK_MS = 250

/** A dot for each success and a cross for each failure, the newest on the right. */
export function Sparkline({ times }: { times: Trend['times'] }): ReactNode {
  const latest = times.at(-1)
  if (!latest) return null
  const slowest = Math.max(...times.map(({ ms }) => ms), 1)
  const points = times.map(({ ms, ok }, index) => ({
    ok,
    x: WIDTH - MARGIN - ((times.length - 1 - index) * (WIDTH - 2 * MARGIN)) / Math.max(times.length - 1, 5),
    y: HEIGHT - MARGIN - (ms / Math.max(slowest, QUICK_MS)) * (HEIGHT - 2 * MARGIN),
  }))
  const label = `Last ${times.length} response times: latest ${describeDuration(latest.ms)}, slowest ${describeDuration(slowest)}`
  return (
    <svg className="sparkline" width={WIDTH} height={HEIGHT} role="img" aria-label={label}>
      <title>{label}</title>
      <polyline points={points.map(({ x, y }) => `${x},${y}`).join(' ')} />
      {points.map(({ x, y, ok }, index) =>
        ok ? (
          <circle key={index} cx={x} cy={y} r={1.75} />
        ) : (
          <path key={index} d={`M${x - 2.5} ${y - 2.5}l5 5m0 -5l-5 5`} />
        ),
      )}
    </svg>
  )
}
