import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { addNote } from '../../editor/edits/structure.ts';
import { rename } from '../../editor/edits/values.ts';
import { drawn } from '../../editor/tools/test-hand.ts';
import { lookOf } from '../net/look.ts';
import { figureOf } from './figure.ts';
import { writeSvg } from './svg.ts';
import { writePetriTikz } from './petri-tikz.ts';

const LABELS = { a: '</text>', b: 'a_b & 100%', t: '"' };
const plain = drawn('pl lonely; tr t a -> b*2');
const net = addNote(
  Object.entries(LABELS).reduce((before, [id, label]) => rename(before, id, label), plain),
  { x: 0, y: 300 },
  '\\end{x}\n<b>',
).net;

function textsIn(svg: string): string[] {
  const texts = [];
  const parser = new SaxesParser();
  parser.on('text', (text) => text.trim() && texts.push(text));
  parser.write(svg).close();
  return texts;
}

test('in SVG, labels stay text, and an isolated, unmarked place is there', () => {
  const svg = writeSvg(figureOf(net, lookOf(net)), 'A <net>');
  expect(textsIn(svg).sort()).toEqual(
    ['A <net>', '\\end{x}', '<b>', '2', 'lonely', ...Object.values(LABELS)].sort(),
  );
  expect(svg.match(/<circle/g)).toHaveLength(3);
});

test('in TikZ, labels stay text, and every colour is defined', () => {
  const tikz = writePetriTikz(net, lookOf(net, { nodes: new Map([['a', 'bad']]) }));
  for (const text of [
    '{a\\_b \\& 100\\%}',
    '{\\textless{}/text\\textgreater{}}',
    '{\\textbackslash{}end\\{x\\}\\\\',
    '{lonely}',
  ]) {
    expect(tikz).toContain(text);
  }
  for (const [, colour] of tikz.matchAll(/=(pn\w+)/g)) expect(tikz).toContain(`\\definecolor{${colour}}`);
});

test("a drawing of any size stays within TeX's lengths", () => {
  const wide = drawn('pl p; pl q', { q: [1e6, 0] });
  const numbers = writePetriTikz(wide, lookOf(wide))
    .match(/(?<=[({])[\d.]+(?=,|cm)/g)
    .map(Number);
  expect(Math.max(...numbers)).toBe(143);
});

test('TikZ names each node once, in letters and digits, and joins the names', () => {
  const given = rename(rename(drawn('pl p (2); tr t p*3 q?-1 -> q r'), 'q', 'a.b'), 'r', 'a, b');
  const tikz = writePetriTikz(given, lookOf(given));
  expect(tikz).toMatch(/\\node\[place, tokens=2, label=\{[a-z ]+:\{p\}\}\] \(p\) at \(0, 0\) \{\};/);
  expect(tikz).toMatch(/\\draw\[post\] \(p\) -- node(\[swap\])? \{3\} \(t\);/);
  expect(tikz).toMatch(/\\draw\[inhibitor\] \(a_b\) to\[bend left=\d+\] \(t\);/);
  expect(tikz).toContain('\\draw[post] (t) -- (a_b_2);');
});

test('the overlay comes with its marking and caption', () => {
  const figure = figureOf(plain, lookOf(plain, { marking: [Infinity, 0, 0] }), ['It grows.']);
  expect(textsIn(writeSvg(figure, 'net'))).toEqual(expect.arrayContaining(['ω', 'It grows.']));
});

test('an empty drawing is refused', () => {
  expect(() => figureOf(drawn(''), lookOf(drawn('')))).toThrow('nothing to export');
});
