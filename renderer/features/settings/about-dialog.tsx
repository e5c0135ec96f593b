import type { ReactNode } from 'react'
import { useAppState } from '../../state/app-state'
import { Dialog } from '../../ui/dialog'
import { Facts } from '../../ui/text'

export function AboutDialog(): ReactNode {
  const { versions, dataFolder } = useAppState()
  return (
    <Dialog title="About Cookbook Console">
      <p>
        A console for the Service Login API of IData’s Data Cookbook. It is not affiliated with IData. MIT
        licence.
      </p>
      <Facts rows={[...Object.entries(versions), ['Data folder', <code>{dataFolder}</code>]]} />
    </Dialog>
  )
}
