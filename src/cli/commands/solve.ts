import { decodeText } from '../../internal/formats.ts';
import { InputError } from '../../internal/model.ts';
import { isAutomaton, readAutomaton, readSentence, type Language } from '../../internal/nested.ts';
import { reportSolve } from '../../internal/results.ts';
import type { Definition } from '../command.ts';

function languageOf(path: string, text: string): Language {
  if (/\.mtc$/i.test(path)) return 'formula';
  return /\.automaton$/i.test(path) || isAutomaton(text) ? 'automaton' : 'formula';
}

export default {
  name: 'solve',
  summary: 'decide an .mtc formula, or whether an .automaton accepts a word',
  configure: (command) => command.argument('<file>', 'the file that holds the formula or the automaton'),

  async run(call, [path]) {
    if (call.options.initial !== undefined || call.options.where !== undefined)
      throw new InputError('--initial and --where change a net, but solve reads a formula or an automaton');
    call.engine.warm('solve');
    const input = await call.read(path, (bytes) => {
      const text = decodeText(bytes);
      const language = languageOf(path, text);
      // Read here too, so that a fault is reported with the name of its file.
      (language === 'formula' ? readSentence : readAutomaton)(text);
      return { language, text };
    });
    return call.show(await reportSolve(call.run, input));
  },
} satisfies Definition;
