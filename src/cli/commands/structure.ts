import { parseCondition, prepareNet } from '../../internal/model.ts';
import { reportStructure } from '../../internal/results.ts';
import type { Definition } from '../command.ts';
import { about } from '../files.ts';

export default {
  name: 'structure',
  summary: 'explain net classes, structural properties, siphons, S-components and handles',
  configure: (command) =>
    command
      .argument('<net>', 'the file that holds the net')
      .option('--target <marking>', "also solve the marking equation, for '{p: 1, q: 2}' or a condition"),

  async run(call, [path], { target }) {
    call.engine.warm('structure');
    const net = await call.loadNet(path);
    const compiled = prepareNet(net);
    if (target !== undefined) about('--target', () => parseCondition(compiled, target));
    const report = await reportStructure(call.run, net, target);
    if ('complete' in report.result && !report.result.complete)
      call.warn(['not everything was settled or listed: what is given holds']);
    return call.show(report);
  },
} satisfies Definition<{ target?: string }>;
