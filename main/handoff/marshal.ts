// Reads Ruby's Marshal format into plain data. A class is only ever a name here: nothing is instantiated.

export type RubyValue =
  /** nil, a boolean or a number, as Ruby would print it. */
  | { type: 'scalar'; text: string }
  /** A string or a symbol. */
  | { type: 'text'; text: string }
  | { type: 'array'; items: RubyValue[] }
  | { type: 'hash'; pairs: RubyPair[] }
  /** Anything else, by its class. Its contents are skipped. */
  | { type: 'object'; className: string }
  /** A value seen before. It is not followed, since references can form cycles. */
  | { type: 'reference' }

export type RubyPair = [key: RubyValue, value: RubyValue]

export const MAX_DEPTH = 32
const MAX_BIG_INTEGER_BYTES = 64

export class MarshalError extends Error {}

/** Every value takes at least one byte, so time and memory are linear in the input. */
export function decodeMarshal(bytes: Buffer): RubyValue {
  if (bytes[0] !== 4 || bytes[1] !== 8) throw new MarshalError('Not Marshal 4.8.')
  const reader = new MarshalReader(bytes.subarray(2))
  const value = reader.value()
  if (!reader.atEnd) throw new MarshalError('Data after the value.')
  return value
}

class MarshalReader {
  private position = 0
  private depth = 0
  private readonly symbols: string[] = []

  constructor(private readonly bytes: Buffer) {}

  get atEnd(): boolean {
    return this.position === this.bytes.length
  }

  value(): RubyValue {
    if (++this.depth > MAX_DEPTH) throw new MarshalError('Nested too deeply.')
    const value = this.valueOfType(this.take(1).toString('latin1'))
    this.depth--
    return value
  }

  private valueOfType(tag: string): RubyValue {
    switch (tag) {
      case '0':
        return { type: 'scalar', text: 'nil' }
      case 'T':
      case 'F':
        return { type: 'scalar', text: String(tag === 'T') }
      case 'i':
        return { type: 'scalar', text: String(this.integer()) }
      case 'l':
        return { type: 'scalar', text: this.bigInteger() }
      case 'f':
        return { type: 'scalar', text: String(parseFloat(this.text().replace('inf', 'Infinity'))) }
      case '"':
        return { type: 'text', text: this.text() }
      case ':':
        return { type: 'text', text: this.newSymbol() }
      case ';':
        return { type: 'text', text: this.earlierSymbol() }
      case '[':
        return { type: 'array', items: this.list(() => this.value()) }
      case '{':
        return { type: 'hash', pairs: this.pairs() }
      case '}': // A hash, then its default value.
        return this.skipAfter({ type: 'hash', pairs: this.pairs() }, () => this.value())
      case 'I': // A value, then its instance variables, such as a string's encoding.
        return this.skipAfter(this.value(), () => this.pairs())
      case 'C': // A subclass of a core type.
      case 'e': // A value extended by a module.
        this.className()
        return this.value()
      case '@':
        return this.skipAfter({ type: 'reference' }, () => this.integer())
      default:
        return this.objectOfType(tag)
    }
  }

  private objectOfType(tag: string): RubyValue {
    const object = (className: string, skip: () => unknown): RubyValue =>
      this.skipAfter({ type: 'object', className }, skip)
    switch (tag) {
      case 'o':
      case 'S':
        return object(this.className(), () => this.pairs())
      case 'u':
        return object(this.className(), () => this.text())
      case 'U':
      case 'd':
        return object(this.className(), () => this.value())
      case 'c':
        return object('Class', () => this.text())
      case 'm':
      case 'M':
        return object('Module', () => this.text())
      case '/':
        return object('Regexp', () => this.take(this.count() + 1))
      default:
        throw new MarshalError('Unknown type.')
    }
  }

  private skipAfter(value: RubyValue, skip: () => unknown): RubyValue {
    skip()
    return value
  }

  private take(length: number): Buffer {
    if (length > this.bytes.length - this.position) throw new MarshalError('Cut short.')
    this.position += length
    return this.bytes.subarray(this.position - length, this.position)
  }

  /** The first byte is either a small number, shifted by 5, or the sign and length of a larger one. */
  private integer(): number {
    const first = this.take(1).readInt8()
    const length = Math.abs(first)
    if (length === 0) return 0
    if (length > 4) return first - 5 * Math.sign(first)
    return this.take(length).readUIntLE(0, length) - (first < 0 ? 256 ** length : 0)
  }

  private count(): number {
    const count = this.integer()
    if (count < 0) throw new MarshalError('A negative length.')
    return count
  }

  private bigInteger(): string {
    const sign = this.take(1).toString() === '-' ? -1n : 1n
    const digits = this.take(this.count() * 2)
    if (digits.length > MAX_BIG_INTEGER_BYTES) throw new MarshalError('A number is too large.')
    return String(sign * digits.reduceRight((sum, byte) => sum * 256n + BigInt(byte), 0n))
  }

  private text(): string {
    return this.take(this.count()).toString()
  }

  private newSymbol(): string {
    const name = this.text()
    this.symbols.push(name)
    return name
  }

  private earlierSymbol(): string {
    const name = this.symbols[this.count()]
    if (name === undefined) throw new MarshalError('A link to no symbol.')
    return name
  }

  private className(): string {
    const name = this.value()
    if (name.type !== 'text') throw new MarshalError('A class has no name.')
    return name.text
  }

  /** Grows as it reads, so a false count allocates nothing. */
  private list<Item>(read: () => Item): Item[] {
    const items: Item[] = []
    for (let left = this.count(); left > 0; left--) items.push(read())
    return items
  }

  private pairs(): RubyPair[] {
    return this.list(() => [this.value(), this.value()])
  }
}
