/** Where each place's count lies in a packed marking of 32-bit words. */

/** A wider field takes two whole words. */
export const WIDEST_IN_A_WORD = 31;

export function bitsFor(count: number): number {
  return count < 2 ** 32 ? Math.max(1, 32 - Math.clz32(count)) : 53;
}

export class Layout {
  readonly words: number;
  readonly word: Int32Array;
  readonly shift: Uint8Array;
  /** Not shifted. 0 for a field of two words. */
  readonly mask: Int32Array;
  /** By word * 32 + bit. */
  private readonly placeAt: Int32Array;

  constructor(
    readonly widths: readonly number[],
    leastWords = 1,
  ) {
    [this.word, this.shift, this.mask] = [
      new Int32Array(widths.length),
      new Uint8Array(widths.length),
      new Int32Array(widths.length),
    ];
    const owners: number[] = [];
    // The widest first, which leaves the fewest gaps.
    for (const place of [...widths.keys()].sort((a, b) => widths[b] - widths[a])) {
      const width = widths[place] > WIDEST_IN_A_WORD ? 64 : widths[place];
      if ((owners.length % 32) + width > 32) while (owners.length % 32 > 0) owners.push(-1);
      this.word[place] = owners.length >> 5;
      this.shift[place] = owners.length & 31;
      this.mask[place] = width === 64 ? 0 : 2 ** width - 1;
      for (let bit = 0; bit < width; bit++) owners.push(place);
    }
    this.words = Math.max(leastWords, Math.ceil(owners.length / 32));
    this.placeAt = Int32Array.from(owners);
  }

  fits(place: number, count: number): boolean {
    return this.mask[place] === 0 || count <= this.mask[place];
  }

  /** `at` is the index of the marking's first word. */
  get(heap: Int32Array, at: number, place: number): number {
    const index = at + this.word[place];
    const mask = this.mask[place];
    return mask === 0
      ? (heap[index] >>> 0) + heap[index + 1] * 2 ** 32
      : (heap[index] >>> this.shift[place]) & mask;
  }

  /** For a count that fits. */
  set(heap: Int32Array, at: number, place: number, count: number): void {
    const index = at + this.word[place];
    const mask = this.mask[place];
    if (mask !== 0) heap[index] = (heap[index] & ~(mask << this.shift[place])) | (count << this.shift[place]);
    else {
      heap[index] = count % 2 ** 32;
      heap[index + 1] = count / 2 ** 32;
    }
  }

  /** Lists the places that hold tokens, skipping the rest a word at a time. Gives how many there are. */
  marked(heap: Int32Array, at: number, places: Int32Array): number {
    let found = 0;
    for (let word = 0; word < this.words; word++) {
      for (let bits = heap[at + word]; bits !== 0;) {
        const place = this.placeAt[word * 32 + 31 - Math.clz32(bits)];
        bits = this.mask[place] === 0 ? 0 : bits & ~(this.mask[place] << this.shift[place]);
        if (found === 0 || places[found - 1] !== place) places[found++] = place;
      }
    }
    return found;
  }
}
