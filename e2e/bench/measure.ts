import { mkdtempSync, rmSync } from 'node:fs'
import os from 'node:os'
import path from 'node:path'

const scratch = mkdtempSync(path.join(os.tmpdir(), 'cookbook-bench-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

export const newFolder = () => mkdtempSync(path.join(scratch, 'run-'))

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]

export async function timed(work: () => Promise<unknown>) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** Takes turns between the contenders, so that a busy moment falls on all alike. The first round only warms up. */
export async function inTurns<Sample>(rounds: number, ...contenders: (() => Promise<Sample>)[]) {
  const samples = contenders.map((): Sample[] => [])
  for (let round = 0; round <= rounds; round++) {
    for (const [index, contender] of contenders.entries()) {
      const sample = await contender()
      if (round > 0) samples[index].push(sample)
    }
  }
  return samples
}

export function printLine(line: string) {
  process.stdout.write(`${line}\n`)
}

export function printRow(
  work: string,
  measured: number,
  baseline: number,
  unit: string,
  goal: number | null,
) {
  const figure = (value: number) => `${value.toFixed(value < 100 ? 1 : 0)} ${unit}`
  const ratio = measured / baseline
  const verdict = goal === null ? 'none' : `${goal}×, ${ratio <= goal ? 'met' : '**missed**'}`
  printLine(`| ${work} | ${figure(measured)} | ${figure(baseline)} | ${ratio.toFixed(2)}× | ${verdict} |`)
}
