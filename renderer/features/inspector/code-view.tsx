import { Compartment, Text, type Extension } from '@codemirror/state'
import { Decoration, EditorView, lineNumbers } from '@codemirror/view'
import { useQuery } from '@tanstack/react-query'
import { useEffect, useRef, type ReactNode } from 'react'
import { viewerExtensions } from '../../ui/editor'
import type { BodyDocument } from './body-document'
import type { Find } from './find-bar'

interface Props {
  document: BodyDocument
  language: 'markup' | 'script' | null
  wrap: boolean
  find: Find
}

const appearance = new Compartment()
const found = new Compartment()
const MATCH = Decoration.mark({ class: 'match' })
const CURRENT_MATCH = Decoration.mark({ class: 'match current' })

export function CodeView({ document, language, wrap, find: { query, matches, current } }: Props): ReactNode {
  const parent = useRef<HTMLDivElement>(null)
  const editor = useRef<EditorView>(null)
  const { data: highlighting } = useQuery({
    queryKey: ['highlighting', language],
    queryFn: async (): Promise<Extension> => (await import('./highlighting')).highlighting(language),
    enabled: language !== null,
    structuralSharing: false,
  })

  useEffect(() => {
    const view = new EditorView({
      parent: parent.current ?? undefined,
      doc: Text.of(document.rows),
      extensions: [
        viewerExtensions('Response body'),
        originalLines(document),
        appearance.of([]),
        found.of([]),
      ],
    })
    editor.current = view
    return () => view.destroy()
  }, [document])

  useEffect(() => {
    editor.current?.dispatch({
      effects: appearance.reconfigure([wrap ? EditorView.lineWrapping : [], highlighting ?? []]),
    })
  }, [document, wrap, highlighting])

  useEffect(() => {
    const marks = matches.map((offset, index) =>
      (index === current ? CURRENT_MATCH : MATCH).range(
        document.positionOf(offset),
        document.positionOf(offset + query.length),
      ),
    )
    const target = marks[current]?.from
    const scroll =
      target === undefined
        ? []
        : [EditorView.scrollIntoView(target, { y: 'nearest', yMargin: 40, xMargin: 80 })]
    editor.current?.dispatch({
      effects: [found.reconfigure(EditorView.decorations.of(Decoration.set(marks))), ...scroll],
    })
  }, [document, query, matches, current])

  return <div ref={parent} className="code-view" />
}

/** Numbers and copies the body's own lines, not the rows that a long one is shown in. */
function originalLines(document: BodyDocument): Extension {
  return [
    lineNumbers({ formatNumber: (row) => String(document.lineNumbers[row - 1] ?? row).replace(/^0$/, '') }),
    EditorView.clipboardOutputFilter.of((text, { selection: { main } }) =>
      main.empty ? text : document.between(main.from, main.to),
    ),
  ]
}
