import { reportInfo } from '../../internal/results.ts';
import type { Definition } from '../command.ts';

export default {
  name: 'info',
  summary: 'give the size of a net and its structural classes',
  configure: (command) => command.argument('<net>', 'the file that holds the net'),

  async run(call, [path]) {
    return call.show(reportInfo(await call.loadNet(path)));
  },
} satisfies Definition;
