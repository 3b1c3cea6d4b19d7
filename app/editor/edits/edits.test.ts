import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readNet, writeNet } from '../../../src/internal/formats.ts';
import { InputError, prepareNet, type Net } from '../../../src/internal/model.ts';
import { amend, compiledNet, currentNet, edit, open, redo, undo, useDocument } from '../../store/document.ts';
import { sameData } from '../../store/net/compare.ts';
import { withConditions } from '../../store/net/conditions.ts';
import { partOf, wholeOf } from '../../store/net/part.ts';
import { selection, selectNodes } from '../../store/selection.ts';
import { arcsInWords, drawn, marking, positionOf, start, undoSteps } from '../tools/test-hand.ts';
import { align, crowding, distribute, move, pinLabels, setBends, spread } from './arrange.ts';
import { clipOf, paste, readClip, writeClip } from './clip.ts';
import { addNode, addNote, connect, extend, remove, restyleArcs, reverseArcs } from './structure.ts';
import { rename, setCapacity, setTokens, setWeight, stepCount } from './values.ts';

const ids = (...names: string[]) => new Set(names);

/** Any edit that the editor can make, aimed by numbers at whatever the net then holds. */
const anyEdit = fc
  .record({
    which: fc.nat(18),
    picks: fc.array(fc.nat(50), { minLength: 2, maxLength: 4 }),
    point: fc.record(
      { x: fc.integer({ min: -300, max: 300 }), y: fc.integer({ min: -300, max: 300 }) },
      { noNullPrototype: true },
    ),
    text: fc.constantFrom('', '0', '1', '3', 'n', '-1', '2.5', 'p1', '</text> & "a"', '__proto__'),
    style: fc.constantFrom('ordinary', 'read', 'inhibitor'),
  })
  .map(({ which, picks, point, text, style }) => (net: Net): Net => {
    const some = (items) => (items?.length ? picks.map((pick) => items[pick % items.length].id) : []);
    const part = partOf({
      nodes: some([...net.places, ...net.transitions]),
      arcs: some(net.arcs),
      notes: some(net.notes),
    });
    const [[node], [place], [transition]] = [[...part.nodes], some(net.places), some(net.transitions)];
    return [
      () => addNode(net, 'place', point).net,
      () => addNode(net, 'transition', point).net,
      () => (node ? extend(net, node, point, style).net : net),
      () => (place && transition ? connect(net, place, transition, style).net : net),
      () => (place && transition ? connect(net, transition, place, style).net : net),
      () => addNote(net, point, `note ${text}`.trim()).net,
      () => remove(net, part),
      () => move(net, part, point),
      () => rename(net, node, text),
      () => setTokens(net, part.nodes, text),
      () => setCapacity(net, part.nodes, text),
      () => setWeight(net, part.arcs, text),
      () => reverseArcs(restyleArcs(net, part.arcs, style), part.arcs),
      () => setBends(net, part.arcs, [point]),
      () => pinLabels(net, part.nodes, point),
      () => distribute(align(net, part.nodes, 'x', 'start'), part.nodes, 'y'),
      () => paste(net, clipOf(net, part), point).net,
      () => withConditions(net, `n <= ${text}`),
      () => stepCount(net, part, 1),
    ][which]();
  });

/** Returns the net after each edit that was a step. */
function editAll(edits): Net[] {
  const nets = [start('pl p (1); tr t p -> q; tr u q -> p')];
  for (const change of edits) {
    try {
      if (edit(change)) nets.push(currentNet());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    expect(currentNet()).toBe(nets.at(-1));
  }
  return nets;
}

describe('laws', () => {
  const edits = fc.array(anyEdit, { maxLength: 50, size: 'max' });

  test('any edits, undone one by one, go back through the same nets to the start, and redone, forward', () => {
    fc.assert(
      fc.property(edits, (sequence) => {
        const nets = editAll(sequence);
        expect(undoSteps()).toBe(nets.length - 1);
        for (const net of nets.toReversed()) {
          expect(currentNet()).toBe(net);
          undo();
        }
        for (const net of nets) {
          expect(currentNet()).toBe(net);
          redo();
        }
      }),
    );
  });

  test('after any edits, deletions too, the saved file opens as the same net, and the compiled net is up to date', () => {
    fc.assert(
      fc.property(edits, (sequence) => {
        const net = editAll(sequence).at(-1);
        const reopened = readNet(writeNet(net, 'pnml').text).net;
        expect(sameData({ ...reopened, name: undefined }, { ...net, name: undefined })).toBe(true);
        expect(compiledNet()).toEqual(prepareNet(net));
      }),
      { numRuns: 60 },
    );
  });
});

describe('history', () => {
  test('an unchanged or rejected field neither adds a step nor loses the one to redo', () => {
    start('pl p (2); tr t p ->');
    edit((net) => setTokens(net, ids('p'), '3'));
    undo();
    expect(edit((net) => setTokens(net, ids('p'), ' 02 '))).toBe(false);
    expect(edit((net) => rename(net, 'p', 'p'))).toBe(false);
    expect(edit((net) => setCapacity(net, ids('p'), ''))).toBe(false);
    expect(() => edit((net) => setTokens(net, ids('p'), '-1'))).toThrow('whole number');
    expect(() => edit((net) => setTokens(net, ids('p'), '9007199254740993'))).toThrow('too large');
    expect(() => edit((net) => setCapacity(net, ids('p'), '1'))).toThrow('cannot hold 2 tokens');
    expect(() => edit((net) => setWeight(net, wholeOf(net).arcs, '0'))).toThrow('at least 1');
    expect(() => edit((net) => withConditions(net, 'k < 3'))).toThrow('no parameter');
    expect(undoSteps()).toBe(0);
    redo();
    expect(marking()).toBe('{p: 3}');
  });

  test('aligning and distributing are undone in one step each', () => {
    const before = start('pl a; pl b; pl c', { a: [0, 0], b: [30, 50], c: [200, 100] });
    edit((net) => align(net, ids('a', 'b', 'c'), 'y', 'middle'));
    edit((net) => distribute(net, ids('a', 'b', 'c'), 'x'));
    expect(['a', 'b', 'c'].map(positionOf)).toEqual([0, 100, 200].map((x) => ({ x, y: 50 })));
    undo();
    undo();
    expect(currentNet()).toBe(before);
  });

  test('undo brings back the number of the old behaviour, and keeps the questions', () => {
    start('pl p');
    const { behaviour } = useDocument.getState();
    edit((net) => setTokens(net, ids('p'), '1'));
    expect(useDocument.getState().behaviour).not.toBe(behaviour);
    amend((net) => ({ ...net, questions: ['safe'] }));
    undo();
    expect(useDocument.getState()).toMatchObject({ behaviour, net: { questions: ['safe'] } });
  });

  test('a net that is not valid is refused, and the open one stays', () => {
    const before = start('tr t p ->');
    expect(() => open({ ...before, places: [] })).toThrow('not a place');
    expect(currentNet()).toBe(before);
  });

  test('what is deleted leaves the selection', () => {
    start('tr t p -> q');
    selectNodes(['p', 'q']);
    edit((net) => remove(net, partOf({ nodes: ['p'] })));
    expect([[...selection().nodes], arcsInWords()]).toEqual([['q'], ['t -> q']]);
  });
});

describe('edits', () => {
  test('a rename keeps tokens, arcs and behaviour', () => {
    start('pl p (3); tr t p ->');
    const { behaviour } = useDocument.getState();
    edit((net) => rename(net, 'p', 'buffer'));
    expect([marking(), arcsInWords(), useDocument.getState().behaviour]).toEqual([
      '{buffer: 3}',
      ['p -> t'],
      behaviour,
    ]);
  });

  test('a new id is no label of another node', () => {
    expect(addNode(drawn('pl a : p1; pl p2'), 'place', { x: 0, y: 0 }).id).toBe('p3');
  });

  test('reversing an arc keeps its course', () => {
    const bends = [
      { x: 1, y: 2 },
      { x: 3, y: 4 },
    ];
    const net = drawn('tr t p ->');
    const { arcs } = wholeOf(net);
    expect(reverseArcs(setBends(net, arcs, bends), arcs).arcs[0]).toMatchObject({
      kind: 'output',
      bends: bends.toReversed(),
    });
  });

  test('a cramped drawing is noticed, and spreading it out keeps its shape', () => {
    const net = drawn('tr t p -> q', { p: [0, 0], t: [40, 0], q: [40, 80] });
    const roomy = spread(net, crowding(net));
    expect([roomy.places[1].position, crowding(roomy)]).toEqual([{ x: 85, y: 170 }, 1]);
  });

  test('a range goes with its parameter', () => {
    const net = withConditions(
      setTokens(setTokens(drawn('pl p; pl q'), ids('p'), 'n'), ids('q'), 'k'),
      'n >= 1, k <= 4',
    );
    expect(setTokens(net, ids('p'), '2').where).toEqual(['k <= 4']);
  });

  test('a pasted label takes the next free number', () => {
    const net = drawn('pl p : fork1');
    expect(paste(net, net, { x: 9, y: 9 }).net.places.map(({ label }) => label)).toEqual(['fork1', 'fork2']);
  });

  test('the clipboard reads version 1, and nothing that it did not write', () => {
    const version1 =
      '{"version":1,"net":{"places":[{"id":"p","tokens":2,"position":{"x":0,"y":0}}],"transitions":[],"arcs":[]}}';
    expect(readClip(version1)?.places[0].tokens).toBe(2);
    expect(writeClip(readClip(version1))).toBe(version1);
    for (const text of ['', 'null', '{"version":1}', version1.replace('1', '2')])
      expect(readClip(text)).toBeUndefined();
  });
});
