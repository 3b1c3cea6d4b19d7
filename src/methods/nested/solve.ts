/** Satisfiability of formulas with the monotone transitive closure, and emptiness of priority automata. */
import type { Work } from '../../math/work.ts';
import type { GaveUp } from '../strategy.ts';
import { accept } from './automata/accept.ts';
import { shortWord } from './automata/configuration.ts';
import { lettersOf, readAutomaton } from './automata/read.ts';
import { spell } from './automata/word.ts';
import { Recorder, type Decomposition } from './decomposition.ts';
import { readSentence } from './logic/read.ts';
import { translateLogic } from './logic/translate.ts';
import { limitBehind } from './procedure/limits.ts';
import { findMember } from './procedure/reacheq.ts';
import { fireMember } from './runs/members.ts';

export type Language = 'formula' | 'automaton';

export interface Solution {
  readonly answer: 'yes' | 'no';
  /** For a satisfiable formula: its free variables. A value past 2^53 is given as its digits. */
  readonly model?: Readonly<Record<string, number | string>>;
  /** For an automaton that accepts something. */
  readonly word?: string;
  readonly decomposition: Decomposition;
}

/** Configurations times stores. */
const SEARCHED = 20_000;

function* solveFormula(text: string): Work<Solution> {
  const { logic, free } = readSentence(text);
  const recorder = new Recorder(() => undefined);
  const expression = yield* translateLogic(logic, [...free.values()]);
  const member = yield* findMember(expression, { observe: recorder.observe.bind(recorder) });
  const { decomposition } = recorder;
  if (!member) return { answer: 'no', decomposition };
  const { pre, post } = yield* fireMember(member);
  const values = [...pre, ...post].map((value) =>
    value > Number.MAX_SAFE_INTEGER ? `${value}` : Number(value),
  );
  const model = Object.fromEntries([...free.keys()].map((name, index) => [name, values[index]]));
  return { answer: 'yes', model, decomposition };
}

function* solveAutomaton(text: string): Work<Solution> {
  const automaton = readAutomaton(text);
  // A short search gives the shortest word, and spares the procedure where that is near.
  const short = yield* shortWord(automaton, SEARCHED / (automaton.stores + 1));
  const { word, decomposition } = short
    ? { word: short, decomposition: { steps: [], total: 0 } }
    : yield* accept(automaton);
  const alphabet = automaton.rules.flatMap(({ actions }) => lettersOf(actions));
  return word
    ? { answer: 'yes', word: spell(word, alphabet), decomposition }
    : { answer: 'no', decomposition };
}

export function* solve(language: Language, text: string): Work<Solution | GaveUp> {
  try {
    return yield* language === 'formula' ? solveFormula(text) : solveAutomaton(text);
  } catch (error) {
    return { gaveUp: limitBehind(error) };
  }
}
