/**
 * The open-addressing table, for markings of a given number of words. A slot holds a marking's index + 1 in its
 * low bits and the top of its hash in the rest. Addresses are in bytes.
 *
 * Nearly all of the time goes to cache misses. So `insert` takes a batch and first only touches the slots, then
 * the markings that they name, in loops so short that the processor overlaps the misses.
 */
import {
  assemble,
  block,
  give,
  i32,
  increase,
  jump,
  jumpIf,
  loop,
  set,
  when,
  whileLoop,
  type Code,
  type Local,
} from './assemble.ts';

export interface TableRoutines {
  /** Appends the batch's new markings, and gives the new count. `hashes` is room for one word for each. */
  insert(
    markings: number,
    table: number,
    mask: number,
    count: number,
    batch: number,
    end: number,
    hashes: number,
  ): number;
  /** The index of the marking at this address, or -1. */
  find(markings: number, table: number, mask: number, marking: number): number;
  /** Enters the first `count` markings into an empty table. */
  fill(markings: number, table: number, mask: number, count: number): number;
}

const { add, and, below, load, multiply, of, or, shiftRight, store, xor } = i32;
const LONGEST_UNROLLED = 64;
const FILL_AHEAD = 64;

/** Gives the address and the offset of the current word of the marking at this address. */
type WordAt = (marking: Code) => [Code, number];

interface Coder {
  readonly mask: Local;
  eachWord(offset: Local, body: (at: WordAt) => Code): Code;
  slotAt(position: Code): Code;
  markingAt(index: Code): Code;
  indexIn(slot: Code): Code;
  entry(hash: Code, index: Code): Code;
  hashOf(marking: Local, hash: Local, offset: Local): Code;
  probe(marking: Local, hash: Local, scratch: Local[]): Code;
}

/** Takes the three parameters that every routine starts with. */
function coder(words: number, take: () => Local): Coder {
  const [markings, table, mask] = [take(), take(), take()];
  const eachWord = (offset: Local, body: (at: WordAt) => Code): Code =>
    words <= LONGEST_UNROLLED
      ? Array.from({ length: words }, (_, word) => body((address) => [address, 4 * word]))
      : [
          set(offset, of(0)),
          whileLoop(
            below(offset, of(4 * words)),
            body((address) => [add(address, offset), 0]),
            increase(offset, of(4)),
          ),
        ];
  const stir = (hash: Local, value: Code, factor: number): Code => [
    set(hash, multiply(value, of(factor))),
    set(hash, xor(hash, shiftRight(hash, of(15)))),
  ];
  const slotAt = (position: Code): Code => add(table, multiply(and(position, mask), of(4)));
  const markingAt = (index: Code): Code => add(markings, multiply(index, of(4 * words)));
  const indexIn = (slot: Code): Code => add(and(slot, mask), of(-1));
  const entry = (hash: Code, index: Code): Code => or(and(hash, xor(mask, of(-1))), add(index, of(1)));
  const hashOf = (marking: Local, hash: Local, offset: Local): Code => [
    set(hash, of(0x2545f491)),
    eachWord(offset, (at) => stir(hash, add(hash, load(...at(marking))), 0x9e3779b1)),
    stir(hash, hash, 0x85ebca6b),
  ];
  /** Ends with `position` at the marking's slot and `slot` its content, which is 0 if the marking is new. */
  const probe = (marking: Local, hash: Local, [position, slot, other, difference, offset]: Local[]): Code => [
    set(position, hash),
    block(
      'found',
      loop(
        'next',
        set(slot, load(slotAt(position))),
        jumpIf(i32.isZero(slot), 'found'),
        when(
          i32.atLeast(mask, xor(slot, hash)),
          set(other, markingAt(indexIn(slot))),
          set(difference, of(0)),
          eachWord(offset, (at) =>
            set(difference, or(difference, xor(load(...at(marking)), load(...at(other))))),
          ),
          jumpIf(i32.isZero(difference), 'found'),
        ),
        increase(position, of(1)),
        jump('next'),
      ),
    ),
  ];
  return { mask, eachWord, slotAt, markingAt, indexIn, entry, hashOf, probe };
}

function build(words: number): WebAssembly.Module {
  const several = (take: () => Local, count: number): Local[] => Array.from({ length: count }, take);
  return assemble({
    insert: {
      parameters: 7,
      body(take) {
        const { mask, eachWord, slotAt, markingAt, entry, hashOf, probe } = coder(words, take);
        const [count, batch, end, hashes, marking, cursor, hash, touched] = several(take, 8);
        const scratch = several(take, 5);
        const [position, slot, other, , offset] = scratch;
        const eachInBatch = (...body: Code[]): Code => [
          set(marking, batch),
          set(cursor, hashes),
          whileLoop(below(marking, end), body, increase(marking, of(4 * words)), increase(cursor, of(4))),
        ];
        const touch = (address: Code): Code => increase(touched, load(address));
        return [
          eachInBatch(hashOf(marking, hash, offset), store(cursor, hash), touch(slotAt(hash))),
          eachInBatch(
            set(slot, load(slotAt(load(cursor)))),
            touch(
              markingAt(
                multiply(
                  add(and(slot, mask), of(-1)),
                  and(i32.atLeast(mask, xor(slot, load(cursor))), below(of(0), slot)),
                ),
              ),
            ),
          ),
          eachInBatch(
            set(hash, load(cursor)),
            probe(marking, hash, scratch),
            when(
              i32.isZero(slot),
              store(slotAt(position), entry(hash, count)),
              set(other, markingAt(count)),
              eachWord(offset, (at) => store(at(other)[0], load(...at(marking)), at(other)[1])),
              increase(count, of(1)),
            ),
          ),
          // Stored, so that the compiler keeps the loads.
          store(hashes, touched),
          count,
        ];
      },
    },
    find: {
      parameters: 4,
      body(take) {
        const { indexIn, hashOf, probe } = coder(words, take);
        const [marking, hash] = several(take, 2);
        const scratch = several(take, 5);
        return [hashOf(marking, hash, scratch[4]), probe(marking, hash, scratch), give(indexIn(scratch[1]))];
      },
    },
    fill: {
      parameters: 4,
      body(take) {
        const { slotAt, markingAt, entry, hashOf } = coder(words, take);
        const [count, first, index, marking, hash, position, offset, touched] = several(take, 8);
        const eachAhead = (...body: Code[]): Code => [
          set(index, first),
          whileLoop(
            and(below(index, count), below(index, add(first, of(FILL_AHEAD)))),
            set(marking, markingAt(index)),
            hashOf(marking, hash, offset),
            body,
            increase(index, of(1)),
          ),
        ];
        return [
          whileLoop(
            below(first, count),
            eachAhead(increase(touched, load(slotAt(hash)))),
            eachAhead(
              set(position, hash),
              whileLoop(load(slotAt(position)), increase(position, of(1))),
              store(slotAt(position), entry(hash, index)),
            ),
            set(first, index),
          ),
          touched,
        ];
      },
    },
  });
}

const modules = new Map<number, WebAssembly.Module>();

export function tableModule(words: number): WebAssembly.Module {
  if (!modules.has(words)) modules.set(words, build(words));
  return modules.get(words) as WebAssembly.Module;
}
