import { parseCondition, prepareNet } from '../../internal/model.ts';
import { reportInductive } from '../../internal/results.ts';
import type { Definition } from '../command.ts';
import { about } from '../files.ts';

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
    return call.show(await reportInductive(call.run, net, condition));
  },
} satisfies Definition;
