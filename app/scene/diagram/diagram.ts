/** What the tree view shows: labelled nodes with parents and, for a graph, further links. It knows no nets. */
import { textWidth } from '../text.ts';

export type Tone = 'plain' | 'accent' | 'good' | 'bad' | 'muted';

/** Give each kind of node its own outline or tag as well as a tone, so that none rests on colour alone. */
export interface Look {
  readonly tone?: Tone;
  readonly outline?: 'dashed' | 'double';
  readonly square?: boolean;
}

export interface DiagramNode extends Look {
  /** An earlier node's index. -1 for a root. */
  readonly parent: number;
  /** A long one is wrapped. The view cuts a very long one short; exports do not. */
  readonly label: string;
  /** A few muted characters before the label, such as a number. */
  readonly tag?: string;
  /** On the edge from the parent. */
  readonly edge?: string;
}

export interface Link {
  readonly from: number;
  readonly to: number;
  readonly label?: string;
}

/** Nodes that belong together. A small graph keeps them side by side, in a frame. */
export interface Group {
  readonly nodes: readonly number[];
  readonly title: string;
  readonly tone: Tone;
}

export interface Diagram {
  readonly nodes: readonly DiagramNode[];
  /** Edges besides those from the parents. */
  readonly links?: readonly Link[];
  /** No node is in two. */
  readonly groups?: readonly Group[];
  /** The arrows point from child to parent. */
  readonly towardsRoot?: boolean;
}

export const FONT_SIZE = 13;
export const SMALL_FONT_SIZE = 12;
/** The least zoom that the view chooses by itself. The small font then has 11 pixels, and over 14 when presenting. */
export const READABLE = 0.92;
export const LINE_HEIGHT = 15;
/** In characters. */
export const LINE_LENGTH = 24;
export const PADDING = 6;

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1).replace(/[\uD800-\uDBFF]$/, '')}…` : text;
}

const LINE = new RegExp(`.{1,${LINE_LENGTH}}$|.{1,${LINE_LENGTH - 1}}[ ,]|.{1,${LINE_LENGTH}}`, 'gsu');

/** Broken after a space or a comma where there is one. */
export function linesOf(label: string, most = Infinity): string[] {
  const lines = label.slice(0, (most + 1) * 2 * LINE_LENGTH).match(LINE) ?? [];
  return lines
    .slice(0, most)
    .map((line, index) => line.trim() + (index === most - 1 && lines.length > most ? '…' : ''));
}

/** From the left edge of a node to its label. */
export function labelIndent({ tag }: DiagramNode): number {
  return PADDING + (tag ? textWidth(tag, SMALL_FONT_SIZE) + 5 : 0);
}

/** From the root down to the node. */
export function pathTo(nodes: readonly { readonly parent: number }[], node: number): number[] {
  const path: number[] = [];
  for (let at = node; at >= 0; at = nodes[at].parent) path.push(at);
  return path.reverse();
}
