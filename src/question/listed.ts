/** The questions that a net keeps, each with its remark and the answer that it should have. */
import type { Expectation, ExpectedAnswer, Net } from '../net/net.ts';

export interface ListedQuestion {
  /** As `Net.questions` has it. */
  readonly line: string;
  readonly text: string;
  readonly remark?: string;
  readonly expected?: ExpectedAnswer;
}

/** A question may end in `# a remark`, which says in plain words what it asks. */
export function splitRemark(line: string): { text: string; remark?: string } {
  const [, text, remark] = /^((?:[^"#]|"(?:[^"\\]|\\[^])*")*)#(.*)$/.exec(line) ?? [line, line];
  return { text: text.trim(), remark: remark?.trim() || undefined };
}

/** Undefined for a text that is no answer. */
export function readExpectedAnswer(text: string): ExpectedAnswer | undefined {
  const word = text.trim().toLowerCase().replace('ω', 'omega');
  if (word === 'yes' || word === 'no' || word === 'omega') return word;
  return /^-?\d+$/.test(word) && Number.isSafeInteger(Number(word)) ? Number(word) : undefined;
}

/** A question that only `expected` names comes last, so that no expectation is passed over. */
export function listedQuestions({
  questions = [],
  expected = [],
}: Pick<Net, 'questions' | 'expected'>): ListedQuestion[] {
  const textOf = (line: string): string => splitRemark(line).text;
  const answers = new Map(expected.map(({ question, answer }) => [textOf(question), answer]));
  const known = new Set(questions.map(textOf));
  const others = expected.map(({ question }) => question).filter((line) => !known.has(textOf(line)));
  return [...questions, ...others].map((line) => {
    const parts = splitRemark(line);
    return { line, ...parts, expected: answers.get(parts.text) };
  });
}

/** What a list expects, once for each question. Undefined if it expects nothing. */
export function expectationsOf(
  listed: readonly Pick<ListedQuestion, 'line' | 'expected'>[],
): Expectation[] | undefined {
  const answers = new Map<string, ExpectedAnswer>();
  for (const { line, expected } of listed)
    if (expected !== undefined) answers.set(splitRemark(line).text, expected);
  return answers.size > 0 ? Array.from(answers, ([question, answer]) => ({ question, answer })) : undefined;
}

/** Each question once, as the first line that has it. */
export function distinctQuestions(net: Pick<Net, 'questions' | 'expected'>): ListedQuestion[] {
  const seen = new Set<string>();
  return listedQuestions(net).filter(({ text }) => !seen.has(text) && seen.add(text));
}

/** A `max` is judged by its value. */
export function meets(
  { answer, value }: { readonly answer: 'yes' | 'no'; readonly value?: number | 'omega' },
  expected: ExpectedAnswer,
): boolean {
  return (value ?? answer) === expected;
}
