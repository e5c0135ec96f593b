import { TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { LOGIN_PATH, type Result } from '../../../main/contract'

export function ForeignHostBadge(): ReactNode {
  return (
    <span className="badge warning">
      <TriangleAlert aria-hidden size={12} /> Outside datacookbook.com
    </span>
  )
}

export function AddressPreview({ address }: { address: Result<'previewAddress'> | undefined }): ReactNode {
  if (!address) return 'The part before .datacookbook.com, or an address pasted from your browser.'
  if (!address.ok) return <span className="bad">{address.reason}</span>
  return (
    <>
      Logs in at <span className="mono">{address.origin + LOGIN_PATH}</span>{' '}
      {address.foreign && <ForeignHostBadge />}
    </>
  )
}
