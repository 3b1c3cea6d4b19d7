import { reportClover } from '../../internal/results.ts';
import type { Definition } from '../command.ts';

export default {
  name: 'clover',
  summary: 'list the minimal coverability set',
  configure: (command) => command.argument('<net>', 'the file that holds the net'),

  async run(call, [path]) {
    call.engine.warm('clover');
    return call.show(await reportClover(call.run, await call.loadNet(path)));
  },
} satisfies Definition;
