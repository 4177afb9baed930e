/** Five bytes: exponent, then the mantissa with the sign in its top bit. */
export type Packed = readonly number[];

export function toNumber([exponent, top, ...rest]: Packed): number {
  const mantissa = rest.reduce((sum, byte) => sum * 256 + byte, top | 0x80);
  return exponent === 0 ? 0 : (top & 0x80 ? -mantissa : mantissa) * 2 ** (exponent - 160);
}

/** Truncates to 32 bits. */
export function pack(value: number): Packed {
  if (value === 0) return [0, 0, 0, 0, 0];
  let exponent = Math.floor(Math.log2(Math.abs(value))) + 1;
  if (Math.abs(value) < 2 ** (exponent - 1)) exponent--;
  const mantissa = Math.abs(value) * 2 ** (32 - exponent);
  const top = ((mantissa >>> 24) & 0x7f) | (value < 0 ? 0x80 : 0);
  return [exponent + 128, top, (mantissa >>> 16) & 0xff, (mantissa >>> 8) & 0xff, mantissa & 0xff];
}

const EDGE_BYTES = [0, 0, 0, 0xff, 0xff, 0x80, 0x7f, 1, 0xfe];
const EDGE_EXPONENTS = [
  0, 0, 1, 2, 3, 0x7f, 0x80, 0x81, 0x87, 0x88, 0x90, 0x91, 0x9f, 0xa0, 0xa1, 0xfc, 0xfd, 0xfe, 0xff,
];

/** Where FOUT changes form, EXP leaves its range, and the trigonometric functions change quarter. */
const LANDMARKS = [0.01, 1, 99999999.9, 999999999.25, 88.0296919, 88.7228391, 65536, Math.PI / 2, Math.PI, 2 * Math.PI];

/** A seeded source of operands that seeks out the corners of the format. */
export class Operands {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed, 0x9e3779b1) | 1;
  }

  /** A whole number from 0 up to, not including, `limit`. */
  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  byte(): number {
    return this.below(2) ? this.below(256) : this.pick(EDGE_BYTES);
  }

  /** FAC's rounding byte. */
  extraBits(): number {
    return this.byte();
  }

  number(): Packed {
    const mantissa = [this.byte(), this.byte(), this.byte(), this.byte()];
    const sign = this.pick([1, 1, -1]);
    switch (this.below(8)) {
      case 0:
        return [this.below(256), ...mantissa];
      case 1:
        return [this.pick(EDGE_EXPONENTS), ...mantissa];
      case 2:
        return pack((sign * this.below(this.pick([10, 300, 70000]))) / this.pick([1, 1, 2, 10, 100]));
      case 3:
        return this.nudge(pack(sign * this.pick(LANDMARKS)));
      case 4:
        return this.nudge(pack(sign * Number(`1e${this.below(77) - 38}`)));
      case 5:
        return [0x70 + this.below(0x32), ...mantissa];
      default:
        return [0x7c + this.below(12), ...mantissa];
    }
  }

  /** A second operand: often one that cancels `first`, or takes a product or quotient to the end of the range. */
  partner(first: Packed): Packed {
    const [exponent, top, ...rest] = first;
    const [, ...mantissa] = this.number();
    const near = (target: number) => [(target + this.below(5) - 2) & 0xff, ...mantissa];
    switch (this.below(8)) {
      case 0:
        return this.nudge([exponent, top ^ this.pick([0, 0x80]), ...rest]);
      case 1:
        return near(exponent + this.pick([0, this.below(90) - 45]));
      case 2:
        return near(this.pick([128 - exponent, 128 + exponent]));
      default:
        return this.number();
    }
  }

  /** Text for FIN, well formed or not. `\xaa` and `\xab` are the tokens of + and -. */
  text(): string {
    const digits = (most: number) =>
      Array.from({ length: this.below(most + 1) }, () => this.pick([...'0123456789009 '])).join('');
    const sign = () => this.pick(['', '', '', '+', '-', '-', '\xaa', '\xab']);
    if (this.below(8) === 0) return Array.from({ length: 8 }, () => this.pick([...'019.E+-\xaa\xab /:'])).join('');
    const fraction = this.pick(['', `.${digits(10)}`, `.${'0'.repeat(this.below(140))}${digits(3)}`]);
    const exponent = this.pick(['', `E${sign()}${digits(3)}`, `E${sign()}${this.below(42)}`]);
    return sign() + digits(this.pick([3, 10, 42])) + fraction + exponent + this.pick(['', ',', '.5', 'E1']);
  }

  private nudge(value: Packed): Packed {
    return [...value.slice(0, 4), (value[4] + this.below(7) - 3) & 0xff];
  }
}

/** Operands like those in ordinary programs: counters, addresses, prices and measurements. */
export class TypicalOperands extends Operands {
  override extraBits(): number {
    return this.pick([0, 0, this.below(256)]);
  }

  override number(): Packed {
    const size = this.pick([10, 10, 100, 300, 1000, 65535]);
    const magnitude = this.below(2) ? 1 + this.below(size) : (size * (1 + this.below(1e9))) / 1e10;
    return pack(magnitude * this.pick([1, 1, 1, -1]));
  }

  override partner(): Packed {
    return this.number();
  }

  override text(): string {
    return String(Number(toNumber(this.number()).toFixed(this.below(4))));
  }
}
