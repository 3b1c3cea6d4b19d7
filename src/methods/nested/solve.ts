/** Satisfiability of formulas with the monotone transitive closure, and emptiness of priority automata. */
import type { GaveUp, MemoryBudget, Work } from '../../math/work.ts';
import { accept } from './automata/accept.ts';
import { shortWord } from './automata/configuration.ts';
import { lettersOf, readAutomaton } from './automata/read.ts';
import { spell } from './automata/word.ts';
import { Recorder, type Decomposition } from './decomposition.ts';
import { modelOf } from './logic/arithmetic.ts';
import { readSentence } from './logic/read.ts';
import { translateLogic } from './logic/translate.ts';
import { limitBehind, withGrowingLimits } from './procedure/limits.ts';
import { findMember } from './procedure/reacheq.ts';
import { fireMember } from './runs/pumping.ts';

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
  function* search(): Work<bigint[] | undefined> {
    if (logic.kind === 'arithmetic') {
      const model = yield* modelOf(logic.formula);
      return model === 'none' ? undefined : Array.from(free.values(), (variable) => model[variable] ?? 0n);
    }
    const expression = translateLogic(logic, [...free.values()]);
    const member = yield* findMember(expression, { observe: recorder.observe.bind(recorder) });
    const firing = member && (yield* fireMember(member));
    return firing && [...firing.pre, ...firing.post];
  }
  const values = (yield* search())?.map((value) =>
    value > Number.MAX_SAFE_INTEGER ? `${value}` : Number(value),
  );
  const { decomposition } = recorder;
  if (!values) return { answer: 'no', decomposition };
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

export function* solve(language: Language, text: string, memory?: MemoryBudget): Work<Solution | GaveUp> {
  try {
    return yield* withGrowingLimits(
      () => (language === 'formula' ? solveFormula : solveAutomaton)(text),
      memory,
    );
  } catch (error) {
    return { gaveUp: limitBehind(error) };
  }
}
