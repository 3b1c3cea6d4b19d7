import { expect, test } from 'vitest';
import { currentNet, undo } from '../../store/document.ts';
import { partOf } from '../../store/net/part.ts';
import { select, selection, selectNodes } from '../../store/selection.ts';
import { copySelection, cutSelection, duplicateSelection, pasteClipboard } from './clipboard.ts';
import { addNodeAt, connectCurrent, extendCurrent, nudge, selectTowards, typeDigit } from './keyboard.ts';
import { arcsInWords, marking, positionOf, start, undoSteps } from './test-hand.ts';

test('keys alone draw a cycle', () => {
  start('');
  addNodeAt('place');
  typeDigit('2', 0);
  for (let node = 0; node < 3; node++) extendCurrent();
  connectCurrent('p1');
  typeDigit('3', 0);
  expect(arcsInWords()).toEqual(['p1 -> t1', 't1 -> p2', 'p2 -> t2', 't2 -> p1*3']);
  expect(marking()).toBe('{p1: 2}');
  selectTowards({ x: 1, y: 0 });
  expect([...selection().nodes]).toEqual(['t1']);
});

test('digits in quick succession are one number and one undo step', () => {
  start('pl p (1)');
  selectNodes(['p']);
  [...'125'].forEach((digit, at) => typeDigit(digit, 100 * at));
  expect([marking(), undoSteps()]).toEqual(['{p: 125}', 1]);
  typeDigit('7', 9000);
  expect([marking(), undoSteps()]).toEqual(['{p: 7}', 2]);
});

test('typing the number that is there, or one past the capacity, leaves no step', () => {
  start('pl p (12); #@ capacity p 20');
  selectNodes(['p']);
  typeDigit('1', 0);
  typeDigit('2', 1);
  typeDigit('3', 5000);
  expect(() => typeDigit('0', 5001)).toThrow('capacity of 20');
  expect([marking(), undoSteps()]).toEqual(['{p: 12}', 0]);
});

test('a held arrow key is one undo step', () => {
  const before = start('pl p');
  selectNodes(['p']);
  for (const held of [false, true, true]) nudge({ x: 10, y: 0 }, held);
  expect(positionOf('p')).toEqual({ x: 30, y: 0 });
  undo();
  expect(currentNet()).toBe(before);
});

test('each paste lands beside the last, selected, with arcs of its own', () => {
  start('pl p (2); tr t p*2 -> q');
  select(partOf({ nodes: ['p', 't'] }));
  copySelection();
  pasteClipboard();
  duplicateSelection();
  expect(arcsInWords()).toEqual(['p -> t*2', 't -> q', 'p1 -> t1*2', 'p2 -> t2*2']);
  expect(['p1', 'p2'].map(positionOf)).toEqual([
    { x: 50, y: 50 },
    { x: 100, y: 100 },
  ]);
  expect([[...selection().nodes], undoSteps()]).toEqual([['p2', 't2'], 2]);
});

test('what is cut comes back with its names and its range, in another net too', () => {
  start('pl lock; #@ parameter lock n; #@ where {n <= 3}');
  selectNodes(['lock']);
  cutSelection();
  expect(currentNet()).toMatchObject({ places: [], where: [] });
  start('tr t ->');
  pasteClipboard();
  expect(currentNet()).toMatchObject({ places: [{ id: 'lock', tokens: 'n' }], where: ['n <= 3'] });
});
