/** The words that go with the picture: the overlay's caption, legend and sums, and why a transition did not fire. */
import { useEffect, useRef, type ReactNode } from 'react';
import { nameOf, valueOf, type CompiledNet } from '../../../src/internal/model.ts';
import { valuesIn, type Game } from '../../game/game.ts';
import { obstaclesTo } from '../../game/refusal.ts';
import { useGame } from '../../game/state.ts';
import { PALETTES } from '../../scene/palette.ts';
import { useCompiled, useNet } from '../../store/document.ts';
import { useOverlay, type LiveSum, type Overlay, type Role } from '../../store/overlay.ts';
import { useTheme } from '../../store/theme.ts';
import { Callout } from '../../ui/Callout.tsx';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { VIEW } from '../commands/view.ts';
import { keepInView, useViewport } from '../viewport.ts';

const MOST_REASONS = 3;
const SIGNS: Partial<Record<Role, string>> = { good: '✓', bad: '✕' };

/** Undefined while it depends on a parameter that has no value yet, or on an ω. */
function liveValue(
  net: CompiledNet,
  { sum, modulus }: LiveSum,
  overlay: Overlay,
  game?: Game,
): bigint | undefined {
  const values = game ? valuesIn(net, game) : (overlay.marking ?? net.initial);
  const open = new Set(
    game
      ? []
      : net.parameters.flatMap(({ places }, index) => [
          ...(overlay.marking ? [] : places),
          net.places.length + index,
        ]),
  );
  if (sum.some(({ variable }) => open.has(variable) || values[variable] === Infinity)) return undefined;
  const value = valueOf(sum, values);
  return modulus ? ((value % modulus) + modulus) % modulus : value;
}

function Legend({ legend }: { readonly legend: NonNullable<Overlay['legend']> }): ReactNode {
  const palette = PALETTES[useTheme((state) => state.theme)];
  return (
    <p className="legend">
      {(Object.entries(legend) as [Role, string][]).map(([role, text]) => (
        <span key={role}>
          <i
            className={role}
            aria-hidden
            style={{
              color: palette[role],
              background: palette[role === 'faded' ? 'paper' : (`${role}Tint` as const)],
            }}
          >
            {SIGNS[role]}
          </i>
          {text}
        </span>
      ))}
    </p>
  );
}

function OverlayWords({ overlay }: { readonly overlay: Overlay }): ReactNode {
  const net = useCompiled();
  const game = useGame((state) => state.game);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const caption = element.current as HTMLDivElement;
    const cover = (covered: number): void => keepInView(() => useViewport.setState({ covered }));
    const observer = new ResizeObserver(() => cover(caption.offsetTop + caption.offsetHeight));
    observer.observe(caption);
    return () => {
      observer.disconnect();
      cover(0);
    };
  }, []);

  return (
    <div ref={element} className="overlay-caption" role="group" aria-label="Overlay">
      <div aria-live="polite">
        {overlay.caption && <p>{overlay.caption}</p>}
        {overlay.sums?.map((sum, index) => {
          const value = liveValue(net, sum, overlay, game);
          return (
            <p key={index} className="live-sum">
              <span title={sum.text}>{sum.text}</span>
              {value !== undefined && (
                <>
                  {' '}
                  = <strong>{`${value}`}</strong>
                </>
              )}{' '}
              {sum.claim && <span className="muted">{sum.claim}</span>}
            </p>
          );
        })}
        {overlay.legend && <Legend legend={overlay.legend} />}
      </div>
      <CommandButton command={VIEW.hideOverlay} small />
    </div>
  );
}

export function Caption(): ReactNode {
  const { overlay } = useOverlay();
  if (!overlay?.caption && !overlay?.sums?.length && !overlay?.legend) return null;
  return <OverlayWords overlay={overlay} />;
}

export function Refusal(): ReactNode {
  const [net, compiled] = [useNet(), useCompiled()];
  const { game, refused } = useGame();
  if (!game || refused === undefined) return null;
  const reasons = obstaclesTo(net, compiled, game.marking, refused).map(({ reason }) => reason);
  const more = reasons.length > MOST_REASONS ? `; and ${reasons.length - MOST_REASONS} more` : '';
  return (
    <div className="refusal" role="alert">
      <Callout tone="warning">
        <strong>{nameOf(net.transitions[refused])}</strong> is not enabled:{' '}
        {reasons.slice(0, MOST_REASONS).join('; ')}
        {more}.
      </Callout>
    </div>
  );
}
