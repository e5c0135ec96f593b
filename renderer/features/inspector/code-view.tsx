import { Compartment, Text, type Extension } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import { useQuery } from '@tanstack/react-query'
import { useEffect, useRef, type ReactNode } from 'react'
import { viewerExtensions } from '../../ui/editor'
import type { Find } from './find-bar'

export interface Document {
  text: string
  lines: Text
}

/** Splits a body as its pieces arrive. Only `\n` ends a line, so a CR stays and offsets match the text's. */
export class DocumentBuilder {
  #text = ''
  readonly #lines = ['']

  append(piece: string): void {
    const [first = '', ...rest] = piece.split('\n')
    this.#text += piece
    this.#lines.push((this.#lines.pop() ?? '') + first)
    for (const line of rest) this.#lines.push(line)
  }

  finish(): Document {
    return { text: this.#text, lines: Text.of(this.#lines) }
  }
}

interface Props {
  document: Document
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
    queryFn: async (): Promise<Extension> =>
      language ? (await import('./highlighting')).highlighting(language) : [],
    structuralSharing: false,
  })

  useEffect(() => {
    const view = new EditorView({
      parent: parent.current ?? undefined,
      doc: document.lines,
      extensions: [viewerExtensions('Response body'), appearance.of([]), found.of([])],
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
    const marks = matches.map((from, index) =>
      (index === current ? CURRENT_MATCH : MATCH).range(from, from + query.length),
    )
    const target = matches[current]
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
