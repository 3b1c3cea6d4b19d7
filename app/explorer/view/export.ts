/** A diagram as SVG, TikZ or DOT. Nodes that are folded away are left out. */
import { escapeDot, escapeTex, escapeXml } from '../../../src/internal/formats.ts';
import type { Point } from '../../../src/internal/model.ts';
import { FONT_SIZE, linesOf, PADDING, SMALL_FONT_SIZE, textWidth } from './diagram.ts';
import type { Layout } from './layout.ts';
import { PRINT_PALETTE as palette } from './palette.ts';
import { arrowHead, foldBadge, labelLines, shapesIn } from './shapes.ts';

const MARGIN = 50;

function round(value: number): number {
  return Math.round(value * 10) / 10;
}

export function toSvg(layout: Layout): string {
  const { diagram, bounds, x, y, width } = layout;
  const { nodes, curves } = shapesIn(layout);
  const spell = (points: readonly Point[]): string =>
    points.map((point) => `${round(point.x)},${round(point.y)}`).join(' ');
  const text = (content: string, left: number, middle: number, size: number, colour: string): string =>
    content &&
    `<text x="${round(left)}" y="${round(middle + size * 0.35)}" font-size="${size}" fill="${colour}">${escapeXml(content)}</text>`;
  const caption = (content: string, at: Point): string => {
    const size = textWidth(content, SMALL_FONT_SIZE);
    const paper = `<rect x="${round(at.x - size / 2 - 1)}" y="${round(at.y - 6)}" width="${round(size + 2)}" height="12" fill="${palette.paper}"/>`;
    return content && paper + text(content, at.x - size / 2, at.y, SMALL_FONT_SIZE, palette.text);
  };
  const box = (node: number): string => {
    const drawn = diagram.nodes[node];
    const { line, fill } = palette.tones[drawn.tone ?? 'plain'];
    const left = x[node] - width[node] / 2;
    const outline = (inset: number): string =>
      `<rect x="${round(left + inset)}" y="${round(y[node] - layout.height / 2 + inset)}" width="${round(width[node] - 2 * inset)}" ` +
      `height="${layout.height - 2 * inset}" rx="${drawn.square ? 0 : 8 - inset}" fill="${fill}" stroke="${line}"` +
      `${drawn.outline === 'dashed' ? ' stroke-dasharray="4 3"' : ''}/>`;
    const badge = foldBadge(layout, node);
    return [
      outline(0),
      drawn.outline === 'double' ? outline(2.5) : '',
      text(drawn.tag ?? '', left + PADDING, y[node], SMALL_FONT_SIZE, palette.muted),
      ...labelLines(layout, node).map((line) =>
        text(line.text, line.at.x, line.at.y, FONT_SIZE, palette.text),
      ),
      badge ? caption(badge.text, badge.at) : '',
    ].join('');
  };
  const [left, top] = [round(bounds.left - MARGIN), round(bounds.top - MARGIN)];
  const [across, down] = [round(bounds.right + MARGIN - left), round(bounds.bottom + MARGIN - top)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${left} ${top} ${across} ${down}" width="${across}" height="${down}" font-family="${palette.font}">`,
    `<rect x="${left}" y="${top}" width="${across}" height="${down}" fill="${palette.paper}"/>`,
    ...curves.map(
      (curve) =>
        `<path d="M${spell(curve.points.slice(0, 1))} C${spell(curve.points.slice(1))}" fill="none" stroke="${palette.muted}"/>` +
        `<polygon points="${spell(arrowHead(curve))}" fill="${palette.muted}"/>`,
    ),
    ...nodes.map(box),
    ...curves.map(({ label, labelAt }) => caption(label, labelAt)),
    '</svg>\n',
  ].join('\n');
}

/** A pixel in points. At this size TeX's 10 point typewriter font is as wide as the layout expects. */
const POINTS = 0.67;
/** TeX's lengths end at 16,383 points. */
const TEX_LIMIT = 16_000;

export function toTikz(layout: Layout): string {
  const { diagram, bounds, x, y, width } = layout;
  if ((Math.max(bounds.right - bounds.left, bounds.bottom - bounds.top) + 4 * MARGIN) * POINTS > TEX_LIMIT) {
    throw new RangeError(
      'The figure is larger than TeX allows. Fold some subtrees, or export it as SVG or DOT.',
    );
  }
  const { nodes, curves } = shapesIn(layout);
  const at = (point: Point): string =>
    `(${round((point.x - bounds.left) * POINTS)},${round((bounds.top - point.y) * POINTS)})`;
  const caption = (text: string, point: Point): string =>
    text && `\\node[caption] at ${at(point)} {${escapeTex(text)}};`;
  const box = (node: number): string[] => {
    const { tone = 'plain', outline, square, tag, label } = diagram.nodes[node];
    const options = [
      'box',
      `tone ${tone}`,
      outline,
      square && 'sharp corners',
      `minimum width=${round(width[node] * POINTS)}pt`,
    ];
    const lines = linesOf(label).map(escapeTex);
    const stacked = `\\begin{tabular}{@{}l@{}}${lines.map((line) => `{${line}}`).join('\\\\[-2pt]')}\\end{tabular}`;
    const text = `${tag ? `{\\scriptsize\\color{gray}${escapeTex(tag)}}\\,\\,` : ''}${lines.length > 1 ? stacked : lines.join('')}`;
    const badge = foldBadge(layout, node);
    return [
      `\\node[${options.filter(Boolean).join(', ')}] at ${at({ x: x[node], y: y[node] })} {${text}};`,
      badge ? caption(badge.text, badge.at) : '',
    ];
  };
  const joints = [' .. ', ' .. controls ', ' and '];
  const statements = [
    ...curves.map(
      ({ points }) =>
        `\\draw[->] ${points.map((point, index) => (index ? joints[index % 3] : '') + at(point)).join('')};`,
    ),
    ...nodes.flatMap(box),
    ...curves.map(({ label, labelAt }) => caption(label, labelAt)),
  ];
  return [
    '% Needs \\usepackage{tikz}.',
    '\\begin{tikzpicture}[x=1pt, y=1pt, >=stealth,',
    `  box/.style={draw, rounded corners=5pt, inner sep=2pt, minimum height=${round(layout.height * POINTS)}pt, font=\\ttfamily},`,
    '  caption/.style={fill=white, inner sep=1pt, font=\\ttfamily\\footnotesize},',
    '  tone plain/.style={fill=white}, tone muted/.style={fill=white, text=gray},',
    '  tone accent/.style={fill=blue!8}, tone good/.style={fill=green!10}, tone bad/.style={fill=orange!15}]',
    ...statements.filter(Boolean).map((statement) => `  ${statement}`),
    '\\end{tikzpicture}\n',
  ].join('\n');
}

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
    const { line, fill } = palette.tones[tone];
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
