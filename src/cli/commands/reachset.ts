import { plural, prepareNet, printFormula, type CompiledNet, type Named } from '../../internal/model.ts';
import {
  countsById,
  describeConflict,
  familiesOf,
  isFiniteSet,
  printCounts,
  publishConflict,
  type ReachableSet,
  type SemilinearSet,
} from '../../internal/semilinear.ts';
import { EXIT, type Definition } from '../command.ts';

/** The text stays short; `--json` has everything. */
const MOST_FAMILIES = 12;
const MOST_VECTORS = 20;

function shortened<T>(
  items: readonly T[],
  most: number,
  indent: string,
  print: (item: T, index: number) => string,
): string[] {
  const rest = items.length > most ? [`${indent}and ${items.length - most} more; --json lists them all`] : [];
  return [...items.slice(0, most).map(print), ...rest];
}

function setLines(nodes: readonly Named[], set: SemilinearSet): string[] {
  return shortened(familiesOf(set), MOST_FAMILIES, '  ', ({ bases, periods }, index) => {
    const list = (vectors: typeof bases): string[] =>
      shortened(vectors, MOST_VECTORS, '    ', (vector) => `    ${printCounts(nodes, vector)}`);
    return [
      `  ${index > 0 ? 'or take' : 'take'}${bases.length > 1 ? ' one of' : ''}`,
      ...list(bases),
      ...(periods.length > 0 ? [`  and add any number of${periods.length > 1 ? ' each of' : ''}`] : []),
      ...list(periods),
    ].join('\n');
  });
}

function textOf(net: CompiledNet, { markings, counters, condition, conflict }: ReachableSet): string {
  const finite = isFiniteSet(markings);
  return [
    finite
      ? `${plural(markings.length, 'marking')}:`
      : `infinitely many markings, in ${plural(markings.length, 'linear set')}:`,
    ...setLines(net.places, markings),
    ...(condition ? [`as a condition: ${printFormula(net, condition)}`] : []),
    ...(conflict
      ? [`the net is bounded, but not persistent: ${describeConflict(net, conflict)}`]
      : ['firing counts:', ...setLines(net.transitions, counters)]),
  ].join('\n');
}

function published(nodes: readonly Named[], set: SemilinearSet): unknown[] {
  return set.map(({ base, periods }) => ({
    base: countsById(nodes, base),
    periods: periods.map((period) => countsById(nodes, period)),
  }));
}

export default {
  name: 'reachset',
  summary: 'write the reachability set of a persistent or bounded net in closed form',
  configure: (command) => command.argument('<net>', 'the file that holds the net'),

  async run(call, [path]) {
    call.engine.warm('reachset');
    const document = await call.loadNet(path);
    const set = await call.run('reachset', { net: document });
    const net = prepareNet(document);
    const conflict = set.conflict && publishConflict(net, set.conflict);
    if ('gaveUp' in set) {
      call.print({ answer: 'unknown', reason: set.gaveUp, conflict }, `unknown: ${set.gaveUp}`);
      return EXIT.unknown;
    }
    const [markings, counters] = [
      published(net.places, set.markings),
      published(net.transitions, set.counters),
    ];
    call.print({ markings, counters, persistent: !conflict, conflict }, textOf(net, set));
    return EXIT.answered;
  },
} satisfies Definition;
