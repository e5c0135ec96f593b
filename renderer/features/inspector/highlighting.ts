import { javascriptLanguage } from '@codemirror/lang-javascript'
import { xmlLanguage } from '@codemirror/lang-xml'
import { syntaxHighlighting } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { classHighlighter } from '@lezer/highlight'

/** JSON is read as a JavaScript expression, since the vendor's has bare keys and a wrapper. */
export function highlighting(language: 'markup' | 'script' | null): Extension {
  const grammar =
    language === 'markup' ? xmlLanguage : javascriptLanguage.configure({ top: 'SingleExpression' })
  return [grammar, syntaxHighlighting(classHighlighter)]
}
