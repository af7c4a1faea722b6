/**
 * Mulberry32, seeded by the FNV-1a hash of a text. The server's `SeededRandom` draws the same numbers
 * to derive the stimuli again, so no method here may ever change what or how often it draws.
 */
export class SeededRandom {
  private state = 0x811c9dc5;

  constructor(seed: string) {
    for (const byte of new TextEncoder().encode(seed)) {
      this.state = Math.imul(this.state ^ byte, 0x01000193);
    }
  }

  /** A whole number from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) * bound) / 2 ** 32);
  }

  pick<T>(values: readonly T[]): T {
    return at(values, this.below(values.length));
  }

  shuffled<T>(values: readonly T[]): T[] {
    const rest = [...values];
    return values.flatMap(() => rest.splice(this.below(rest.length), 1));
  }

  /** `count` values in random order, each as often as any other, give or take one. */
  balanced<T>(values: readonly T[], count: number): T[] {
    return this.shuffled(Array.from({ length: count }, (_, index) => at(values, index)));
  }

  /** `count` flags in random order, of which `percent` (rounded, and at least one) are set. */
  flags(count: number, percent: number): boolean[] {
    const set = Math.max(1, Math.round((count * percent) / 100));
    return this.shuffled(Array.from({ length: count }, (_, index) => index < set));
  }
}

/** The value at an index that wraps around the list. */
export function at<T>(values: readonly T[], index: number): T {
  const value = values[index % values.length];
  if (value === undefined) throw new RangeError(`No value at ${index}`);
  return value;
}
