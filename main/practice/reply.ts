import type { OutgoingHttpHeaders } from 'node:http'

export interface Reply {
  status: number
  headers: OutgoingHttpHeaders
  body: Buffer
}

export function escapeMarkup(text: string): string {
  const named: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
  return text
    .replace(/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD')
    .replace(/[&<>"\r]/g, (character) => named[character] ?? '&#13;')
}

export function webPage(
  status: number,
  title: string,
  text: string,
  headers: OutgoingHttpHeaders = {},
): Reply {
  const html = `<!DOCTYPE html>
<html lang="en">
<head><title>${title}</title></head>
<body>
<h1>${title}</h1>
<pre>${escapeMarkup(text)}</pre>
</body>
</html>
`
  return {
    status,
    headers: { 'Content-Type': 'text/html; charset=utf-8', ...headers },
    body: Buffer.from(html),
  }
}
