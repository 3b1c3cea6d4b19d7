import { expect, test } from 'vitest';
import { readTina } from '../../../src/internal/formats.ts';
import { parseCondition, prepareNet } from '../../../src/internal/model.ts';
import { factLine, factOverlay, separateFacts } from './pictures.ts';

const net = prepareNet(readTina('pl a (1)\npl b\npl c\ntr t a -> b').net);
const fact = (condition) => ({ kind: 'formula', formula: parseCondition(net, condition) });
const picture = (condition) => factOverlay(net, fact(condition));

test('a linear fact puts its coefficients on its places', () => {
  const { badges, nodes, sums } = picture('2*a - b = 2');
  expect(Object.fromEntries(badges)).toEqual({ a: '×2', b: '×−1' });
  expect(Object.fromEntries(nodes)).toEqual({ a: 'focus', b: 'second' });
  expect(sums).toMatchObject([{ text: '2*a - b', claim: 'always 2' }]);
});

test('a lower bound is shown with positive coefficients', () => {
  expect(picture('a + b >= 1').sums).toMatchObject([{ text: 'a + b', claim: 'always at least 1' }]);
});

test('a congruence shows its remainder', () => {
  expect(picture('a + 2*b mod 3 = 1').sums).toMatchObject([
    { text: '(a + 2*b) mod 3', modulus: 3n, claim: 'always 1' },
  ]);
});

test('a trap is one tinted set', () => {
  const trap = { kind: 'trap', places: [1, 0] };
  expect([...factOverlay(net, trap).nodes.keys()]).toEqual(['b', 'a']);
  expect(factLine(net, trap)).toBe('{b, a} always holds a token');
});

test('a basis is paged through, as lower bounds', () => {
  const basis = {
    kind: 'basis',
    markings: [
      [2, 0, 0],
      [0, 0, 1],
    ],
  };
  expect(factOverlay(net, basis, 1)).toMatchObject({ marking: [0, 0, 1], bound: 'atLeast' });
});

test('each conjunct is a fact of its own', () => {
  const facts = separateFacts(net, [fact('a + b = 1 and c <= 2')]);
  expect(facts.map((each) => factLine(net, each))).toEqual(['a + b = 1', 'c ≤ 2']);
});

test('the fact that rules out the target comes first', () => {
  const goal = { kind: 'reach', target: parseCondition(net, 'c = 3') };
  const facts = separateFacts(net, [fact('a + b = 1 and a <= 1 and c <= 2')], goal);
  expect(factLine(net, facts[0])).toBe('c ≤ 2');
});
