import { expect, test } from 'vitest';
import { compiled } from '../testing/nets.ts';
import { parseQuestion } from './parse.ts';
import { respell } from './respell.ts';

const NET = compiled(
  'pl p (1); pl q; pl F; pl A; pl EF; pl U; pl home; pl implies; tr t p -> q; tr u q -> p',
);
const shape = (formula) =>
  formula.parts ? `${formula.kind}(${formula.parts.map(shape).join(', ')})` : formula.text;

test.each([
  [
    'ltl G p = 1 U q = 1 and F q = 0 or X p = 0 -> F p = 2',
    'implies(or(and(U(G(p = 1), q = 1), F(q = 0)), X(p = 0)), F(p = 2))',
  ],
  ['ltl [] <> p = 1', 'G(F(p = 1))'],
  ['ltl <>[](p = 1 or q = 1)', 'F(G(p = 1 or q = 1))'],
  ['ltl GF fires(t)', 'G(F(fires(t)))'],
  ['ltl not p = 1 U q = 1 U deadlock', 'U(not p = 1, U(q = 1, deadlock))'],
  ['ltl F F = 1 U U = 1', 'U(F(F = 1), U = 1)'],
  ['ltl G F - p >= 1', 'G(F - p >= 1)'],
  ['ltl G -p >= -1', 'G(-p >= -1)'],
  ['AGEF p = 1', 'AG(EF(p = 1))'],
  ['A[] E<> {p: 1}', 'AG(EF({p: 1}))'],
  ['not (EX EF = 1)', 'not(EX(EF = 1))'],
  ['A[A = 1 and p = 1 U q = 1]', 'AU(A = 1 and p = 1, q = 1)'],
])('%s is read as %s', (text, expected) => expect(shape(parseQuestion(NET, text).formula)).toBe(expected));

test.each([
  ['EF q = 1', 'reach q = 1'],
  ['ctl AG (p = 1 or q = 1)', 'always p = 1 or q = 1'],
  ['reach p = 1 -> q = 1 implies implies = 1', 'reach not p = 1 or not q = 1 or implies = 1'],
  ['reach not (p >= 1 implies q >= 1)', 'reach p >= 1 and q <= 0'],
  ...['F = 1', 'EF - A >= 0', '(A) mod 2 = 1', 'not A < F', 'home - p = 0', 'home mod 2 = 0'].map((text) => [
    text,
    `reach ${text}`,
  ]),
])('%s is %s', (text, plain) => {
  const { verb, goal, inverted } = parseQuestion(NET, plain);
  expect(parseQuestion(NET, text)).toMatchObject({ verb, goal, inverted });
});

test('fairness lists transitions, or covers all', () =>
  expect(parseQuestion(NET, 'ltl F p = 0 assuming strong(u), weak').goal.fairness).toEqual({
    weak: [0, 1],
    strong: [1],
  }));

test.each([
  ['ctl G p = 1', 'write EG for some, or AG for all'],
  ['ltl AG p = 1', 'belongs to CTL'],
  ['G p = 1', 'needs the word ltl'],
  ['ctl p = 1 U q = 1', 'E(a U b)'],
  ['ctl EF fires(t)', 'fires belongs to LTL'],
  ['ctl AF p = 1 assuming weak', 'only ltl'],
  ['ltl F p = 1 assuming weak(p)', 'that is a place'],
  [`ltl ${'X '.repeat(2000)}p = 1`, 'nested more than'],
])('bad question %# names its fault', (text, message) =>
  expect(() => parseQuestion(NET, text)).toThrow(message),
);

test('an operator that may be meant to reach further gets a warning', () => {
  expect(parseQuestion(NET, 'EF p = 1 and q = 1').warnings[0]).toContain('(EF p = 1) and (q = 1)');
  expect(parseQuestion(NET, '(EF p = 1) and q = 1').warnings).toBeUndefined();
});

test.each([
  ['ltl G (p = 1 -> F fires(t)) assuming weak(t)', 'ltl G (G = 1 -> F fires(U)) assuming weak(U)'],
  ['AG E(p - q = 1 U enabled(t))', 'AG E(G - q = 1 U enabled(U))'],
  ['home {p: 1}', 'home {G: 1}'],
])('renaming rewrites %s', (text, expected) => {
  const [before, after] = [compiled('pl p; pl q; tr t p -> q'), compiled('pl G; pl q; tr U G -> q')];
  const respelled = respell(
    { before, after, successors: { place: [0, 1], transition: [0], parameter: [] } },
    text,
  );
  const meaning = (net, question) =>
    JSON.stringify(parseQuestion(net, question).goal, (key, value) =>
      key === 'text' ? undefined : typeof value === 'bigint' ? `${value}` : value,
    );
  expect(respelled).toBe(expected);
  expect(meaning(after, respelled)).toBe(meaning(before, text));
});
