/** How much room a node takes: across its level, and along the way down from its parent. */
import { textWidth } from '../text.ts';
import {
  FONT_SIZE,
  labelIndent,
  LINE_HEIGHT,
  LINE_LENGTH,
  linesOf,
  PADDING,
  shortened,
  SMALL_FONT_SIZE,
  type DiagramNode,
} from './diagram.ts';
import type { Direction } from './layout.ts';

/** An edge's label has at most so many characters, and a node's so many lines. */
export interface Cut {
  readonly longest: number;
  readonly lines: number;
}

export const ON_SCREEN: Cut = { longest: 28, lines: 3 };
export const UNCUT: Cut = { longest: Infinity, lines: Infinity };
/** Between two levels, besides the labels of a tree that grows to the right. */
export const GAP = { least: 30, most: 46 };
/** In a tree that grows downwards, how far along its edge a label stands. */
export const LABEL_AT = 0.52;

/** From a node to the label of a loop on it. */
export const LOOP = 23;

export function sizeOf(node: DiagramNode, cut: Cut): { width: number; lines: number } {
  const lines = node.label.length <= LINE_LENGTH ? [node.label] : linesOf(node.label, cut.lines);
  const text = Math.max(...lines.map((line) => textWidth(line, FONT_SIZE)));
  return { width: labelIndent(node) + text + PADDING + 1, lines: lines.length };
}

/** For a tree too large to wrap and measure each label before it is drawn. It errs on the large side. */
export function roughSizeOf({ label, tag = '' }: DiagramNode, cut: Cut): { width: number; lines: number } {
  const characters = Math.min(label.length, LINE_LENGTH) + tag.length;
  return {
    width: 3 * PADDING + characters * 0.61 * FONT_SIZE,
    lines: label.length > LINE_LENGTH ? cut.lines : 1,
  };
}

export function heightOf(lines: number): number {
  return lines * LINE_HEIGHT + 8;
}

export function captionWidth(text: string | undefined, longest: number): number {
  return text ? textWidth(shortened(text, longest), SMALL_FONT_SIZE) : 0;
}

export interface Extent {
  readonly width: number;
  readonly height: number;
  /** The width of the label on its edge. */
  readonly caption: number;
}

/** The edges to siblings fan out, so their labels stand closer than the nodes do. */
export function breadthOf(
  { width, height, caption }: Extent,
  direction: Direction,
  hasSiblings: boolean,
): number {
  if (direction === 'right') return height + 8;
  return Math.max(width + 9, (caption + 4) / (hasSiblings ? LABEL_AT : 1));
}

export function depthOf({ width, height, caption }: Extent, direction: Direction): number {
  return direction === 'right' ? width + caption : height;
}
