/** Reads an `.automaton` file: a priority multicounter automaton (section 6) or multipushdown automaton (section 7). */
import { InputError, type Location } from '../../../net/input-error.ts';

/** Stores count from 0 here. A counter is a stack that holds only 0s, so `inc` and `dec` push and pop that bit. */
export type Action =
  | { readonly kind: 'read'; readonly letter: string }
  /** The first `stores` counters are all 0. */
  | { readonly kind: 'zero'; readonly stores: number }
  | { readonly kind: 'push' | 'pop'; readonly store: number; readonly bit: number };

export interface Rule {
  readonly from: string;
  readonly to: string;
  readonly actions: readonly Action[];
}

export interface Automaton {
  readonly kind: 'counters' | 'stacks';
  readonly stores: number;
  readonly start: string;
  readonly accepting: readonly string[];
  readonly rules: readonly Rule[];
}

const MAX_STORES = 1000;
const WORD = /->|(?:(?!->)\S)+/g;

/** The words of one line. They end at blanks, so any sign can be a letter or part of a state's name. */
class Line {
  private readonly words: { text: string; location: Location }[];
  private position = 0;

  constructor(
    private readonly text: string,
    private readonly line: number,
  ) {
    this.words = Array.from(text.matchAll(WORD), ({ 0: word, index }) => ({
      text: word,
      location: { line, column: index + 1, length: word.length },
    }));
  }

  peek(ahead = 0): string | undefined {
    return this.words[this.position + ahead]?.text;
  }

  expected(what: string): InputError {
    const word = this.words[this.position];
    const end = { line: this.line, column: this.text.trimEnd().length + 1 };
    return new InputError(
      `expected ${what}, but ${word ? `found "${word.text}"` : 'the line ends'}`,
      word?.location ?? end,
    );
  }

  word(what: string, isRight: (word: string) => boolean = (word) => word !== '->'): string {
    const word = this.peek();
    if (word === undefined || !isRight(word)) throw this.expected(what);
    this.position++;
    return word;
  }

  number(what: string, least: number, most: number): number {
    const isInRange = (word: string): boolean =>
      /^\d+$/.test(word) && least <= Number(word) && Number(word) <= most;
    return Number(
      this.word(
        most < least ? `${what}, of which there are none` : `${what} from ${least} to ${most}`,
        isInRange,
      ),
    );
  }
}

function readAction(line: Line, kind: Automaton['kind'], stores: number): Action {
  const verbs = kind === 'counters' ? ['read', 'zero', 'inc', 'dec'] : ['read', 'push', 'pop'];
  const verb = line.word(`an action for ${kind} (${verbs.join(', ')})`, (word) => verbs.includes(word));
  if (verb === 'read') return { kind: 'read', letter: line.word('a letter') };
  if (verb === 'zero') return { kind: 'zero', stores: line.number('a number of counters', 0, stores) };
  const store = line.number(kind === 'counters' ? 'a counter' : 'a stack', 1, stores) - 1;
  const bit = kind === 'counters' ? 0 : line.number('a bit', 0, 1);
  return { kind: verb === 'inc' || verb === 'push' ? 'push' : 'pop', store, bit };
}

function linesOf(text: string): Line[] {
  return text
    .split(/\r\n?|\n/)
    .map((line, index) => new Line(line.replace(/#.*/, ''), index + 1))
    .filter((line) => line.peek() !== undefined);
}

/** Whether the text has the line that declares an automaton's stores. No formula and no net has such a line. */
export function isAutomaton(text: string): boolean {
  return /^[ \t]*(counters|stacks)[ \t]+\d+[ \t]*(#|$)/m.test(text);
}

export function readAutomaton(text: string): Automaton {
  const lines = linesOf(text);
  const isRule = (line: Line): boolean => line.peek(1) === '->';
  let storage: Pick<Automaton, 'kind' | 'stores'> | undefined;
  let start: string | undefined;
  const accepting = new Set<string>();
  const rules: Rule[] = [];
  for (const line of lines) {
    if (isRule(line)) {
      if (!storage) throw line.expected('"counters K" or "stacks K" before the first rule');
      const [from, , to] = [line.word('a state'), line.word('"->"', () => true), line.word('a state')];
      const actions: Action[] = [];
      while (line.peek() !== undefined) actions.push(readAction(line, storage.kind, storage.stores));
      rules.push({ from, to, actions });
      continue;
    }
    const allowed = [
      ...(storage ? [] : ['counters', 'stacks']),
      ...(start === undefined ? ['start'] : []),
      'accept',
    ];
    const keyword = line.word(
      `${allowed.map((word) => `"${word}"`).join(', ')} or a rule FROM -> TO`,
      (word) => allowed.includes(word),
    );
    if (keyword === 'start') start = line.word('a state');
    else if (keyword === 'accept') {
      do accepting.add(line.word('a state'));
      while (line.peek() !== undefined);
    } else storage = { kind: keyword as Automaton['kind'], stores: line.number('a number', 0, MAX_STORES) };
    if (line.peek() !== undefined) throw line.expected('the end of the line');
  }
  if (!storage) throw new InputError('an automaton starts with a line "counters K" or "stacks K"');
  if (start === undefined) throw new InputError('the automaton has no line "start STATE"');
  if (accepting.size === 0) throw new InputError('the automaton has no line "accept STATE..."');
  return { ...storage, start, accepting: [...accepting], rules };
}

export function lettersOf(actions: readonly Action[]): string[] {
  return actions.flatMap((action) => (action.kind === 'read' ? [action.letter] : []));
}
