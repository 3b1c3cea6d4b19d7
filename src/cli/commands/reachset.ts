import { reportReachset } from '../../internal/results.ts';
import type { Definition } from '../command.ts';

export default {
  name: 'reachset',
  summary: 'write the reachability set of a persistent or bounded net in closed form',
  configure: (command) => command.argument('<net>', 'the file that holds the net'),

  async run(call, [path]) {
    call.engine.warm('reachset');
    return call.show(await reportReachset(call.run, await call.loadNet(path)));
  },
} satisfies Definition;
