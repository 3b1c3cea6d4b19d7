import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, Pause, Play } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { FAST, useSettings } from './settings.ts';

interface TransportProps {
  /** What one step adds: "node" or "round". */
  readonly unit: string;
  /** How many steps are on show, from 1. */
  readonly position: number;
  readonly atEnd: boolean;
  /** The rest is streaming in. */
  readonly finishing?: boolean;
  /** The last step is still being shown. Playing waits for it, unless it is fast. */
  readonly waiting?: boolean;
  onSeek(position: number): void;
  onFinish(): void;
}

export function Transport({
  unit,
  position,
  atEnd,
  finishing,
  waiting,
  onSeek,
  onFinish,
}: TransportProps): ReactNode {
  const [playing, setPlaying] = useState(false);
  const stepsPerSecond = useSettings((settings) => settings.stepsPerSecond);
  const tick = useEffectEvent(() => (atEnd ? setPlaying(false) : onSeek(position + 1)));
  const ticking = playing && !(waiting && stepsPerSecond < FAST);
  useEffect(() => {
    const timer = ticking ? setInterval(() => tick(), 1000 / stepsPerSecond) : undefined;
    return () => clearInterval(timer);
  }, [ticking, stepsPerSecond]);

  const moving = finishing || (playing && !atEnd);
  function seek(to: number): void {
    setPlaying(false);
    if (to >= 1 && !(atEnd && to > position)) onSeek(to);
  }
  function toggle(): void {
    setPlaying(!moving);
    onSeek(moving ? position : atEnd ? 1 : position + 1);
  }
  // A disabled button would drop the focus of someone who steps by keyboard.
  return (
    <div className="explorer-transport" role="group" aria-label="Steps">
      <IconButton
        small
        icon={ChevronFirst}
        label="Start over"
        aria-disabled={position <= 1}
        onClick={() => seek(1)}
      />
      <IconButton
        small
        icon={ChevronLeft}
        label={`Previous ${unit}`}
        aria-disabled={position <= 1}
        onClick={() => seek(position - 1)}
      />
      <IconButton
        small
        icon={moving ? Pause : Play}
        label={moving ? 'Pause' : `Play ${unit} by ${unit}`}
        onClick={toggle}
      />
      <IconButton
        small
        icon={ChevronRight}
        label={`Next ${unit}`}
        aria-disabled={atEnd}
        onClick={() => seek(position + 1)}
      />
      <IconButton
        small
        icon={ChevronLast}
        label="Finish"
        aria-disabled={atEnd}
        onClick={() => {
          setPlaying(false);
          onFinish();
        }}
      />
    </div>
  );
}
