/**
 * What evidence looks like on the drawing: plain data that any panel can make. There is one overlay at a time.
 * It goes when the net's behaviour changes, since it then proves nothing.
 */
import { create } from 'zustand';
import type { Marking, Named, Sum } from '../../src/internal/model.ts';
import { onBehaviourChange, onNameChange } from './document.ts';

/**
 * Each role has its own colour and its own kind of line, so that none rests on colour alone.
 * `focus`: what the evidence is about (a support, a trap, a loop). `second`: another set, to tell from the first.
 * `good`: what holds or is enabled. `bad`: what fails, or is disabled or dead. `faded`: what plays no part.
 */
export type Role = 'focus' | 'second' | 'good' | 'bad' | 'faded';

/** Shown as `text = value` under the caption, with the value at the marking of the token game. */
export interface LiveSum {
  /** Over places, parameters and firing counts, numbered as in the engine. */
  readonly sum: Sum;
  /** The sum in the net's names, such as `busy1 + busy2 + lock` or `(a + b) mod 2`. */
  readonly text: string;
  readonly modulus?: bigint;
  /** What is claimed of the value, such as `always 1` or `at most 3`. */
  readonly claim?: string;
}

export interface Overlay {
  /** Who set it, for `clearOverlay` and for a list that marks its chosen row. */
  readonly source?: string;
  /** One sentence, above the drawing. */
  readonly caption?: string;
  /** By place index, in place of the initial marking. ω is `Infinity`. */
  readonly marking?: Marking;
  /** Draws `marking` as bounds, ≥ 2 or ≤ 2, and not as tokens. */
  readonly bound?: 'atLeast' | 'atMost';
  /** By the id of a place or transition. */
  readonly nodes?: ReadonlyMap<string, Role>;
  /** By the id of an arc. An arc that is not named takes the role that both its ends share. */
  readonly arcs?: ReadonlyMap<string, Role>;
  /** A few characters on a node, by id: a coefficient, a count, an order number. */
  readonly badges?: ReadonlyMap<string, string>;
  /** What each role stands for, shown with the caption. */
  readonly legend?: Partial<Record<Role, string>>;
  readonly sums?: readonly LiveSum[];
}

/** From the engine's indices to entries for `nodes`: `new Map(inRole(net.places, trap, 'focus'))`. */
export function inRole(nodes: readonly Named[], indices: Iterable<number>, role: Role): [string, Role][] {
  return Array.from(indices, (index) => [nodes[index].id, role]);
}

export const useOverlay = create<{ readonly overlay?: Overlay }>(() => ({}));

export function showOverlay(overlay: Overlay): void {
  useOverlay.setState({ overlay });
}

/** With a source, only if the overlay is that source's. */
export function clearOverlay(source?: string): void {
  const { overlay } = useOverlay.getState();
  if (overlay && (source === undefined || overlay.source === source))
    useOverlay.setState({ overlay: undefined });
}

onBehaviourChange(() => clearOverlay());
// It goes by id, and its caption holds names.
onNameChange(() => clearOverlay());
