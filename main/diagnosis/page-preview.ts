import { Parser } from 'htmlparser2'

/** A page reduced to text and structure. It has no attribute, so there is nothing to run, load or follow. */
export type PageNode = string | { kind: PageKind; children: PageNode[] }
type PageKind = 'block' | 'inline' | 'heading' | 'strong' | 'link' | 'item' | 'row' | 'code' | 'control'

const KINDS: [PageKind, RegExp][] = [
  ['heading', /^h[1-6]$/],
  ['strong', /^(b|strong|th|em)$/],
  ['link', /^a$/],
  ['item', /^li$/],
  ['row', /^tr$/],
  ['code', /^pre$/],
  ['control', /^(input|button|select|textarea|img|iframe)$/],
  ['inline', /^(span|i|u|small|font|label|code|abbr|sub|sup)$/],
]
const UNSEEN = /^(script|style|template|svg|meta|link)$/
const LONGEST_SOURCE = 200_000
const MOST_NODES = 3000
const DEEPEST = 40

export function previewPage(html: string): PageNode[] {
  const root: PageNode[] = []
  const open: PageNode[][] = []
  let nodes = 0
  const add = (node: PageNode): void => {
    if (nodes++ < MOST_NODES) (open.at(-1) ?? root).push(node)
  }
  new Parser({
    onopentag(tag, { type, alt, placeholder, value }) {
      if (UNSEEN.test(tag) || type === 'hidden') return void open.push([])
      if (open.length >= DEEPEST) return void open.push(open.at(-1) ?? root)
      const kind = KINDS.find(([, tags]) => tags.test(tag))?.[0] ?? 'block'
      const caption = (type === 'submit' ? value : undefined) ?? alt ?? placeholder ?? type ?? tag
      const children = /^(input|img|iframe)$/.test(tag) ? [caption] : tag === 'title' ? ['Title: '] : []
      add({ kind, children })
      open.push(children)
    },
    ontext: add,
    onclosetag: () => open.pop(),
  }).end(html.slice(0, LONGEST_SOURCE))
  return root
}
