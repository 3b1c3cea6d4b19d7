/**
 * The open-addressing table, for markings of a given number of words. A slot holds a marking's index + 1 in its
 * low bits and the top of its hash in the rest. Addresses are in bytes.
 *
 * Nearly all of the time goes to cache misses, so candidates come in batches. `sift` drops those that a small table
 * of recent ones knows, which in breadth-first order is most. `insert` first only touches the slots, then the
 * markings that they name, in loops so short that the processor overlaps the misses.
 */
import {
  assemble,
  block,
  fold,
  i32,
  i64,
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
  /** Removes from the batch what `recent` holds, enters the rest there, and gives the batch's new end. */
  sift(recent: number, mask: number, batch: number, end: number): number;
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
  fill(markings: number, table: number, mask: number, count: number, hashes: number): number;
}

const { add, and, below, load, multiply, of, or, shiftRight, store, xor } = i32;
const LONGEST_UNROLLED = 128;
const FILL_AHEAD = 128;

/** A fixed, well-mixed factor for each word. */
function factorFor(word: number): bigint {
  const mixed = BigInt.asUintN(64, BigInt(word + 1) * 0x9e3779b97f4a7c15n);
  return BigInt.asIntN(64, (mixed ^ (mixed >> 29n)) * 0xbf58476d1ce4e5b9n) | 1n;
}

/** Code for markings of this many words. It takes its own locals, so make it after the parameters are taken. */
class Words {
  readonly size: Code;
  readonly hash: Local;
  readonly difference: Local;
  private readonly offset: Local;

  constructor(
    private readonly count: number,
    take: () => Local,
  ) {
    this.size = of(4 * count);
    [this.hash, this.difference, this.offset] = [take(), take(), take()];
  }

  /** Sets `hash`. The products of a multilinear hash do not wait for each other. */
  hashOf(marking: Local): Code {
    const { hash, count } = this;
    const stir = (value: Code): Code => [
      set(hash, multiply(value, of(0x85ebca6b))),
      set(hash, xor(hash, shiftRight(hash, of(15)))),
    ];
    if (count > LONGEST_UNROLLED)
      return [set(hash, of(1)), this.each((at) => stir(add(hash, load(...at(marking))))), stir(hash)];
    const products = Array.from({ length: count }, (_, word) =>
      i64.multiply(i64.from32(load(marking, 4 * word)), i64.of(factorFor(word))),
    );
    return [
      set(hash, i64.top32(fold(i64.add, i64.of(0n), products))),
      stir(xor(hash, shiftRight(hash, of(16)))),
    ];
  }

  /** Sets `difference`, to 0 if they are the same. */
  compare(first: Local, second: Local): Code {
    const { difference } = this;
    return [
      set(difference, of(0)),
      this.each((at) => set(difference, or(difference, xor(load(...at(first)), load(...at(second)))))),
    ];
  }

  copy(from: Local, to: Local): Code {
    return this.each((at) => store(at(to)[0], load(...at(from)), at(to)[1]));
  }

  /** `at` gives the address and the offset of a marking's current word. */
  private each(body: (at: (marking: Code) => [Code, number]) => Code): Code {
    const { count, offset } = this;
    if (count <= LONGEST_UNROLLED)
      return Array.from({ length: count }, (_, word) => body((marking) => [marking, 4 * word]));
    return [
      set(offset, of(0)),
      whileLoop(
        below(offset, this.size),
        body((marking) => [add(marking, offset), 0]),
        increase(offset, of(4)),
      ),
    ];
  }
}

/** Code for the table, given the three parameters that its routines start with. */
class Table {
  readonly position: Local;
  readonly slot: Local;
  private readonly other: Local;

  constructor(
    private readonly words: Words,
    private readonly parameters: readonly Local[],
    take: () => Local,
  ) {
    [this.position, this.slot, this.other] = [take(), take(), take()];
  }

  slotAt(position: Code): Code {
    const [, table, mask] = this.parameters;
    return add(table, multiply(and(position, mask), of(4)));
  }

  markingAt(index: Code): Code {
    return add(this.parameters[0], multiply(index, this.words.size));
  }

  /** The index that `slot` holds, or -1. */
  get index(): Code {
    return add(and(this.slot, this.parameters[2]), of(-1));
  }

  mayHold(hash: Code): Code {
    return i32.atLeast(this.parameters[2], xor(this.slot, hash));
  }

  /** Fills the slot at `position`. */
  enter(index: Code): Code {
    return store(
      this.slotAt(this.position),
      or(and(this.words.hash, xor(this.parameters[2], of(-1))), add(index, of(1))),
    );
  }

  /** From `hash` on. Ends with `position` at the marking's slot and `slot` its content, which is 0 if it is new. */
  probe(marking: Local): Code {
    const { words, position, slot, other } = this;
    const isSame = [
      set(other, this.markingAt(this.index)),
      words.compare(marking, other),
      jumpIf(i32.isZero(words.difference), 'found'),
    ];
    const look = [
      set(slot, load(this.slotAt(position))),
      jumpIf(i32.isZero(slot), 'found'),
      when(this.mayHold(words.hash), isSame),
    ];
    return [
      set(position, words.hash),
      block('found', loop('next', look, increase(position, of(1)), jump('next'))),
    ];
  }
}

function several(take: () => Local, count: number): Local[] {
  return Array.from({ length: count }, take);
}

function sift(count: number, take: () => Local): Code {
  const [recent, mask, marking, end, kept, known] = several(take, 6);
  const words = new Words(count, take);
  const look = [
    words.hashOf(marking),
    set(known, add(recent, multiply(and(words.hash, mask), words.size))),
    words.compare(marking, known),
  ];
  // With no branch: whether a candidate is known cannot be predicted.
  const keep = [
    words.copy(marking, known),
    words.copy(marking, kept),
    increase(kept, multiply(words.size, below(of(0), words.difference))),
  ];
  return [
    set(kept, marking),
    whileLoop(below(marking, end), look, keep, increase(marking, words.size)),
    kept,
  ];
}

function insert(size: number, take: () => Local): Code {
  const [parameters, [count, batch, end, hashes, marking, cursor, touched, copy]] = [
    several(take, 3),
    several(take, 8),
  ];
  const words = new Words(size, take);
  const table = new Table(words, parameters, take);
  const { slot } = table;
  const eachInBatch = (...body: Code[]): Code => [
    set(marking, batch),
    set(cursor, hashes),
    whileLoop(below(marking, end), body, increase(marking, words.size), increase(cursor, of(4))),
  ];
  const touch = (address: Code): Code => increase(touched, load(address));
  const append = [
    table.enter(count),
    set(copy, table.markingAt(count)),
    words.copy(marking, copy),
    increase(count, of(1)),
  ];
  return [
    eachInBatch(words.hashOf(marking), store(cursor, words.hash)),
    eachInBatch(touch(table.slotAt(load(cursor)))),
    eachInBatch(
      set(slot, load(table.slotAt(load(cursor)))),
      touch(table.markingAt(multiply(table.index, and(table.mayHold(load(cursor)), below(of(0), slot))))),
    ),
    eachInBatch(set(words.hash, load(cursor)), table.probe(marking), when(i32.isZero(slot), append)),
    // Stored, so that the compiler keeps the loads.
    store(hashes, touched),
    count,
  ];
}

function find(size: number, take: () => Local): Code {
  const [parameters, marking] = [several(take, 3), take()];
  const words = new Words(size, take);
  const table = new Table(words, parameters, take);
  return [words.hashOf(marking), table.probe(marking), table.index];
}

function fill(size: number, take: () => Local): Code {
  const [parameters, [count, hashes, first, index, marking, cursor, touched]] = [
    several(take, 3),
    several(take, 7),
  ];
  const words = new Words(size, take);
  const table = new Table(words, parameters, take);
  const { position } = table;
  const eachAhead = (...body: Code[]): Code => [
    set(index, first),
    set(cursor, hashes),
    whileLoop(
      and(below(index, count), below(index, add(first, of(FILL_AHEAD)))),
      body,
      increase(index, of(1)),
      increase(cursor, of(4)),
    ),
  ];
  const findGap = [
    set(position, words.hash),
    whileLoop(load(table.slotAt(position)), increase(position, of(1))),
  ];
  const round = [
    eachAhead(set(marking, table.markingAt(index)), words.hashOf(marking), store(cursor, words.hash)),
    eachAhead(increase(touched, load(table.slotAt(load(cursor))))),
    eachAhead(set(words.hash, load(cursor)), findGap, table.enter(index)),
  ];
  return [whileLoop(below(first, count), round, set(first, index)), touched];
}

const modules = new Map<number, WebAssembly.Module>();

export function tableModule(words: number): WebAssembly.Module {
  const module =
    modules.get(words) ??
    assemble({
      sift: { parameters: 4, body: (take) => sift(words, take) },
      insert: { parameters: 7, body: (take) => insert(words, take) },
      find: { parameters: 4, body: (take) => find(words, take) },
      fill: { parameters: 5, body: (take) => fill(words, take) },
    });
  modules.set(words, module);
  return module;
}
