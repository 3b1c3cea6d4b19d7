import { decodeText } from '../../internal/formats.ts';
import { InputError, quoteName } from '../../internal/model.ts';
import {
  isAutomaton,
  readAutomaton,
  readSentence,
  type Language,
  type Solution,
} from '../../internal/nested.ts';
import type { Definition } from '../command.ts';

function languageOf(path: string, text: string): Language {
  if (/\.mtc$/i.test(path)) return 'formula';
  return /\.automaton$/i.test(path) || isAutomaton(text) ? 'automaton' : 'formula';
}

function inWords(language: Language, { answer, model = {}, word }: Solution): string {
  if (language === 'automaton')
    return answer === 'no'
      ? 'no: the automaton accepts no word'
      : `yes: the automaton accepts ${word || 'the empty word'}`;
  if (answer === 'no') return 'no: the formula is not satisfiable';
  const values = Object.entries(model).map(([name, value]) => `${quoteName(name)} = ${value}`);
  return values.length > 0 ? `yes: the formula holds for ${values.join(', ')}` : 'yes: the formula holds';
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
    const solution = await call.run('solve', input);
    const { answer, model, word } = solution;
    call.print({ answer, model, word }, inWords(input.language, solution));
  },
} satisfies Definition;
