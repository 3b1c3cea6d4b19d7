import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readNet } from '../../../src/internal/formats.ts';
import { fingerprint } from '../../store/net/fingerprint.ts';
import { unpackFragment } from '../links/link.ts';
import { readPractice, writeWithPractice } from './exercise-file.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const HANDED_IN = fixture('handed-in-1.pnml');
const { net, warnings } = readNet(HANDED_IN);

test('work handed in in format 1 opens, and still belongs to its net', () => {
  const { student, exercise, works } = readPractice(HANDED_IN);
  expect([student, exercise, warnings]).toEqual(['Student 7', { kind: 'tree' }, []]);
  expect(works.map((work) => [work.net, work.attempts.length])).toEqual([[fingerprint(net), 3]]);
  expect(works[0].attempts[1]).toEqual({ at: 0, transition: 0, label: [1, 'omega'] });
});

test('a link to an exercise in format 1 opens, with its task', async () => {
  const content = await unpackFragment(`${fixture('link-1.txt')}`.trim());
  expect(readPractice(content)).toEqual({
    exercise: { kind: 'backward', target: 'cover {q: 2}' },
    open: true,
  });
  expect(readNet(content).net).toMatchObject({ description: 'Fill q.', expected: [{ answer: 'no' }] });
});

test('any name comes back as it was, and leaves the net alone', () => {
  const student = '</data> & "ω" \\u0041 \u0007 $& \uffff';
  const file = Buffer.from(writeWithPractice(net, { student }));
  expect([readPractice(file), readNet(file).net]).toEqual([{ student }, net]);
});

test('a net that only speaks of practice has none', () => {
  const description = '<toolspecific tool="Petriscope practice" version="1">';
  expect(readPractice(Buffer.from(writeWithPractice({ ...net, description }, undefined)))).toBeUndefined();
});

test.each([
  ['practice" version="1"', 'practice" version="2"', /newer Petriscope/],
  ['<data>{', '<data>', /damaged/],
  ['omega', 'many', /damaged/],
  ['tree', 'forest', /damaged/],
])('practice with %s changed to %s is refused', (from, to, reason) => {
  expect(() => readPractice(Buffer.from(`${HANDED_IN}`.replace(from, to)))).toThrow(reason);
});

test('the fingerprint ignores names and the order of arcs, and nothing that the net does', () => {
  const of = (text) => fingerprint(readNet(text).net);
  expect(of('pl a (1)\ntr u a -> b a')).toBe(fingerprint(net));
  const others = [
    'pl p (2)\ntr t p -> p q',
    'pl p (1)\ntr t p -> p q*2',
    'pl p (1)\ntr t p -> p q\n#@ capacity q 3',
  ];
  expect(new Set([fingerprint(net), ...others.map(of)]).size).toBe(4);
});
