import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { ClipboardTimer } from './clipboard-timer'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

function setUp() {
  const clipboard = {
    text: '',
    readText: () => Promise.resolve(clipboard.text),
    writeText: (text: string) => Promise.resolve(void (clipboard.text = text)),
  }
  const states: string[] = []
  return { clipboard, states, timer: new ClipboardTimer(clipboard, ({ state }) => states.push(state)) }
}

test('a second copy starts the time again, and then it is cleared', async () => {
  const { clipboard, timer } = setUp()
  await timer.copy('first', 60)
  await vi.advanceTimersByTimeAsync(30_000)
  await timer.copy('second', 60)
  await vi.advanceTimersByTimeAsync(59_000)
  expect(clipboard.text).toBe('second')
  await vi.advanceTimersByTimeAsync(1000)
  expect(clipboard.text).toBe('')
})

test('what the user has copied since is left alone, and so is text that is no secret', async () => {
  const { clipboard, timer } = setUp()
  await timer.copy('token', 60)
  clipboard.text = 'a shopping list'
  await vi.advanceTimersByTimeAsync(60_000)
  expect(clipboard.text).toBe('a shopping list')
  await timer.copy('a report', null)
  await timer.clear()
  expect(clipboard.text).toBe('a report')
})

test('says so where the clipboard cannot be read', async () => {
  const { clipboard, states, timer } = setUp()
  clipboard.readText = () => Promise.reject(new Error('Not allowed'))
  await timer.copy('token', 0)
  await timer.clear()
  expect(states).toEqual(['copied', 'cannot-clear'])
})
