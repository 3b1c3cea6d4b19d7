/** A diagram for Graphviz, which lays it out anew. Nodes that are folded away are left out. */
import { escapeDot } from '../../../src/internal/formats.ts';
import { PALETTES } from '../palette.ts';
import type { Layout } from './layout.ts';
import { TONES } from './shapes.ts';

export function toDot({ diagram, direction, levels, width, hidden }: Layout): string {
  const nodes = levels.flat();
  const box = (node: number): string => {
    const { tone = 'plain', outline, square, tag, label } = diagram.nodes[node];
    const style = ['filled', !square && 'rounded', outline === 'dashed' && 'dashed']
      .filter(Boolean)
      .join(',');
    const text = [tag && `${tag}:`, label, hidden.has(node) && `+${hidden.get(node)}`]
      .filter(Boolean)
      .join(' ');
    const [line, fill] = [TONES[tone].stroke, TONES[tone].fill].map((ink) => PALETTES.light[ink]);
    const double = outline === 'double' ? ', peripheries=2' : '';
    return `n${node} [label="${escapeDot(text)}", style="${style}", color="${line}", fillcolor="${fill}"${double}]`;
  };
  const edges = nodes
    .map((node) => ({ from: diagram.nodes[node].parent, to: node, label: diagram.nodes[node].edge }))
    .concat((diagram.links ?? []).map(({ from, to, label }) => ({ from, to, label })))
    .filter(({ from, to }) => width[from] > 0 && width[to] > 0)
    .map(
      ({ from, to, label = '' }) =>
        `n${from} -> n${to} [label="${escapeDot(label)}"${diagram.towardsRoot ? ', dir=back' : ''}]`,
    );
  const statements = [
    `rankdir=${direction === 'right' ? 'LR' : 'TB'}`,
    'node [shape=box]',
    ...nodes.map(box),
    ...edges,
  ];
  return `digraph {\n${statements.map((statement) => `  ${statement};\n`).join('')}}\n`;
}
