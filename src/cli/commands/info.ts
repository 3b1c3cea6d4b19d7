import { compileNet, exactCount, plural } from '../../internal/model.ts';
import { structuralClasses } from '../../internal/structure.ts';
import type { Definition } from '../command.ts';

export default {
  name: 'info',
  summary: 'give the size of a net and its structural classes',
  configure: (command) => command.argument('<net>', 'the file that holds the net'),

  async run(call, [path]) {
    const net = await call.loadNet(path);
    const compiled = compileNet(net);
    const parameters = compiled.parameters.map(({ name }) => name);
    const info = {
      places: net.places.length,
      transitions: net.transitions.length,
      arcs: net.arcs.length,
      inhibitorArcs: net.arcs.filter(({ kind }) => kind === 'inhibitor').length,
      tokens: exactCount(compiled.initial.reduce((sum, count) => sum + count, 0)),
      classes: structuralClasses(compiled),
      ...(parameters.length > 0 && { parameters }),
    };
    const inhibitors = info.inhibitorArcs > 0 ? ` (${plural(info.inhibitorArcs, 'inhibitor arc')})` : '';
    const lines = [
      `${plural(info.places, 'place')}, ${plural(info.transitions, 'transition')}, ${plural(info.arcs, 'arc')}${inhibitors}, ${plural(info.tokens, 'token')}`,
      ...(parameters.length > 0 ? [`parameters: ${parameters.join(', ')}`] : []),
      `classes: ${info.classes.join(', ') || 'none'}`,
    ];
    call.print(info, lines.join('\n'));
  },
} satisfies Definition;
