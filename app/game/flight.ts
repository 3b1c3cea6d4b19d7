/** Tokens on their way along the arcs of the step that just fired. Only the picture waits for them. */
import { create } from 'zustand';
import { geometryOf, type ArcFigure } from '../scene/net/geometry.ts';
import { TOKEN_RADIUS } from '../scene/net/node-shapes.ts';
import { along, routeOf } from '../scene/net/route.ts';
import type { Shape } from '../scene/shape.ts';
import { compiledNet, currentNet } from '../store/document.ts';
import { useGame } from './state.ts';

const LONGEST_MILLISECONDS = 520;
const SHORTEST_MILLISECONDS = 100;

interface Flight {
  readonly start: number;
  readonly duration: number;
  readonly backwards: boolean;
  /** The arcs of the first half of the flight, and of the second. */
  readonly legs: readonly [readonly ArcFigure[], readonly ArcFigure[]];
  /** By the index of a place. */
  readonly arriving: ReadonlyMap<number, number>;
}

export const useFlight = create<{ readonly flight?: Flight }>(() => ({}));

function flightOf(transition: number, backwards: boolean, duration: number): Flight | undefined {
  if (duration < SHORTEST_MILLISECONDS || matchMedia('(prefers-reduced-motion: reduce)').matches)
    return undefined;
  const arcs = geometryOf(currentNet()).byId.get(compiledNet().transitions[transition].id)?.arcs ?? [];
  const [inputs, outputs] = ['input', 'output'].map((kind) => arcs.filter(({ arc }) => arc.kind === kind));
  const arriving = new Map<number, number>();
  for (const { arc, from, to } of backwards ? inputs : outputs) {
    const place = (backwards ? from : to).index;
    arriving.set(place, (arriving.get(place) ?? 0) + arc.weight);
  }
  return {
    start: performance.now(),
    duration,
    backwards,
    legs: backwards ? [outputs, inputs] : [inputs, outputs],
    arriving,
  };
}

export function flightShapes({ start, duration, backwards, legs }: Flight, now: number): Shape[] {
  const time = Math.max(0, Math.min(0.999, (now - start) / duration));
  const eased = 1 - Math.cos(Math.PI * time);
  const share = backwards ? 1 - (eased % 1) : eased % 1;
  return legs[Math.floor(eased)].flatMap((figure): Shape[] => {
    const { at } = along(routeOf(figure), share);
    const { weight } = figure.arc;
    const token = { kind: 'circle', centre: at, fill: 'accent', stroke: 'paper', width: 1.5 } as const;
    if (weight === 1 || weight > 99) return [{ ...token, radius: TOKEN_RADIUS + 2 }];
    return [
      { ...token, radius: 10 },
      { kind: 'text', text: `${weight}`, at, size: 12, ink: 'paper', bold: true },
    ];
  });
}

let landing: ReturnType<typeof setTimeout> | undefined;

/** Sends tokens along the arcs of the step, in place of any that are under way. With no step, it only ends those. */
export function launch(step?: { transition: number; backwards: boolean }, milliseconds = Infinity): void {
  const flight =
    step && flightOf(step.transition, step.backwards, Math.min(LONGEST_MILLISECONDS, milliseconds));
  clearTimeout(landing);
  useFlight.setState({ flight });
  if (flight) landing = setTimeout(() => useFlight.setState({ flight: undefined }), flight.duration);
}

/** Starts a flight with each step of the game, until the function that it returns is called. */
export function followSteps(): () => void {
  return useGame.subscribe(({ game, step, playing, speed }, before) => {
    if (game !== before.game) launch(step, playing ? 800 / speed : Infinity);
  });
}
