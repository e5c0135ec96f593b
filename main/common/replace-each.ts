/** As `text.replace` with a function, which holds every match at once and so fills the heap on millions of them. */
export function replaceEach(
  text: string,
  pattern: RegExp,
  replacement: (match: RegExpExecArray) => string,
): string {
  let done = ''
  let parts: string[] = []
  let from = 0
  for (const match of text.matchAll(pattern)) {
    parts.push(text.slice(from, match.index), replacement(match))
    from = match.index + match[0].length
    if (parts.length < 10_000) continue
    done += parts.join('')
    parts = []
  }
  return done + parts.join('') + text.slice(from)
}
