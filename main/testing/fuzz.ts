import fc from 'fast-check'

/** A fixed, short run under `npm test`; a long one from a new seed under `npm run fuzz`. */
export const fuzzRun =
  import.meta.env.MODE === 'fuzz'
    ? {
        seed: Number(process.env.FUZZ_SEED ?? Date.now()),
        numRuns: Number.MAX_SAFE_INTEGER,
        interruptAfterTimeLimit: Number(process.env.FUZZ_SECONDS ?? 30) * 1000,
      }
    : { numRuns: 2000 }

/** Valid samples with pieces cut, repeated or swapped for `fragments`, which gets deeper than noise does. */
export function damaged(samples: string[], fragments: string[]) {
  const edit = fc.record({
    at: fc.nat(),
    remove: fc.oneof(fc.nat(3), fc.nat(200)),
    insert: fc.oneof(fc.constantFrom('', ...fragments), fc.string({ unit: 'binary', maxLength: 4 })),
    times: fc.oneof({ arbitrary: fc.constant(1), weight: 9 }, { arbitrary: fc.nat(300), weight: 1 }),
  })
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 6 })).map(([sample, edits]) =>
    edits.reduce((text, { at, remove, insert, times }) => {
      const start = at % (text.length + 1)
      return text.slice(0, start) + insert.repeat(times) + text.slice(start + remove)
    }, sample),
  )
}
