/** What the overlay and the token game make of each node and arc. */
import {
  isEnabled,
  type Arc,
  type CompiledNet,
  type Marking,
  type Net,
} from '../../../src/internal/model.ts';
import type { Overlay, Role } from '../../store/overlay.ts';
import type { NodeFigure } from './geometry.ts';

export interface NodeLook {
  /** A count, or text such as `ω`, `≥2` or `n`. */
  readonly tokens?: number | string;
  readonly role?: Role;
  readonly badge?: string;
  /** How often the transition has fired. */
  readonly fired?: bigint;
  readonly enabled?: boolean;
}

export interface Look {
  node(figure: NodeFigure): NodeLook;
  arc(arc: Arc): Role | undefined;
}

export interface Play {
  readonly compiled: CompiledNet;
  readonly marking: Marking;
  readonly fired: ReadonlyMap<number, bigint>;
  /** Tokens that are still on their way to a place, by its index. */
  readonly arriving?: ReadonlyMap<number, number>;
}

function tokensOn(place: number, net: Net, overlay: Overlay, play?: Play): number | string {
  if (play) return play.marking[place] - (play.arriving?.get(place) ?? 0);
  const count = overlay.marking?.[place];
  if (count === undefined) return net.places[place].tokens;
  if (count === Infinity) return 'ω';
  if (count === 0 || !overlay.bound) return count;
  return `${overlay.bound === 'atLeast' ? '≥' : '≤'}${count}`;
}

export function lookOf(net: Net, overlay: Overlay = {}, play?: Play): Look {
  return {
    node: ({ kind, index, node: { id } }) => ({
      role: overlay.nodes?.get(id),
      badge: overlay.badges?.get(id),
      tokens: kind === 'place' ? tokensOn(index, net, overlay, play) : undefined,
      fired: kind === 'transition' ? play?.fired.get(index) : undefined,
      enabled: kind === 'transition' && play && isEnabled(play.compiled.transitions[index], play.marking),
    }),
    arc({ id, place, transition }) {
      const [first, second] = [overlay.nodes?.get(place), overlay.nodes?.get(transition)];
      if (overlay.arcs?.has(id)) return overlay.arcs.get(id);
      return first === 'faded' || second === 'faded' ? 'faded' : first === second ? first : undefined;
    },
  };
}
