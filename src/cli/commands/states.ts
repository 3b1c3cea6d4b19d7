import { Option } from 'commander';
import { reportStates } from '../../internal/results.ts';
import type { Definition } from '../command.ts';

export default {
  name: 'states',
  summary: 'count the reachable markings',
  configure: (command) =>
    command
      .argument('<net>', 'the file that holds the net')
      .addOption(new Option('--method <name>', 'use one method alone').choices(['explore', 'symbolic'])),

  async run(call, [path], { method }) {
    call.engine.warm('states');
    return call.show(await reportStates(call.run, await call.loadNet(path), method));
  },
} satisfies Definition<{ method?: 'explore' | 'symbolic' }>;
