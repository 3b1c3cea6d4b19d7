import {
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  CirclePlay,
  Flag,
  Play,
  X,
} from 'lucide-react';
import { compiledNet, edit } from '../store/document.ts';
import { withMarking } from '../store/net/conditions.ts';
import type { Command } from '../ui/command.ts';
import type { Game } from './game.ts';
import { seek, setPlaying, startGame, stepBy, stopGame, useGame } from './state.ts';

const group = 'Token game';

function whileGame(test: (game: Game) => boolean = () => true): () => boolean {
  return () => {
    const { game } = useGame.getState();
    return !!game && test(game);
  };
}

const isOn = (): boolean => !!useGame.getState().game || useGame.getState().asking;
const canGoBack = whileGame(({ position }) => position > 0n);
const canGoOn = whileGame(({ position, length }) => position < length);

function keepMarking(): void {
  const { game } = useGame.getState();
  stopGame();
  if (game) edit((net) => withMarking(net, game.marking));
}

export const GAME = {
  toggle: {
    id: 'game',
    title: 'Token game',
    group,
    menu: 'Analyse',
    icon: CirclePlay,
    keys: ['G'],
    enabled: () => compiledNet().transitions.length > 0,
    checked: isOn,
    run: () => (isOn() ? stopGame() : startGame()),
  },
  play: {
    id: 'game-play',
    title: 'Play or pause',
    group,
    icon: Play,
    keys: ['Space'],
    enabled: whileGame(),
    run: () => setPlaying(!useGame.getState().playing),
  },
  back: {
    id: 'game-back',
    title: 'Step back',
    group,
    icon: ChevronLeft,
    keys: ['ArrowLeft', 'PageUp'],
    enabled: canGoBack,
    run: () => stepBy(-1),
  },
  forward: {
    id: 'game-forward',
    title: 'Step forward',
    group,
    icon: ChevronRight,
    keys: ['ArrowRight', 'PageDown'],
    enabled: canGoOn,
    run: () => stepBy(1),
  },
  first: {
    id: 'game-first',
    title: 'Go to the start',
    group,
    icon: ChevronFirst,
    keys: ['Home'],
    enabled: canGoBack,
    run: () => seek(0n),
  },
  last: {
    id: 'game-last',
    title: 'Go to the end',
    group,
    icon: ChevronLast,
    keys: ['End'],
    enabled: whileGame(({ position, length, track }) => position < length && !track?.loop.length),
    run: () => seek(useGame.getState().game?.length ?? 0n),
  },
  keep: {
    id: 'game-keep',
    title: 'Make this the initial marking',
    group,
    menu: 'Analyse',
    icon: Flag,
    edits: true,
    enabled: whileGame(),
    run: keepMarking,
  },
  stop: { id: 'game-stop', title: 'End the token game', group, icon: X, enabled: isOn, run: stopGame },
} satisfies Record<string, Command>;
