import { parseCondition, prepareNet } from '../../internal/model.ts';
import type { Definition } from '../command.ts';
import { about } from '../files.ts';

function byName(names: readonly string[], counts: readonly number[]): Record<string, number> {
  return Object.fromEntries(
    names.map((name, index) => [name, counts[index]] as const).filter(([, count]) => count > 0),
  );
}

export default {
  name: 'inductive',
  summary: 'test whether a condition holds initially and every transition keeps it',
  configure: (command) =>
    command.argument('<net>', 'the file that holds the net').argument('<condition>', "such as 'p mod 2 = 1'"),

  async run(call, [path, condition]) {
    call.engine.warm('inductive');
    const net = await call.loadNet(path);
    const compiled = prepareNet(net);
    about('the condition', () => parseCondition(compiled, condition));
    const { initial, step } = await call.run('inductive', { net, condition });

    const places = compiled.places.map(({ id }) => id);
    const parameters = compiled.parameters.map(({ name }) => name);
    const json = {
      initial: !initial,
      inductive: !step,
      ...(step && {
        marking: byName(places, step.marking),
        transition: compiled.transitions[step.transition].id,
        next: byName(places, step.next),
        ...(parameters.length > 0 && { parameters: byName(parameters, step.parameters) }),
      }),
      ...(initial && parameters.length > 0 && { initialParameters: byName(parameters, initial.parameters) }),
    };
    const lines = [
      initial || step
        ? 'not an inductive invariant'
        : 'an inductive invariant, so it holds at every reachable marking',
      initial?.explanation ?? 'It holds at the start.',
      step?.explanation ?? 'Every transition keeps it.',
    ];
    call.print(json, lines.join('\n'));
  },
} satisfies Definition;
