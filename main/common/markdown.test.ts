import { expect, it } from 'vitest'
import { codeBlock, escapeMarkdown } from './markdown'

it.each([
  ['api_user at campus.test, 2024-05-01', 'api_user at campus.test, 2024-05-01'],
  ['*a* _b_ `c` <d> &amp; x|y \\', '\\*a\\* \\_b\\_ \\`c\\` \\<d\\> \\&amp; x\\|y \\\\'],
  ['[a](https://b) www.c', '\\[a\\](https\\://b) www\\.c'],
  ['a\r\n# b', 'a \\# b'],
  ['    - a', '\\- a'],
  ['1. a', '1\\. a'],
])('escapes %j', (text, escaped) => {
  expect(escapeMarkdown(text)).toBe(escaped)
})

it('fences text with more backticks than it holds', () => {
  expect(codeBlock('a\n', 'sh')).toBe('```sh\na\n```')
  expect(codeBlock('````\nb')).toBe('`````\n````\nb\n`````')
})
