/** The routines of wasm/table.ts without WebAssembly. A slot holds a marking's index + 1. */
import type { TableRoutines } from '../wasm/table.ts';

export function plainTable(heap: Int32Array, words: number): TableRoutines {
  /** The index in `heap` of the marking's slot, which holds 0 if it is new. */
  const slotOf = (markings: number, table: number, mask: number, marking: number): number => {
    const at = marking / 4;
    let hash = 1;
    for (let word = 0; word < words; word++) {
      hash = Math.imul(hash + heap[at + word], 0x85ebca6b);
      hash ^= hash >>> 15;
    }
    for (hash = Math.imul(hash, 0xc2b2ae35), hash ^= hash >>> 16; ; hash++) {
      const slot = table / 4 + (hash & mask);
      if (heap[slot] === 0) return slot;
      const other = markings / 4 + (heap[slot] - 1) * words;
      let same = 0;
      while (same < words && heap[other + same] === heap[at + same]) same++;
      if (same === words) return slot;
    }
  };
  return {
    sift: (_recent, _mask, _batch, end) => end,
    find: (markings, table, mask, marking) => heap[slotOf(markings, table, mask, marking)] - 1,
    insert(markings, table, mask, count, batch, end) {
      for (let marking = batch; marking < end; marking += 4 * words) {
        const slot = slotOf(markings, table, mask, marking);
        if (heap[slot] !== 0) continue;
        heap.copyWithin(markings / 4 + count * words, marking / 4, marking / 4 + words);
        heap[slot] = ++count;
      }
      return count;
    },
    fill(markings, table, mask, count) {
      for (let index = 0; index < count; index++)
        heap[slotOf(markings, table, mask, markings + 4 * words * index)] = index + 1;
      return count;
    },
  };
}
