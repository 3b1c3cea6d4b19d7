/** A structural reason on the drawing. */
import type { Net } from '../../../src/internal/model.ts';
import type { Reason } from '../../../src/internal/structure.ts';
import { times } from '../../scene/text.ts';
import type { Overlay, Role } from '../../store/overlay.ts';

function given(ids: readonly string[] | undefined, role: Role): [string, Role][] {
  return (ids ?? []).map((id) => [id, role]);
}

/** Only the arcs along a way take its role, not others that happen to join two of its nodes. */
function arcsAlong(net: Net, paths: NonNullable<Reason['paths']>): Map<string, Role> {
  const along = (from: string, to: string): number =>
    paths.findIndex((path) => path.some((node, at) => node === from && path[at + 1] === to));
  return new Map(
    net.arcs.map(({ id, kind, place, transition }): [string, Role] => {
      const forth = kind === 'input' || kind === 'read' ? along(place, transition) : -1;
      const way = Math.max(forth, kind === 'output' || kind === 'read' ? along(transition, place) : -1);
      return [id, way < 0 ? 'faded' : way === 0 ? 'focus' : 'second'];
    }),
  );
}

function handleOverlay(net: Net, paths: NonNullable<Reason['paths']>): Overlay {
  const [split, join] = [paths[0][0], paths[0][paths[0].length - 1]];
  return {
    nodes: new Map([...given(paths[1], 'second'), ...given(paths[0], 'focus'), [join, 'bad']]),
    arcs: arcsAlong(net, paths),
    badges: new Map([
      [split, 'split'],
      [join, 'join'],
    ]),
    legend: { focus: 'one way', second: 'the other way', bad: 'the wrong join' },
  };
}

export function isDrawable({
  places = [],
  transitions = [],
  weights = {},
  firings = {},
  paths = [],
}: Reason): boolean {
  return [places, transitions, paths, Object.keys(weights), Object.keys(firings)].some(
    (ids) => ids.length > 0,
  );
}

export function overlayOf(net: Net, reason: Reason): Overlay {
  const { explanation: caption, places, transitions, trap, weights, firings, paths } = reason;
  if (paths) return { caption, ...handleOverlay(net, paths) };
  if (trap)
    return {
      caption,
      nodes: new Map([...given(places, 'second'), ...given(trap, 'focus')]),
      legend: {
        ...(trap.length > 0 && { focus: 'the trap: once marked, always marked' }),
        ...(trap.length !== places?.length && {
          second: trap.length > 0 ? 'the rest of the siphon' : 'the siphon: once empty, always empty',
        }),
      },
    };
  const named = [...(places ?? []), ...(transitions ?? [])];
  const entries = Object.entries(weights ?? firings ?? {});
  if (entries.length === 0) return { caption, nodes: new Map(given(named, 'focus')) };
  return {
    caption,
    nodes: new Map([
      ...given(named, 'second'),
      ...given(
        entries.map(([id]) => id),
        'focus',
      ),
    ]),
    badges: new Map(
      entries.map(([id, value]) => [id, (weights ? `×${value}` : times(BigInt(value))).replace('-', '−')]),
    ),
    legend: {
      focus: weights ? 'each token counts as much as the factor' : 'how often it fires',
      ...(named.length > 0 && { second: weights ? 'changes the sum' : 'ends up changed' }),
    },
  };
}
