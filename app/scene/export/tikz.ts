/** Shapes in TikZ, for trees and graphs. The `tikzpicture` needs nothing but the package tikz. */
import { escapeTex } from '../../../src/internal/formats.ts';
import type { Point } from '../../../src/internal/model.ts';
import { PALETTES, type Ink } from '../palette.ts';
import { between } from '../plane.ts';
import { BASELINE, type Shape, type Style } from '../shape.ts';
import { short, type Figure } from './figure.ts';

/** TeX's typewriter font is narrower than the scene expects. */
const MONO_STRETCH = 1.15;

function inksOf(shape: Shape): (Ink | undefined)[] {
  return shape.kind === 'text' ? [shape.ink] : [shape.fill, shape.stroke];
}

/** `scale` is in points a pixel. */
export function tikzPicture({ shapes, box }: Figure, scale: number): string {
  const length = (pixels: number): string => `${Math.max(0.01, short(pixels * scale))}pt`;
  const at = ({ x, y }: Point): string =>
    `(${short((x - box.left) * scale)},${short((box.bottom - y) * scale)})`;
  const path = (
    { fill, stroke, width = 1, dash, opacity }: Style,
    course: string,
    ...more: string[]
  ): string => {
    const options = [
      fill && `fill=pn${fill}`,
      stroke && `draw=pn${stroke}, line width=${length(width)}`,
      dash && `dash pattern=on ${length(dash[0])} off ${length(dash[1])}`,
      opacity && `opacity=${opacity}`,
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
        // TikZ has only cubic curves. Two thirds of the way to its control make a quadratic one.
        const steps = shape.steps.map(({ to, via, andVia }, index) => {
          if (!via) return `-- ${at(to)}`;
          const from = shape.steps[index - 1]?.to ?? shape.start;
          const controls = andVia ? [via, andVia] : [from, to].map((end) => between(end, via, 2 / 3));
          return `.. controls ${controls.map(at).join(' and ')} .. ${at(to)}`;
        });
        return path(shape, [at(shape.start), ...steps, ...(shape.closed ? ['-- cycle'] : [])].join(' '));
      }
      case 'text': {
        const font = (shape.mono ? '\\ttfamily' : '') + (shape.bold ? '\\bfseries' : '');
        const options = [
          `text=pn${shape.ink}`,
          `anchor=${shape.fromStart ? 'base west' : 'base'}`,
          `scale=${Math.max(0.01, short((shape.size * scale * (shape.mono ? MONO_STRETCH : 1)) / 10))}`,
          ...(font ? [`font=${font}`] : []),
        ];
        return `\\node[${options.join(', ')}] at ${at({ x: shape.at.x, y: shape.at.y + BASELINE * shape.size })} {${escapeTex(shape.text)}};`;
      }
    }
  };

  const inks = [...new Set(shapes.flatMap(inksOf))].filter((ink) => !!ink);
  return [
    '\\begin{tikzpicture}[x=1pt, y=1pt, line join=round, inner sep=0pt]',
    ...inks.map((ink) => `  \\definecolor{pn${ink}}{HTML}{${PALETTES.light[ink].slice(1).toUpperCase()}}`),
    `  \\useasboundingbox (0,0) rectangle ${at({ x: box.right, y: box.top })};`,
    ...shapes.map((shape) => `  ${command(shape)}`),
    '\\end{tikzpicture}',
  ].join('\n');
}
