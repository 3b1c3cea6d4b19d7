import { reportCompare } from '../../internal/results.ts';
import type { Definition } from '../command.ts';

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
    return call.show(await reportCompare(call.run, first, second));
  },
} satisfies Definition;
