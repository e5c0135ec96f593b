import { expect, test } from 'vitest'
import { previewPage } from './page-preview'

test('keeps text and structure, and no script, attribute or hidden field', () => {
  const html =
    '<h1 onclick="x()">Sign in</h1><script>x()</script><a href="https://x.test">help</a><img src="x" alt="logo"><input type="hidden" value="s"><input type="password" value="s">'
  expect(previewPage(html)).toEqual([
    { kind: 'heading', children: ['Sign in'] },
    { kind: 'link', children: ['help'] },
    { kind: 'control', children: ['logo'] },
    { kind: 'control', children: ['password'] },
  ])
})
