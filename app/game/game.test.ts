import { describe, expect, test } from 'vitest';
import { isEnabled, printRun, replay } from '../../src/internal/model.ts';
import { EDIT } from '../editor/commands/edit.ts';
import { move } from '../editor/edits/arrange.ts';
import { connect, remove, reverseArcs } from '../editor/edits/structure.ts';
import { setTokens } from '../editor/edits/values.ts';
import { marking, start, undoSteps } from '../editor/tools/test-hand.ts';
import { compiledNet, currentNet, edit, undo } from '../store/document.ts';
import { partOf, wholeOf } from '../store/net/part.ts';
import { showOverlay, useOverlay } from '../store/overlay.ts';
import { chipsAround } from './chips.ts';
import { GAME } from './commands.ts';
import { readValues, suggestedValues } from './parameters.ts';
import { pumpedRun } from './pumps.ts';
import { obstaclesTo } from './refusal.ts';
import {
  advance,
  currentMarking,
  fireTransition,
  playPumps,
  playRun,
  pumpAgain,
  seek,
  setPlaying,
  startGame,
  stepBy,
  stopGame,
  useGame,
} from './state.ts';

const game = () => useGame.getState().game;
const reasons = (transition: number) =>
  obstaclesTo(currentNet(), compiledNet(), currentMarking(), transition).map(({ reason }) => reason);

describe('the firing rule as it is drawn', () => {
  test('a deleted arc no longer blocks', () => {
    start('pl p (1); tr t p?-1 -> q');
    expect(fireTransition(0)).toBe(false);
    edit((net) => remove(net, partOf({ arcs: [net.arcs[0].id] })));
    expect(fireTransition(0)).toBe(true);
  });

  test('two arcs between the same nodes both count', () => {
    start('pl p (1); tr t p -> p');
    edit((net) => reverseArcs(net, new Set([net.arcs[1].id])));
    expect(currentNet().arcs.map(({ kind }) => kind)).toEqual(['input', 'input']);
    expect(reasons(0)).toEqual(['p holds 1 token, and it needs 2']);
  });

  test('the order of drawing does not decide what arcs mean', () => {
    const draw = (order: string[]) => {
      start('pl p; tr t ->');
      for (const style of order)
        edit((net) => (style === 'back' ? connect(net, 't', 'p') : connect(net, 'p', 't', style)).net);
      return compiledNet().transitions;
    };
    const order = ['ordinary', 'read', 'back', 'ordinary', 'inhibitor'];
    expect(draw(order)).toEqual(draw(order.toReversed()));
    expect(draw(order)[0]).toMatchObject({
      atLeast: [{ count: 2 }],
      fewerThan: [{ count: 1 }],
      effect: [{ count: -1 }],
    });
  });

  test('firing never overfills a capacity, and the game says so', () => {
    start('tr t -> p*2; #@ capacity p 3');
    expect([fireTransition(0), fireTransition(0), marking()]).toEqual([true, false, '{p: 2}']);
    expect(reasons(0)).toEqual(['p would hold 4 tokens, more than its capacity of 3']);
  });

  test('every obstacle is named', () => {
    start('pl b (1); pl c (5); tr t a?2 b?-1 c?-3 ->');
    expect(reasons(0)).toEqual([
      'a holds no tokens, and it needs 2',
      'b holds 1 token, and the inhibitor arc needs it empty',
      'c holds 5 tokens, and the inhibitor arc needs fewer than 3',
    ]);
  });
});

describe('the game', () => {
  test('transitions with the same label are not confused in a replay', () => {
    start('pl p (1); tr t : go p -> a; tr u : go p -> b');
    fireTransition(1);
    stepBy(-1);
    stepBy(1);
    expect(marking()).toBe('{b: 1}');
  });

  test('stepping back and firing something else keeps the earlier steps', () => {
    start('tr t -> a; tr u -> b');
    for (const transition of [0, 0, 0]) fireTransition(transition);
    stepBy(-1);
    fireTransition(1);
    expect(game().run).toEqual([0, 0, 1]);
    seek(1n);
    fireTransition(0);
    expect([game().run, marking()]).toEqual([[0, 0, 1], '{a: 2}']);
  });

  test('undo steps back in the game and leaves the net alone', () => {
    start('tr t p -> q');
    edit((net) => setTokens(net, new Set(['p']), '1'));
    const edited = currentNet();
    fireTransition(0);
    undo();
    EDIT.undo.run();
    expect([marking(), EDIT.undo.enabled()]).toEqual(['{p: 1}', false]);
    expect(currentNet()).toBe(edited);
    stopGame();
    EDIT.undo.run();
    expect(marking()).toBe('{}');
  });

  test('editing between two games starts the second afresh', () => {
    start('pl p (1); tr t p -> q; tr u -> r');
    fireTransition(0);
    showOverlay({ caption: 'old' });
    edit((net) => move(net, wholeOf(net), { x: 5, y: 5 }));
    expect(game().position).toBe(1n);
    edit((net) => remove(net, partOf({ nodes: ['p', 't'] })));
    expect([game(), useOverlay.getState().overlay]).toEqual([undefined, undefined]);
    fireTransition(0);
    expect([game().run, marking()]).toEqual([[0], '{r: 1}']);
  });

  test('the current marking becomes the initial one in one undo step', () => {
    start('pl p (2); tr t p -> q');
    fireTransition(0);
    GAME.keep.run();
    expect([game(), marking(), undoSteps()]).toEqual([undefined, '{p: 1, q: 1}', 1]);
  });

  test('it plays by itself until nothing is enabled', () => {
    start('pl p (3); tr t p -> q; tr u p -> r');
    startGame();
    setPlaying(true);
    for (const random of [0, 0.9, 0.9, 0]) advance(() => random);
    expect([marking(), useGame.getState().playing]).toEqual(['{q: 1, r: 2}', false]);
  });

  test('a net with parameters asks for values, within their range', () => {
    start('tr t p -> q; #@ parameter p n; #@ where {3 <= n <= 8}');
    startGame();
    expect(useGame.getState()).toMatchObject({ asking: true, game: undefined });
    expect(suggestedValues(compiledNet())).toEqual([3]);
    expect(() => readValues(compiledNet(), ['9'])).toThrow('n <= 8');
    expect(() => readValues(compiledNet(), ['x'])).toThrow('whole number');
    startGame(readValues(compiledNet(), ['5']));
    expect(marking()).toBe('{p: 5}');
  });
});

describe('runs and pumps', () => {
  const huge = [0, { repeat: 1_000_000_000, run: [1, 2] }];

  test('a run of two billion steps is scrubbed and left without unrolling', () => {
    start('tr s -> a; tr t a -> b; tr u b -> a n');
    playRun(huge, [], 'start');
    seek(1_000_000_002n);
    expect([marking(), game().fired.get(1)]).toEqual(['{b: 1, n: 500000000}', 500_000_001n]);
    fireTransition(0);
    expect(printRun(compiledNet(), game().run)).toBe('s (t u) x 500000000 t s');
  });

  test('the timeline folds a repeat and counts its rounds', () => {
    const steps = [
      { kind: 'step', transition: 1, end: 6n },
      { kind: 'step', transition: 2, end: 7n },
    ];
    expect(chipsAround(huge, 6n)[1]).toEqual({
      kind: 'repeat',
      repeat: 1_000_000_000,
      round: 3n,
      end: 2_000_000_001n,
      chips: steps,
    });
  });

  test('the timeline shows only a stretch of a long run', () => {
    const chips = chipsAround(Array(5000).fill(0), 2500n);
    expect([chips.length, chips[0].kind, chips[13].end, chips.at(-1).kind]).toEqual([
      27,
      'gap',
      2500n,
      'gap',
    ]);
  });

  test('a given run stops at its end, and one that cannot fire is refused', () => {
    start('tr t -> p; tr u q ->');
    playRun([0]);
    advance();
    expect([
      marking(),
      useGame.getState().playing,
      isEnabled(compiledNet().transitions[0], game().marking),
    ]).toEqual(['{p: 1}', false, true]);
    expect(() => playRun([1])).toThrow('cannot fire');
  });

  test('each replay of a pump adds tokens', () => {
    start('pl p (1); tr t p -> p q*2');
    const pumps = [{ prefix: [], loop: [0] }];
    playPumps(pumps);
    expect(useOverlay.getState().overlay.badges).toEqual(new Map([['q', '+2']]));
    advance();
    pumpAgain();
    advance();
    playPumps(pumps);
    advance();
    expect(marking()).toBe('{p: 1, q: 6}');
  });

  test('an earlier loop repeats just often enough to pay for a later one', () => {
    start('pl a (1); tr fill a -> a x*2; tr go a -> b; tr spend b x*3 -> b y');
    const net = compiledNet();
    const run = pumpedRun(
      net,
      net.initial,
      [
        { prefix: [], loop: [0] },
        { prefix: [1], loop: [2] },
      ],
      5,
    );
    expect(printRun(net, run)).toBe('(fill) x 8 go (spend) x 5');
    expect(replay(net, net.initial, run)).toBeDefined();
  });
});
