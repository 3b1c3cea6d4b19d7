import { Option } from 'commander';
import { INVARIANT_KINDS, type InvariantKind } from '../../internal/invariants.ts';
import { InputError } from '../../internal/model.ts';
import { reportInvariants } from '../../internal/results.ts';
import type { Definition } from '../command.ts';

export default {
  name: 'invariants',
  summary: 'list linear, place or transition invariants, traps or siphons',
  configure: (command) =>
    command
      .argument('<net>', 'the file that holds the net')
      .addOption(new Option('--kind <kind>', 'what to list').choices(INVARIANT_KINDS).default('linear'))
      .option('--strengthen', 'use the linear invariants found so far to find more'),

  async run(call, [path], { kind, strengthen }) {
    if (strengthen && kind !== 'linear') throw new InputError('--strengthen goes only with --kind linear');
    call.engine.warm('invariants');
    const report = await reportInvariants(call.run, { net: await call.loadNet(path), kind, strengthen });
    if ('complete' in report.result && !report.result.complete)
      call.warn(['the search stopped early: what is listed holds, but there may be more']);
    return call.show(report);
  },
} satisfies Definition<{ kind: InvariantKind; strengthen?: boolean }>;
