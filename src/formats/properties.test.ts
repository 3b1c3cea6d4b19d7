import { expect, test } from 'vitest';
import { readProperties } from './properties.ts';

const tag = (name, ...inside) => `<${name}>${inside.join('')}</${name}>`;
const read = (formula) =>
  readProperties(tag('property-set', tag('property', tag('id', 'f'), tag('formula', formula))))[0];
const possibly = (body) => tag('exists-path', tag('finally', body));
const tokens = (...places) => tag('tokens-count', ...places.map((place) => tag('place', place)));
const few = tag('integer-le', tokens('a-1', 'or'), tag('integer-constant', 2));
const fireable = tag('is-fireable', tag('transition', 't'), tag('transition', 'u"'));

test.each([
  [possibly(few), 'reach ("a-1" + "or") <= 2'],
  [possibly('<deadlock/>'), 'deadlock'],
  [
    tag('all-paths', tag('globally', tag('negation', fireable))),
    'always not (enabled("t") or enabled("u\\""))',
  ],
  [
    tag('negation', possibly(tag('conjunction', '<true/>', few))),
    'always not (true and ("a-1" + "or") <= 2)',
  ],
  [tag('place-bound', tag('place', 'p'), tag('place', 'q')), 'max "p" + "q"'],
  ['<place-bound/>', 'max 0'],
  [possibly(possibly('<deadlock/>')), 'ctl EF (EF (deadlock))'],
  [
    tag('negation', tag('all-paths', tag('until', tag('before', '<true/>'), tag('reach', '<deadlock/>')))),
    'ctl not A(true U deadlock)',
  ],
  [tag('all-paths', tag('globally', tag('next', '<deadlock/>'))), 'ltl G (X (deadlock))'],
  [tag('all-paths', tag('next', '<false/>')), 'ctl AX (false)'],
])('formula %# is the question that it means', (formula, question) =>
  expect(read(formula)).toEqual({ id: 'f', question }),
);

test('a property outside the language is marked, and does not fail the file', () => {
  expect(read(possibly(tag('globally', few))).unsupported).toMatch(/neither CTL nor LTL/);
  expect(
    read(possibly(tag('integer-eq', tag('integer-product', tokens('p'), tokens('q')), tokens('r'))))
      .unsupported,
  ).toMatch(/multiplies/);
});

test('a broken property names its line', () => {
  expect(() => read(`\n${possibly(tag('integer-le', tokens('p')))}`)).toThrow(
    'line 2: <integer-le> must hold two elements',
  );
});
