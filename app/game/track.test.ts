import { expect, test } from 'vitest';
import { start } from '../editor/tools/test-hand.ts';
import { advance, currentMarking, fireTransition, playTrack, stepBy, useGame } from './state.ts';
import { placeOn } from './track.ts';

const [begin, make, rest, quit] = [0, 1, 2, 3];
const gaining = { prefix: [begin], loop: [make, rest], lanes: [] };
const now = () => useGame.getState();

function play(track, from?) {
  const text = 'pl s (1); pl a; pl b; pl c; tr begin s -> a; tr make a -> b c; tr rest b -> a; tr quit a ->';
  start(text);
  playTrack(track, [], from);
}

test('a loop plays for ever, keeps what it gains, and can be stepped back through', () => {
  play(gaining);
  for (let step = 0; step < 21; step++) advance();
  expect(now().playing).toBe(true);
  expect(currentMarking()).toEqual([0, 1, 0, 10]);
  expect(placeOn(gaining, now().game.position)).toEqual({ column: 1n, round: 11n });
  stepBy(-1);
  expect(placeOn(gaining, now().game.position)).toEqual({ column: 2n, round: 10n });
});

test('a run into a deadlock stops there', () => {
  play({ prefix: [begin, quit], loop: [], lanes: [] });
  advance();
  expect(now().playing).toBe(true);
  advance();
  expect(now()).toMatchObject({ playing: false, game: { position: 2n, length: 2n } });
});

test('leaving the loop drops its lanes, which would no longer be true', () => {
  play(gaining, 'end');
  expect(now().game).toMatchObject({ position: 1n, track: gaining });
  fireTransition(quit);
  expect(now().game.track).toBeUndefined();
});
