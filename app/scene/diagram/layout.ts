/** Where the nodes of a diagram are. */
import type { Point } from '../../../src/internal/model.ts';
import { boxAround, type Box } from '../plane.ts';
import type { Diagram, Group } from './diagram.ts';

export type Direction = 'right' | 'down';

export interface Route {
  readonly points: readonly Point[];
  readonly labelAt: Point;
}

export interface Layout {
  readonly diagram: Diagram;
  readonly direction: Direction;
  /** Labels of edges are cut to this many characters, and those of nodes to this many lines. */
  readonly longest: number;
  readonly lines: number;
  /** Of every node. */
  readonly height: number;
  /** Centres and widths, by node. A node that is folded away has the width 0. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly width: Float64Array;
  /** The nodes on show, by depth, each level in order. */
  readonly levels: readonly (readonly number[])[];
  /** For a folded node: how many it hides. */
  readonly hidden: ReadonlyMap<number, number>;
  readonly bounds: Box;
  /** A small graph's edges find their way around the nodes: first one for each node, then one for each link. */
  readonly routes?: readonly (Route | undefined)[];
  /** Around the groups of a small graph. */
  readonly frames?: readonly { readonly group: Group; readonly box: Box }[];
}

export function nodeBox({ x, y, width, height }: Layout, node: number): Box {
  return boxAround({ x: x[node], y: y[node] }, width[node] / 2, height / 2);
}
