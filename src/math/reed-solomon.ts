/** Stands in a block for a symbol that could not be read. */
export const ERASED = -1;
/** The bits of a number that hold packed symbols. */
const HALF = 30;

/**
 * A systematic Reed-Solomon code over GF(2^m) that mends e wrong and f erased symbols while 2e + f is at most
 * the number of check symbols. A block is a polynomial, highest power first, with the roots α^1 … α^checks.
 */
export class ReedSolomon {
  private readonly order: number;
  private readonly exp: Uint16Array;
  private readonly log: Uint16Array;
  private readonly sums: Uint16Array;
  private readonly bits: number;
  /** Highest power first. */
  private readonly generator: number[];
  /**
   * For each symbol, the generator times that symbol, less its leading term, packed in two numbers. Only where m
   * divides 30 and the check symbols fit in 60 bits, as in a share, whose search tries very many blocks.
   */
  private readonly multiples?: Int32Array;

  /** `modulus` is the field's primitive polynomial, as bits. */
  constructor(
    modulus: number,
    private readonly checks: number,
  ) {
    this.bits = 31 - Math.clz32(modulus);
    const size = 1 << this.bits;
    this.order = size - 1;
    // Zero's logarithm is set so high that any sum with it falls among zeros: a product needs no branch.
    this.exp = new Uint16Array(4 * size);
    this.sums = new Uint16Array(size);
    this.log = new Uint16Array(size).fill(2 * this.order);
    for (let power = 0, value = 1; power < this.order; power++) {
      this.exp[power] = this.exp[power + this.order] = value;
      this.log[value] = power;
      value = value << 1 >= size ? (value << 1) ^ modulus : value << 1;
    }
    let generator = [1];
    for (let root = 1; root <= checks; root++) generator = this.withFactor(generator, this.exp[root]);
    this.generator = generator;
    if (HALF % this.bits !== 0 || checks * this.bits > 2 * HALF) return;
    this.multiples = new Int32Array(2 * size);
    for (let factor = 1; factor < size; factor++) {
      const bit = factor & -factor;
      for (let half = 0; half < 2; half++) {
        // Multiplying is linear, so only single bits need the work.
        this.multiples[2 * factor + half] =
          bit === factor
            ? this.pack(generator.slice(1 + (half * HALF) / this.bits).map((c) => this.times(c, factor)))
            : this.multiples[2 * bit + half] ^ this.multiples[2 * (factor ^ bit) + half];
      }
    }
  }

  /** The first symbols that fit in one number, the first one highest. */
  private pack(symbols: number[]): number {
    return symbols
      .slice(0, HALF / this.bits)
      .reduce((packed, symbol, i) => packed | (symbol << (HALF - (i + 1) * this.bits)), 0);
  }

  /** The check symbols for the data at `first`, `first + step` and so on, before `end`. */
  encode(data: ArrayLike<number>, first = 0, end = data.length, step = 1): number[] {
    const { multiples, bits, order } = this;
    if (!multiples) return this.remainder(data, first, end, step);
    // Long division by the generator, with the remainder packed in two numbers.
    const [top, mask] = [HALF - bits, (1 << (HALF - bits)) - 1];
    let high = 0;
    let low = 0;
    for (let at = first; at < end; at += step) {
      const factor = 2 * (data[at] ^ (high >> top));
      high = (((high & mask) << bits) | (low >> top)) ^ multiples[factor];
      low = ((low & mask) << bits) ^ multiples[factor + 1];
    }
    const checks: number[] = [];
    for (let shift = top; checks.length < this.checks; shift -= bits)
      checks.push((shift >= 0 ? high >> shift : low >> (shift + HALF)) & order);
    return checks;
  }

  /** The same long division, for any number of check symbols. */
  private remainder(data: ArrayLike<number>, first: number, end: number, step: number): number[] {
    const { generator, checks } = this;
    const rest = new Array<number>(checks + 1).fill(0);
    for (let at = first; at < end; at += step) {
      const factor = data[at] ^ rest[0];
      for (let i = 0; i < checks; i++) rest[i] = rest[i + 1] ^ this.times(generator[i + 1], factor);
    }
    return rest.slice(0, checks);
  }

  /** Mends a block of data and check symbols in place. False where it cannot; the block is then spoilt. */
  mend(block: number[]): boolean {
    const { exp, order, checks } = this;
    const last = block.length - 1;
    let erasures = 0;
    for (let i = 0; i <= last; i++) if (block[i] === ERASED && ++erasures > checks) return false;
    let locator = [1];
    for (let i = 0; locator.length <= erasures; i++) {
      if (block[i] !== ERASED) continue;
      locator = this.withFactor(locator, exp[last - i]);
      block[i] = 0;
    }
    const rest = this.encode(block, 0, block.length - checks);
    let differs = 0;
    for (let i = 0; i < checks; i++) differs |= rest[i] ^= block[block.length - checks + i];
    if (differs === 0) return true;
    const syndromes = this.syndromes(rest);

    locator = this.berlekampMassey(syndromes, locator);
    const faults = locator.length - 1;
    if (2 * faults - erasures > checks) return false;

    const powers = this.roots(locator, block.length);
    if (powers.length !== faults) return false;

    // Forney's formula.
    const evaluator = syndromes.map((_, i) => this.convolve(locator, syndromes, i));
    const derivative = locator.slice(1).map((c, i) => (i % 2 === 0 ? c : 0));
    for (const power of powers) {
      block[last - power] ^= this.divide(
        this.at(evaluator, order - power),
        this.at(derivative, order - power),
      );
    }
    return true;
  }

  /** A block has the same values at the generator's roots as its remainder has. */
  private syndromes(rest: readonly number[]): number[] {
    const { exp, log, checks } = this;
    const sums = new Array<number>(checks).fill(0);
    for (const symbol of rest) for (let i = 0; i < checks; i++) sums[i] = exp[log[sums[i]] + i + 1] ^ symbol;
    return sums;
  }

  /** Extends the erasures' locator to the errors. Its length less one is the number of faults. */
  private berlekampMassey(syndromes: number[], start: number[]): number[] {
    const erasures = start.length - 1;
    let locator = start;
    let previous = start;
    let shift = 1;
    let scale = 1;
    for (let step = erasures; step < this.checks; step++, shift++) {
      const discrepancy = this.convolve(locator, syndromes, step);
      if (discrepancy === 0) continue;
      const factor = this.divide(discrepancy, scale);
      const next = locator.slice();
      while (next.length < previous.length + shift) next.push(0);
      for (let i = 0; i < previous.length; i++) next[i + shift] ^= this.times(factor, previous[i]);
      if (next.length > locator.length) [previous, scale, shift] = [locator, discrepancy, 0];
      locator = next;
    }
    return locator;
  }

  /** Chien's search: each power below `count` for which α^-power is a root. It adds one term to all sums at a time. */
  private roots(locator: readonly number[], count: number): number[] {
    const { exp, log, order, sums } = this;
    sums.fill(locator[0], 0, count);
    for (let degree = 1; degree < locator.length; degree++) {
      if (locator[degree] === 0) continue;
      for (let power = 0, term = log[locator[degree]]; power < count; power++) {
        sums[power] ^= exp[term];
        term += term < degree ? order - degree : -degree;
      }
    }
    const powers: number[] = [];
    for (let power = 0; power < count; power++) if (sums[power] === 0) powers.push(power);
    return powers;
  }

  /** The coefficient of x^power in the product of two polynomials, constant first. */
  private convolve(a: number[], b: number[], power: number): number {
    let sum = 0;
    for (let i = 0; i <= power && i < a.length; i++) sum ^= this.times(a[i], b[power - i]);
    return sum;
  }

  /** The polynomial, constant first, at α^power. */
  private at(polynomial: number[], power: number): number {
    let sum = 0;
    for (let i = polynomial.length - 1; i >= 0; i--) sum = this.exp[this.log[sum] + power] ^ polynomial[i];
    return sum;
  }

  /** Times (1 + value·x) read constant first, which is times (x + value) read highest first. */
  private withFactor(polynomial: number[], value: number): number[] {
    const product = [...polynomial, 0];
    for (let i = 0; i < polynomial.length; i++) product[i + 1] ^= this.times(polynomial[i], value);
    return product;
  }

  private times(a: number, b: number): number {
    return this.exp[this.log[a] + this.log[b]];
  }

  private divide(a: number, b: number): number {
    return this.exp[this.log[a] + this.order - this.log[b]];
  }
}
