/** A successor function generated for one net and one layout: each guard is a mask, each firing an addition. */
import type { CompiledNet, CompiledTransition } from '../../net/compile.ts';
import type { Layout } from '../store/layout.ts';
import {
  assemble,
  block,
  choose,
  fold,
  i32,
  increase,
  jump,
  jumpIf,
  set,
  when,
  whileLoop,
  type Code,
  type Local,
} from './assemble.ts';

/** Indices into the header. From `records` on it holds the largest count seen so far on each place. */
export const HEADER = { batchEnd: 0, deadlocks: 1, mostTokens: 2, records: 4 };

export interface Expander {
  /**
   * Writes the successors of the markings at addresses `from` to `to` into the batch, until that reaches `full`.
   * Gives the address where it stopped. It also stops before a marking with a successor that sets a record.
   */
  expand(from: number, to: number, batch: number, full: number): number;
}

const { above, add, and, atLeast, below, equal, isZero, load, of, or, shiftRight, store } = i32;

/** Whether every count, and the sum of all, fits 31 bits. */
export function isNarrow({ mask }: Layout): boolean {
  return mask.every((each) => each > 0) && mask.reduce((total, each) => total + each, 0) < 2 ** 30;
}

export function field(layout: Layout, place: number, word: Code): Code {
  return and(shiftRight(word, of(layout.shift[place])), of(layout.mask[place]));
}

function guards(
  { atLeast: needs, fewerThan }: CompiledTransition,
  layout: Layout,
  words: Local[],
): Code[] | undefined {
  const { word, shift, mask } = layout;
  if (needs.some(({ place, count }) => count > mask[place])) return undefined;
  const inPlace = (place: number): Code => and(words[word[place]], of(mask[place] << shift[place]));
  const fullFields = new Map<number, number>();
  const tests: Code[] = [];
  for (const { place, count } of needs) {
    if (count === mask[place])
      fullFields.set(word[place], (fullFields.get(word[place]) ?? 0) | (count << shift[place]));
    else tests.push(atLeast(inPlace(place), of(count << shift[place])));
  }
  for (const { place, count } of fewerThan)
    if (count <= mask[place]) tests.push(below(inPlace(place), of(count << shift[place])));
  return [
    ...Array.from(fullFields, ([index, bits]) => equal(and(words[index], of(bits)), of(bits))),
    ...tests,
  ];
}

function tokensIn(layout: Layout, words: Local[]): Code[] {
  const singleBits = words.map(() => 0);
  const counts: Code[] = [];
  layout.mask.forEach((mask, place) => {
    if (mask === 1) singleBits[layout.word[place]] |= 1 << layout.shift[place];
    else counts.push(field(layout, place, words[layout.word[place]]));
  });
  return [
    ...counts,
    ...singleBits.flatMap((bits, word) => (bits === 0 ? [] : [i32.ones(and(words[word], of(bits)))])),
  ];
}

/**
 * Where many transitions are enabled, their guards are too hard to predict. With `branchless`, every successor
 * is written, and only those of enabled transitions are kept.
 */
export function expanderModule(net: CompiledNet, layout: Layout, branchless: boolean): WebAssembly.Module {
  const size = 4 * layout.words;
  const header = (index: number): [Code, number] => [of(0), 4 * index];
  const body = (take: () => Local): Code => {
    const [from, to, end, full, start, record, enabled, tokens, most, deadlocks] = Array.from(
      { length: 10 },
      take,
    );
    const words = Array.from({ length: layout.words }, take);

    const firing = (transition: CompiledTransition): Code => {
      const tests = guards(transition, layout, words);
      if (!tests) return [];
      const changes = words.map(() => 0);
      for (const { place, count } of transition.effect)
        changes[layout.word[place]] += count << layout.shift[place];
      const write = words.map((word, index) =>
        store(end, changes[index] === 0 ? word : add(word, of(changes[index])), 4 * index),
      );
      const records = transition.effect
        .filter(({ count }) => count > 0)
        .map(({ place, count }) =>
          above(
            add(field(layout, place, words[layout.word[place]]), of(Math.min(count, 2 ** 30))),
            load(...header(HEADER.records + place)),
          ),
        );
      const setsRecord = fold(or, of(0), records);
      if (!branchless)
        return block(
          'disabled',
          tests.map((test) => jumpIf(isZero(test), 'disabled')),
          write,
          set(record, or(record, setsRecord)),
          increase(end, of(size)),
        );
      return [
        set(enabled, fold(and, of(1), tests)),
        write,
        set(record, or(record, and(enabled, setsRecord))),
        increase(end, i32.multiply(enabled, of(size))),
      ];
    };

    return [
      block(
        'stop',
        whileLoop(
          and(below(from, to), below(end, full)),
          words.map((word, index) => set(word, load(from, 4 * index))),
          set(start, end),
          net.transitions.map(firing),
          when(record, set(end, start), jump('stop')),
          increase(deadlocks, equal(start, end)),
          set(tokens, fold(add, of(0), tokensIn(layout, words))),
          set(most, choose(above(tokens, most), tokens, most)),
          increase(from, of(size)),
        ),
      ),
      store(of(0), end, 4 * HEADER.batchEnd),
      store(of(0), deadlocks, 4 * HEADER.deadlocks),
      store(of(0), most, 4 * HEADER.mostTokens),
      from,
    ];
  };
  return assemble({ expand: { parameters: 4, body } });
}
