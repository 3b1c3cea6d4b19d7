import { compileNet, plural, printMarking } from '../../internal/model.ts';
import type { Definition } from '../command.ts';

export default {
  name: 'clover',
  summary: 'list the minimal coverability set',
  configure: (command) => command.argument('<net>', 'the file that holds the net'),

  async run(call, [path]) {
    call.engine.warm('clover');
    const net = await call.loadNet(path);
    const markings = await call.run('clover', { net });
    const entries = markings.map((marking) =>
      marking.flatMap((count, place) =>
        count === 0 ? [] : [[net.places[place].id, count === Infinity ? 'omega' : count] as const],
      ),
    );
    const compiled = compileNet(net);
    const lines = markings.map((marking) => printMarking(compiled, marking));
    call.print(
      { clover: entries.map((own) => Object.fromEntries(own)) },
      [plural(markings.length, 'ω-marking'), ...lines].join('\n'),
    );
  },
} satisfies Definition;
