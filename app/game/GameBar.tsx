import { Pause, Repeat } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { grouped } from '../../src/internal/model.ts';
import { useInterface } from '../store/interface.ts';
import { orComplain } from '../store/messages.ts';
import { Button } from '../ui/Button.tsx';
import { CommandButton } from '../ui/CommandButton.tsx';
import { Lazy, type Load } from '../ui/Lazy.tsx';
import { GAME } from './commands.ts';
import type { Game } from './game.ts';
import { advance, pumpAgain, setPlaying, setSpeed, useGame } from './state.ts';
import { Timeline } from './Timeline.tsx';
import { placeOn, type Track } from './track.ts';

/** Steps a second. */
const SPEEDS = [0.5, 1, 2, 5, 20];
const FIRST_STEP_MILLISECONDS = 350;

const loadLanes: Load<{ track: Track; position: bigint }> = () => import('./Lanes.tsx');

function positionText({ track, position, length }: Game): string {
  const steps = grouped(position);
  if (!track?.loop.length) return `${steps} / ${grouped(length)}`;
  const { round } = placeOn(track, position);
  return `${steps} / ∞${round ? `, round ${grouped(round)}` : ''}`;
}

function usePlayingByItself(): void {
  const playing = useGame((state) => state.playing);
  const speed = useGame((state) => state.speed);
  useEffect(() => {
    if (!playing) return undefined;
    const step = (): void => {
      timer = setTimeout(step, 1000 / speed);
      let stepped = false;
      orComplain(() => (advance(), (stepped = true)));
      if (!stepped) setPlaying(false);
    };
    let timer = setTimeout(step, Math.min(FIRST_STEP_MILLISECONDS, 1000 / speed));
    return () => clearTimeout(timer);
  }, [playing, speed]);
}

export function GameBar({ game }: { readonly game: Game }): ReactNode {
  const { playing, speed } = useGame();
  const presenting = useInterface((state) => state.presenting);
  const { track, position } = game;
  usePlayingByItself();
  return (
    <div className="drawing-bar game" role="group" aria-label="Token game">
      <div className="buttons">
        <CommandButton command={GAME.first} className="to-an-end" />
        <CommandButton command={GAME.back} />
        <CommandButton
          command={GAME.play}
          {...(playing ? { icon: Pause, label: 'Pause' } : { label: 'Play' })}
          look="primary"
        />
        <CommandButton command={GAME.forward} />
        <CommandButton command={GAME.last} className="to-an-end" />
      </div>
      {track ? <Lazy load={loadLanes} props={{ track, position }} /> : <Timeline game={game} />}
      <span className={track ? 'position of-track' : 'position'} data-testid="position">
        {positionText(game)}
      </span>
      {game.pumping && (
        <Button small icon={Repeat} onClick={() => orComplain(pumpAgain)}>
          Pump again
        </Button>
      )}
      <div className="buttons">
        <select
          aria-label="Speed"
          title="Steps a second"
          value={speed}
          onChange={({ target }) => setSpeed(Number(target.value))}
        >
          {SPEEDS.map((choice) => (
            <option key={choice} value={choice}>
              {choice}/s
            </option>
          ))}
        </select>
        {!presenting && <CommandButton command={GAME.keep} />}
        <CommandButton
          command={GAME.stop}
          keys={presenting ? undefined : 'Escape'}
          className="end-game"
          look="plain"
          small
        >
          End
        </CommandButton>
      </div>
    </div>
  );
}
