import { mapRun, prepareNet } from '../../internal/model.ts';
import {
  countsById,
  describeRelation,
  describeWay,
  printCounts,
  publishConflict,
  type Witness,
} from '../../internal/semilinear.ts';
import { EXIT, type Definition } from '../command.ts';
import { complain } from '../terminal.ts';

export default {
  name: 'compare',
  summary: 'compare the reachability sets of two nets, each persistent or bounded',
  configure: (command) =>
    command
      .argument('<first>', 'the file that holds the first net; --initial changes this one')
      .argument('<second>', 'the file that holds the second net; places are matched by name'),

  async run(call, paths) {
    call.engine.warm('compare');
    const [first, second] = [await call.loadNet(paths[0]), await call.loadNet(paths[1], true)];
    const comparison = await call.run('compare', { first, second });
    const nets = [prepareNet(first), prepareNet(second)];
    if ('gaveUp' in comparison) {
      const { side, gaveUp, conflict } = comparison;
      const reason = `${paths[side]}: ${gaveUp}`;
      call.print(
        { answer: 'unknown', reason, conflict: conflict && publishConflict(nets[side], conflict) },
        `unknown: ${reason}`,
      );
      return EXIT.unknown;
    }

    const { places, onlyFirst, onlySecond, common } = comparison;
    paths.forEach((path, side) => {
      const lacking = places.filter(({ indices }) => indices[side] < 0).map(({ name }) => name);
      if (lacking.length === 0) return;
      complain(
        'warning',
        `${path} has no place named ${lacking.join(', ')}; a missing place counts as always empty`,
      );
    });
    const names = places.map(({ name }) => ({ id: name }));
    const published = (witness: Witness | undefined, side: number): unknown =>
      witness && {
        marking: countsById(names, witness.marking),
        run: mapRun(witness.run, (transition) => nets[side].transitions[transition].id),
      };
    const line = (title: string, witness: Witness | undefined, side: number): string[] =>
      witness
        ? [`${title}: ${printCounts(names, witness.marking)}, ${describeWay(nets[side], witness.run)}`]
        : [];
    const equal = !onlyFirst && !onlySecond;
    call.print(
      {
        equal,
        subset: !onlyFirst,
        superset: !onlySecond,
        disjoint: !common,
        onlyFirst: published(onlyFirst, 0),
        onlySecond: published(onlySecond, 1),
        common: published(common, 0),
      },
      [
        describeRelation(comparison),
        ...line('only the first', onlyFirst, 0),
        ...line('only the second', onlySecond, 1),
        ...line('both', equal ? undefined : common, 0),
      ].join('\n'),
    );
    return EXIT.answered;
  },
} satisfies Definition;
