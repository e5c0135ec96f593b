import { MergeView } from '@codemirror/merge'
import { EditorView } from '@codemirror/view'
import { useEffect, useRef, type ReactNode } from 'react'
import { viewerExtensions } from '../../ui/editor'

export default function DiffView({ before, after }: { before: string; after: string }): ReactNode {
  const parent = useRef<HTMLDivElement>(null)
  useEffect(() => {
    const view = new MergeView({
      parent: parent.current ?? undefined,
      a: { doc: before, extensions: [viewerExtensions('Earlier attempt'), EditorView.lineWrapping] },
      b: { doc: after, extensions: [viewerExtensions('Later attempt'), EditorView.lineWrapping] },
      diffConfig: { scanLimit: 5000, timeout: 50 },
    })
    return () => view.destroy()
  }, [before, after])
  return <div ref={parent} className="diff-view" />
}
