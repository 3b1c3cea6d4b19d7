import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import { grouped, nameOf } from '../../src/internal/model.ts';
import { useCompiled } from '../store/document.ts';
import { orComplain } from '../store/messages.ts';
import { chipsAround, type Chip } from './chips.ts';
import { enabledIn, type Game } from './game.ts';
import { fireTransition, seek } from './state.ts';

const MOST_CHOICES = 12;
/** A longer run moves by more than one step for each notch of the slider. */
const MOST_NOTCHES = 2000n;

function Chips({
  chips,
  position,
}: {
  readonly chips: readonly Chip[];
  readonly position: bigint;
}): ReactNode {
  const { transitions } = useCompiled();
  return chips.map((chip, index) => {
    if (chip.kind === 'gap') return <span key={index}>…</span>;
    if (chip.kind === 'step') {
      return (
        <button
          key={index}
          type="button"
          tabIndex={-1}
          className={chip.end > position ? 'chip ahead' : 'chip'}
          aria-current={chip.end === position ? 'step' : undefined}
          onClick={() => seek(chip.end)}
        >
          {nameOf(transitions[chip.transition])}
        </button>
      );
    }
    return (
      <span key={index} className="repeat">
        <Chips chips={chip.chips} position={position} />
        <button
          type="button"
          tabIndex={-1}
          className="rounds"
          title="Go to the end of the repeat"
          onClick={() => seek(chip.end)}
        >
          {chip.round ? `${grouped(chip.round)} of ` : '× '}
          {grouped(chip.repeat)}
        </button>
      </span>
    );
  });
}

/** What can fire at the end of the run. */
function Choices({ game }: { readonly game: Game }): ReactNode {
  const net = useCompiled();
  const enabled = enabledIn(net, game.marking);
  if (enabled.length === 0)
    return (
      <span className="ending" title="No transition is enabled">
        Deadlock
      </span>
    );
  if (game.given) return null;
  return (
    <>
      {game.length === 0n && <span className="muted">Fire</span>}
      {enabled.slice(0, MOST_CHOICES).map((transition, index) => (
        <button
          // By position, so that the focus stays on a choice after one has fired.
          key={index}
          type="button"
          className="chip choice"
          aria-label={`Fire ${nameOf(net.transitions[transition])}`}
          onClick={() => orComplain(() => fireTransition(transition))}
        >
          {nameOf(net.transitions[transition])}
        </button>
      ))}
      {enabled.length > MOST_CHOICES && (
        <span className="muted">and {enabled.length - MOST_CHOICES} more</span>
      )}
    </>
  );
}

export function Timeline({ game }: { readonly game: Game }): ReactNode {
  const { run, position, length } = game;
  const strip = useRef<HTMLDivElement>(null);
  const chips = useMemo(() => chipsAround(run, position), [run, position]);
  useEffect(() => {
    const current = strip.current?.querySelector<HTMLElement>('[aria-current]');
    strip.current?.scrollTo({ left: current ? current.offsetLeft - strip.current.clientWidth * 0.4 : 0 });
  }, [chips]);
  const notches = length < MOST_NOTCHES ? length : MOST_NOTCHES;
  const notch = length === 0n ? 0 : Number((position * notches + length / 2n) / length);

  return (
    <div className="timeline">
      <div ref={strip} className="chips" role="group" aria-label="Steps of the run" tabIndex={0}>
        <Chips chips={chips} position={position} />
        {position === length && <Choices game={game} />}
      </div>
      <input
        type="range"
        aria-label="Position in the run"
        aria-valuetext={`Step ${position} of ${length}`}
        max={Number(notches)}
        value={notch}
        disabled={length === 0n}
        style={{ backgroundSize: `${(100 * notch) / Number(notches || 1n)}% 3px, 100% 3px` }}
        onChange={({ target }) => seek((BigInt(target.value) * length) / notches)}
      />
    </div>
  );
}
