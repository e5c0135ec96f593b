import { CircleAlert, Info, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert }

interface Props {
  tone?: keyof typeof ICONS
  role?: 'alert' | 'status'
  actions?: ReactNode
  children: ReactNode
}

export function Note({ tone = 'info', role, actions, children }: Props): ReactNode {
  const Icon = ICONS[tone]
  return (
    <div className={`note ${tone}`} role={role}>
      <Icon aria-hidden size={16} />
      <div className="grow">{children}</div>
      {actions}
    </div>
  )
}

export function ErrorNote({ error }: { error: Error | null | undefined }): ReactNode {
  return (
    error && (
      <Note tone="error" role="alert">
        {error.message}
      </Note>
    )
  )
}
