import { Option } from 'commander';
import { INVARIANT_KINDS, type InvariantKind, type ListedItem } from '../../internal/invariants.ts';
import { InputError } from '../../internal/model.ts';
import { Unanswered } from '../call.ts';
import type { Definition } from '../command.ts';
import { complain } from '../terminal.ts';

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
    const streamed: ListedItem[] = [];
    const { items, complete } = await call
      .run('invariants', { net: await call.loadNet(path), kind, strengthen }, (parts) => {
        for (const part of parts) streamed.push(part);
      })
      .catch((error: unknown) => {
        if (error instanceof Unanswered && streamed.length > 0) return { items: streamed, complete: false };
        throw error;
      });
    if (!complete && items.length === 0) throw new Unanswered('the search stopped before it found any');
    if (!complete)
      complain('warning', 'the search stopped early: what is listed holds, but there may be more');
    call.print(
      { invariants: items.map(({ text, smt }) => ({ text, smt })), complete },
      items.map(({ text }) => text).join('\n') || 'none',
    );
  },
} satisfies Definition<{ kind: InvariantKind; strengthen?: boolean }>;
