import { reportStates } from '../../internal/results.ts';
import type { Definition } from '../command.ts';

export default {
  name: 'states',
  summary: 'count the reachable markings',
  configure: (command) => command.argument('<net>', 'the file that holds the net'),

  async run(call, [path]) {
    call.engine.warm('states');
    return call.show(await reportStates(call.run, await call.loadNet(path)));
  },
} satisfies Definition;
