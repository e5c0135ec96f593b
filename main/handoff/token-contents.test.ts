import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { MASK } from '../common/mask'
import { issueSession } from '../practice/session-cookie'
import { lacks } from '../testing/programs'
import { MAX_DEPTH } from './marshal'
import { readTokenContents } from './token-contents'

const signed = (bytes: Buffer) => `${bytes.toString('base64')}--${'0'.repeat(40)}`
const marshalled = (text: string) => signed(Buffer.from(`\x04\x08${text}`, 'latin1'))
const maskedEntries = [
  { key: 'flash', value: MASK },
  { key: '_csrf_token', value: MASK },
]

it('reads a practice token, as issued or percent-encoded', () => {
  const value = issueSession({ userId: 70_000, expiresAt: null }, 'secret')
  const contents = readTokenContents(value)
  expect(contents).toEqual({
    kind: 'rails',
    userId: '70000',
    sessionId: expect.stringMatching(/^[\da-f]{32}$/),
    entries: maskedEntries,
  })
  expect(readTokenContents(encodeURIComponent(value))).toEqual(contents)
})

const vendorFile = path.resolve('../shared/vendor-samples/expected.json')
if (!existsSync(vendorFile))
  process.stderr.write('SKIPPED: the vendor’s tokens, which are not on this machine.\n')

it.runIf(existsSync(vendorFile))('finds user 62 in the vendor’s samples', () => {
  const samples: Record<string, { value: string }[]> = JSON.parse(readFileSync(vendorFile, 'utf8'))
  expect(Object.values(samples).map(([cookie]) => readTokenContents(cookie!.value))).toEqual(
    Array(4).fill(expect.objectContaining({ userId: '62', entries: maskedEntries })),
  )
})

it.each([
  ['other text', 'abc123'],
  ['JSON', signed(Buffer.from('{"user_id":1}'))],
  ['no hash', marshalled('i\x06')],
  ['a value cut short', marshalled('{\x06:\x06a"\x20abc')],
  ['a false count', marshalled('{\x04\xff\xff\xff\x7f')],
  ['a negative length', marshalled('{\x06:\x06a"\xfa')],
  ['a link to no symbol', marshalled('{\x06;\x000')],
  ['bytes after the end', marshalled('{\x000')],
  ['deep nesting', marshalled(`{\x06:\x06a${'[\x06'.repeat(MAX_DEPTH)}0`)],
])('calls a token with %s opaque', (_, value) => {
  expect(readTokenContents(value)).toEqual({ kind: 'opaque' })
})

describe.skipIf(lacks('ruby'))('against Ruby’s own Marshal', () => {
  const read = (session: string) =>
    readTokenContents(
      signed(
        execFileSync('ruby', [], {
          input: `Pair = Struct.new(:a); $stdout.binmode.write(Marshal.dump(${session}))`,
        }),
      ),
    )

  it.each([
    [
      '[0, 122, 123, -1, -124, -257, 65536, 2**40, -(2**70)]',
      '[0, 122, 123, -1, -124, -257, 65536, 1099511627776, -1180591620717411303424]',
    ],
    ['[nil, true, false, 1.5, "caf\\u00e9", :a, :a]', '[nil, true, false, 1.5, café, a, a]'],
    [
      '[Time.at(0), Object.new, Pair.new(1), /x/, String, 1r]',
      '[(Time object), (Object object), (Pair object), (Regexp object), (Class object), (Rational object)]',
    ],
    ['Hash.new(5).merge(a: 1)', '{a: 1}'],
    ['[].tap { |list| list << list }', '[(same as an earlier value)]'],
    [
      '{ role: "editor", password: "short", n: { session_id: 1 } }',
      `{role: editor, password: ${MASK}, n: {session_id: ${MASK}}}`,
    ],
    ['["0123456789abcdef0123", "/terms?pw=x", "/terms/list"]', `[${MASK}, ${MASK}, /terms/list]`],
  ])('shows %s', (ruby, value) => {
    expect(read(`{ "user_id" => "u7", other: ${ruby} }`)).toEqual({
      kind: 'rails',
      userId: 'u7',
      sessionId: null,
      entries: [{ key: 'other', value }],
    })
  })
})
