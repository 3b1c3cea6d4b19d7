/** Numbers markings in the order of their first visit. Each is kept as a few bytes for each marked place. */
import type { MemoryBudget } from '../strategy.ts';

/** A gap and a count, seven bits to the byte. */
const MAX_BYTES_PER_PLACE = 12;
const MAX_BYTES = 2 ** 31;

export class Visited {
  size = 0;
  private bytes = new Uint8Array(0);
  /** Marking n lies from `starts[n]` to `starts[n + 1]`. */
  private starts = new Uint32Array(1);
  /** Pairs of a hash and the marking's number plus 1. */
  private table = new Int32Array(0);
  private claimed = 0;
  private readonly memory: MemoryBudget;
  private readonly extraBytes: number;

  /** `extraBytes` are claimed for each marking, on behalf of the caller. */
  constructor(memory: MemoryBudget, extraBytes: number) {
    this.memory = memory;
    this.extraBytes = extraBytes;
  }

  /** The marking's number, which is the former `size` if it is new. Undefined if memory has run out. */
  visit(marking: ArrayLike<number>): number | undefined {
    if (!this.makeRoom(marking.length * MAX_BYTES_PER_PLACE)) return undefined;
    const { bytes, starts, table } = this;
    const start = starts[this.size];
    let end = start;
    for (let place = 0, last = 0; place < marking.length; place++) {
      if (marking[place] === 0) continue;
      end = this.write(this.write(end, place - last), marking[place]);
      last = place;
    }
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ bytes[at], 0x9e3779b1);
    hash ^= hash >>> 16;

    const mask = table.length - 2;
    let slot = (hash << 1) & mask;
    for (; table[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const known = table[slot + 1] - 1;
      if (table[slot] !== hash || starts[known + 1] - starts[known] !== end - start) continue;
      let at = start;
      for (const shift = starts[known] - start; at < end && bytes[at] === bytes[at + shift];) at++;
      if (at === end) return known;
    }
    table[slot] = hash;
    table[slot + 1] = ++this.size;
    starts[this.size] = end;
    return this.size - 1;
  }

  private write(from: number, number: number): number {
    let [at, rest] = [from, number];
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.bytes[at++] = 128 + (rest % 128);
    this.bytes[at] = rest;
    return at + 1;
  }

  private claim(bytes: number): boolean {
    if (!this.memory.claim(bytes)) return false;
    this.claimed += bytes;
    return true;
  }

  private makeRoom(needed: number): boolean {
    if (this.starts[this.size] + needed > this.bytes.length) {
      const length = Math.ceil(1.5 * this.bytes.length) + needed;
      if (length > MAX_BYTES || !this.claim(length - this.bytes.length)) return false;
      const bytes = new Uint8Array(length);
      bytes.set(this.bytes);
      this.bytes = bytes;
    }
    if (this.size + 1 < this.starts.length) return true;
    const capacity = Math.max(64, 2 * this.size);
    if (!this.claim((capacity - this.size) * (20 + this.extraBytes))) return false;
    const [starts, table] = [new Uint32Array(capacity + 1), new Int32Array(4 * capacity)];
    starts.set(this.starts);
    for (let old = 0, mask = table.length - 2; old < this.table.length; old += 2) {
      if (this.table[old + 1] === 0) continue;
      let slot = (this.table[old] << 1) & mask;
      while (table[slot + 1] !== 0) slot = (slot + 2) & mask;
      table[slot] = this.table[old];
      table[slot + 1] = this.table[old + 1];
    }
    [this.starts, this.table] = [starts, table];
    return true;
  }

  dispose(): void {
    this.memory.release(this.claimed);
  }
}
