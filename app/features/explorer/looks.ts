/** How each kind of node is drawn. Each differs in outline or sign as well as in colour. */
import { printLabel, type Notation, type TreeNode } from '../../../src/internal/karp-miller.ts';
import { nameOf, type CompiledNet } from '../../../src/internal/model.ts';
import type { DiagramNode, Link, Look } from '../../scene/diagram/diagram.ts';

export interface Kind extends Look {
  readonly title: string;
  /** After the node's number. */
  readonly sign?: string;
}

export const KINDS = {
  accelerated: { title: 'new ω', tone: 'accent', sign: '↑' },
  duplicate: { title: 'duplicate', tone: 'muted', outline: 'dashed' },
  dead: { title: 'dead', tone: 'bad', square: true, sign: '×' },
  clover: { title: 'clover', tone: 'good', outline: 'double' },
  terminal: { title: 'in a terminal component', tone: 'good', outline: 'double' },
  approximate: { title: 'over-approximation', sign: '?' },
} satisfies Record<string, Kind>;

/** Where a node is of two kinds, the later one's colour shows. */
export function kindsOf(node: TreeNode, inClover: boolean, isTerminal = false): Kind[] {
  const isDuplicate = node.duplicateOf !== undefined;
  return [
    node.accelerations && KINDS.accelerated,
    isDuplicate && KINDS.duplicate,
    inClover && KINDS.clover,
    isTerminal && KINDS.terminal,
    node.dead && !isDuplicate && KINDS.dead,
    node.approximate && KINDS.approximate,
  ].filter((kind) => typeof kind === 'object');
}

export function drawNode(
  net: CompiledNet,
  node: TreeNode,
  index: number,
  notation: Notation,
  kinds: readonly Kind[],
): DiagramNode {
  return {
    parent: node.parent,
    label: printLabel(net, node.marking, notation),
    tag: `${index + 1}${kinds.map(({ sign = '' }) => sign).join('')}`,
    edge: node.parent < 0 ? undefined : nameOf(net.transitions[node.transition]),
    tone: kinds.findLast(({ tone }) => tone)?.tone,
    outline: kinds.find(({ outline }) => outline)?.outline,
    square: kinds.some(({ square }) => square),
  };
}

/** To the ancestors that a node covers, and to the node that it repeats. */
export function pointersFrom({ accelerations = [], duplicateOf }: TreeNode, from: number): Link[] {
  const covered = accelerations.map(({ ancestor }) => ({ from, to: ancestor, label: 'covers' }));
  return duplicateOf === undefined ? covered : [...covered, { from, to: duplicateOf, label: 'same' }];
}
