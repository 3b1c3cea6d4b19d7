/** The token game on the open net. It never changes the document, and it ends when the net's behaviour does. */
import { create } from 'zustand';
import { initialMarking, runLength, type Marking, type Pump, type Run } from '../../src/internal/model.ts';
import { compiledNet, onBehaviourChange, useDocument } from '../store/document.ts';
import { showOverlay, useOverlay } from '../store/overlay.ts';
import { clearSelection } from '../store/selection.ts';
import { enabledIn, fireIn, newGame, seekIn, stepAt, type Game } from './game.ts';
import { pumpedRun, pumpOverlay } from './pumps.ts';
import type { Track } from './track.ts';

export interface GameState {
  /** Undefined while the net is being edited. */
  readonly game?: Game;
  /** The single step that led here, for the tokens to move along. */
  readonly step?: { readonly transition: number; readonly backwards: boolean };
  /** The transition that was last tried in vain. */
  readonly refused?: number;
  /** True while the game waits for the values of the net's parameters. */
  readonly asking: boolean;
  readonly playing: boolean;
  /** Steps a second. */
  readonly speed: number;
}

export const useGame = create<GameState>(() => ({ asking: false, playing: false, speed: 1 }));

/** The marking of the game, or else the initial one, with 0 for a parameter. */
export function currentMarking(): Marking {
  return useGame.getState().game?.marking ?? compiledNet().initial;
}

export function useMarking(): Marking {
  const initial = useDocument((state) => state.compiled.initial);
  return useGame((state) => state.game?.marking) ?? initial;
}

function show(game: Game | undefined, more: Partial<GameState> = {}): void {
  useGame.setState({ game, step: undefined, refused: undefined, ...more });
}

function begin(game: Game, playing = false): void {
  clearSelection();
  show(game, { asking: false, playing });
}

/** Starts at the initial marking. On a net with parameters, and given no values, it asks for them first. */
export function startGame(parameters?: readonly number[]): void {
  const net = compiledNet();
  if (parameters || net.parameters.length === 0) begin(newGame(net, parameters ?? []));
  else show(undefined, { asking: true, playing: false });
}

export function stopGame(): void {
  const { game, asking } = useGame.getState();
  if (game || asking) show(undefined, { asking: false, playing: false });
}

/**
 * Puts a run on the timeline: at its start and playing, or resting at its start or end. Leaves the overlay.
 * `start` is the initial marking unless given.
 */
export function playRun(
  run: Run,
  parameters: readonly number[] = [],
  from: 'play' | 'start' | 'end' = 'play',
  start?: Marking,
): void {
  const game = newGame(compiledNet(), parameters, run, start);
  begin(
    from === 'end' ? seekIn(compiledNet(), game, game.length) : game,
    from === 'play' && game.length > 0n,
  );
}

/** As `playRun`. A loop plays for ever, and there `end` means that it plays from its first round. */
export function playTrack(
  track: Track,
  parameters: readonly number[] = [],
  from: 'play' | 'start' | 'end' = 'play',
): void {
  const net = compiledNet();
  const game = { ...newGame(net, parameters, [...track.prefix, ...track.loop]), track };
  if (from === 'end') begin(seekIn(net, game, runLength(track.prefix)), track.loop.length > 0);
  else begin(game, from === 'play' && game.length > 0n);
}

function pumpedGame(
  pumps: readonly Pump[],
  parameters: readonly number[],
  rounds: number,
  start: Marking,
): Game {
  const net = compiledNet();
  const run = pumpedRun(net, start, pumps, rounds);
  return { ...newGame(net, parameters, run, start), pumping: { pumps, rounds } };
}

/** Sets the overlay of the pumps, and plays them once. If they have just been played, it adds a round. */
export function playPumps(
  pumps: readonly Pump[],
  parameters: readonly number[] = [],
  start: Marking = initialMarking(compiledNet(), parameters),
): void {
  const { game } = useGame.getState();
  if (game?.pumping?.pumps === pumps && game.position === game.length) pumpAgain();
  else begin(pumpedGame(pumps, parameters, 1, start), true);
  showOverlay(pumpOverlay(compiledNet(), pumps));
}

/** Plays one more round of the last loop. */
export function pumpAgain(): void {
  const { game } = useGame.getState();
  if (!game?.pumping) return;
  const { pumps, rounds } = game.pumping;
  const longer = pumpedGame(pumps, game.parameters, rounds + 1, game.start);
  const round = runLength(pumps[pumps.length - 1].loop);
  begin(seekIn(compiledNet(), longer, longer.length - round), true);
}

/** By index, so that equal labels cannot be confused. Starts the game if need be. False if it did not fire. */
export function fireTransition(transition: number): boolean {
  if (!useGame.getState().game) startGame();
  const { game } = useGame.getState();
  if (!game) return false;
  const next = fireIn(compiledNet(), game, transition);
  if (next) show(next, { step: { transition, backwards: false } });
  else useGame.setState({ refused: transition });
  return !!next;
}

export function seek(position: bigint): void {
  const { game } = useGame.getState();
  if (!game) return;
  const next = seekIn(compiledNet(), game, position);
  const distance = next.position - game.position;
  const backwards = distance < 0n;
  const transition = stepAt(game.run, backwards ? next.position : game.position);
  const single = (distance === 1n || distance === -1n) && transition !== undefined;
  show(next, { playing: false, step: single ? { transition, backwards } : undefined });
}

export function stepBy(steps: 1 | -1): void {
  const { game } = useGame.getState();
  if (game) seek(game.position + BigInt(steps));
}

/** One step of playing by itself: along the run, and past the end of the user's own run at random. */
export function advance(random: () => number = Math.random): void {
  const { game } = useGame.getState();
  if (!game) return;
  const planned = stepAt(game.run, game.position);
  const choices =
    planned !== undefined ? [planned] : game.given ? [] : enabledIn(compiledNet(), game.marking);
  if (choices.length > 0) fireTransition(choices[Math.floor(random() * choices.length)]);
  const { position, length } = useGame.getState().game ?? game;
  const over = choices.length === 0 || (game.given && position === length);
  if (over) useGame.setState({ playing: false });
}

export function setPlaying(playing: boolean): void {
  const { game } = useGame.getState();
  const again = playing && game?.given && game.position === game.length;
  if (again && game.pumping) pumpAgain();
  else if (again) seek(0n);
  useGame.setState({ playing: playing && !!game });
}

export function setSpeed(speed: number): void {
  useGame.setState({ speed });
}

onBehaviourChange(stopGame);
useOverlay.subscribe(({ overlay }) => overlay?.marking && stopGame());
useGame.subscribe(({ game }, before) => {
  if (!game !== !before.game) useDocument.setState({ historyLocked: !!game });
});
