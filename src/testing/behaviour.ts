/** Nets that are often live, and what a plain search says of their behaviour. */
import fc from 'fast-check';
import type { Net } from '../net/net.ts';
import { net } from './nets.ts';
import { referenceSearch } from './reference.ts';

/** Cycles that share transitions and test each other: unlike most random nets, these are often live. */
export function cyclicNets(arcs: string[]): fc.Arbitrary<Net> {
  const place = fc.nat(5).map((index) => `p${index}`);
  const cycle = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 2, maxLength: 3 });
  const extra = fc.tuple(fc.nat(11), place, place, fc.constantFrom(...arcs));
  const tokens = fc.array(fc.constantFrom(0, 0, 1, 1, 2), { minLength: 6, maxLength: 6 });
  const shapes = fc.tuple(
    tokens,
    fc.array(cycle, { minLength: 2, maxLength: 3 }),
    fc.array(extra, { maxLength: 3 }),
  );
  return fc.noBias(shapes).map(([counts, cycles, extras]) => {
    const steps = cycles.flatMap((all) =>
      all.map((from, at) => [[`p${from}`], [`p${all[(at + 1) % all.length]}`]]),
    );
    for (const [at, from, to, arc] of extras) {
      const [inputs, outputs] = steps[at % steps.length];
      inputs.push(from + arc);
      if (!arc.startsWith('?')) outputs.push(to + arc);
    }
    const places = counts.map((count, index) => `pl p${index} (${count})`);
    const transitions = steps.map(
      ([inputs, outputs], at) => `tr t${at} ${inputs.join(' ')} -> ${outputs.join(' ')}`,
    );
    return net([...places, ...transitions].join(';'));
  });
}

/** Discards a net with more than 60 markings. */
export function referenceBehaviour(document: Net): Record<string, boolean> {
  const { edges, complete } = referenceSearch(document, 60);
  fc.pre(complete);
  const futures = edges.map((_, start) => {
    const [reached, fired] = [new Set([start]), new Set()];
    for (const from of reached)
      for (const { transition, target } of edges[from]) {
        reached.add(target);
        fired.add(transition);
      }
    return { reached, fired };
  });
  return {
    'quasi-live': futures[0].fired.size === document.transitions.length,
    live: futures.every(({ fired }) => fired.size === document.transitions.length),
    'live t0': futures.every(({ fired }) => fired.has(0)),
    reversible: futures.every(({ reached }) => reached.has(0)),
  };
}
