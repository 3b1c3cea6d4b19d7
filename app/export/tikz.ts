/** A whole LaTeX document, whose `tikzpicture` needs nothing but the package tikz and so can be copied out. */
import { escapeTex } from '../../src/internal/formats.ts';
import type { Point } from '../../src/internal/model.ts';
import { PALETTES, type Ink } from '../scene/palette.ts';
import { between } from '../scene/plane.ts';
import { BASELINE, type Shape, type Style } from '../scene/shape.ts';
import { short, type Figure } from './figure.ts';

/** Makes a label 9 pt high. */
const POINTS_A_PIXEL = 0.6;
/** TeX's lengths end at 16,383 pt, and TikZ adds and multiplies them. */
const LONGEST_SIDE = 4000;

function inksOf(shape: Shape): (Ink | undefined)[] {
  return shape.kind === 'text' ? [shape.ink] : [shape.fill, shape.stroke];
}

export function writeTikz({ shapes, box }: Figure): string {
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const scale = Math.min(POINTS_A_PIXEL, LONGEST_SIDE / Math.max(width, height));
  const length = (pixels: number): string => `${Math.max(0.01, short(pixels * scale))}pt`;
  const at = ({ x, y }: Point): string =>
    `(${short((x - box.left) * scale)},${short((box.bottom - y) * scale)})`;
  const path = ({ fill, stroke, width = 1, dash }: Style, course: string, ...more: string[]): string => {
    const options = [
      fill && `fill=pn${fill}`,
      stroke && `draw=pn${stroke}, line width=${length(width)}`,
      dash && `dash pattern=on ${length(dash[0])} off ${length(dash[1])}`,
      ...more,
    ];
    return `\\path[${options.filter(Boolean).join(', ')}] ${course};`;
  };

  const command = (shape: Shape): string => {
    switch (shape.kind) {
      case 'circle':
        return path(shape, `${at(shape.centre)} circle[radius=${length(shape.radius)}]`);
      case 'box': {
        const { left, top, right, bottom } = shape.box;
        return path(
          shape,
          `${at({ x: left, y: top })} rectangle ${at({ x: right, y: bottom })}`,
          `rounded corners=${length(shape.corner)}`,
        );
      }
      case 'path': {
        // TikZ has only cubic curves. This one is the same as the quadratic.
        const steps = shape.steps.map(({ to, via }, index) => {
          const from = shape.steps[index - 1]?.to ?? shape.start;
          return via
            ? `.. controls ${at(between(from, via, 2 / 3))} and ${at(between(to, via, 2 / 3))} .. ${at(to)}`
            : `-- ${at(to)}`;
        });
        return path(shape, [at(shape.start), ...steps, ...(shape.closed ? ['-- cycle'] : [])].join(' '));
      }
      case 'text': {
        const options = [
          `text=pn${shape.ink}`,
          `anchor=${shape.fromStart ? 'base west' : 'base'}`,
          `scale=${Math.max(0.01, short((shape.size * scale) / 10))}`,
          ...(shape.bold ? ['font=\\bfseries'] : []),
        ];
        return `\\node[${options.join(', ')}] at ${at({ x: shape.at.x, y: shape.at.y + BASELINE * shape.size })} {${escapeTex(shape.text)}};`;
      }
    }
  };

  const inks = [...new Set(shapes.flatMap(inksOf))].filter((ink) => !!ink);
  return [
    '\\documentclass{article}',
    `\\usepackage[papersize={${length(width)},${length(height + 2 / scale)}}, margin=0pt]{geometry}`,
    '\\usepackage{tikz}',
    '\\pagestyle{empty}',
    '\\begin{document}',
    '\\noindent',
    '\\begin{tikzpicture}[x=1pt, y=1pt, line join=round, inner sep=0pt]',
    ...inks.map((ink) => `  \\definecolor{pn${ink}}{HTML}{${PALETTES.light[ink].slice(1).toUpperCase()}}`),
    `  \\useasboundingbox (0,0) rectangle ${at({ x: box.right, y: box.top })};`,
    ...shapes.map((shape) => `  ${command(shape)}`),
    '\\end{tikzpicture}',
    '\\end{document}\n',
  ].join('\n');
}
