import { plural } from '../../internal/model.ts';
import type { Definition } from '../command.ts';

export default {
  name: 'states',
  summary: 'count the reachable markings',
  configure: (command) => command.argument('<net>', 'the file that holds the net'),

  async run(call, [path]) {
    call.engine.warm('states');
    const counts = await call.run('states', { net: await call.loadNet(path) });
    if (counts.states === 'infinite')
      return call.print(counts, `infinitely many markings\n${counts.explanation}`);
    const { states, edges, deadlocks, maxInPlace, maxInMarking } = counts;
    const sizes = `${plural(states, 'marking')}, ${plural(edges, 'edge')}, ${plural(deadlocks, 'deadlock')}`;
    call.print(
      counts,
      `${sizes}\nat most ${plural(maxInPlace, 'token')} on a place, and ${maxInMarking.toLocaleString('en')} in a marking`,
    );
  },
} satisfies Definition;
