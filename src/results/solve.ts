import type { RunJob } from '../jobs/job.ts';
import type { Language } from '../methods/nested/solve.ts';
import { quoteName } from '../question/tokens.ts';
import { reportOf, type NoResult, type Report } from './report.ts';

export interface Solution {
  readonly answer: 'yes' | 'no';
  /** For a satisfiable formula: its free variables. A value past 2^53 is given as its digits. */
  readonly model?: Readonly<Record<string, number | string>>;
  /** For an automaton that accepts something. */
  readonly word?: string;
  /** For a yes: `checked` if the model or the word passed its check, `exhaustive` if it was too hard to check. */
  readonly assurance?: 'checked' | 'exhaustive';
}

function describe(language: Language, { answer, model = {}, word }: Solution): string {
  if (language === 'automaton')
    return answer === 'no'
      ? 'no: the automaton accepts no word'
      : `yes: the automaton accepts ${word || 'the empty word'}`;
  if (answer === 'no') return 'no: the formula is not satisfiable';
  const values = Object.entries(model).map(([name, value]) => `${quoteName(name)} = ${value}`);
  return values.length > 0 ? `yes: the formula holds for ${values.join(', ')}` : 'yes: the formula holds';
}

export async function reportSolve(
  run: RunJob,
  input: { language: Language; text: string },
): Promise<Report<Solution | NoResult>> {
  return reportOf(await run('solve', input), ({ answer, model, word, assurance }) => {
    const result = {
      answer,
      ...(model && { model }),
      ...(word !== undefined && { word }),
      ...(assurance && { assurance }),
    };
    return { result, text: () => describe(input.language, result) };
  });
}
