import { escapeXml } from '../../../src/internal/formats.ts';
import type { Point } from '../../../src/internal/model.ts';
import { PALETTES } from '../palette.ts';
import type { Box } from '../plane.ts';
import { BASELINE, type Shape, type Style } from '../shape.ts';
import { FONT, MONO_FONT } from '../text.ts';
import { short, type Figure } from './figure.ts';

type Attributes = Record<string, string | number | undefined>;

const COLOURS = PALETTES.light;

function tag(name: string, attributes: Attributes): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : [`${key}="${typeof value === 'number' ? short(value) : value}"`],
  );
  return `<${name} ${written.join(' ')}`;
}

function styled({ fill, stroke, width, dash, opacity }: Style): Attributes {
  return {
    fill: fill ? COLOURS[fill] : 'none',
    stroke: stroke && COLOURS[stroke],
    'stroke-width': width,
    'stroke-dasharray': dash?.join(' '),
    opacity,
  };
}

function sized({ left, top, right, bottom }: Box): { x: number; y: number; width: number; height: number } {
  return { x: left, y: top, width: right - left, height: bottom - top };
}

function pair({ x, y }: Point): string {
  return `${short(x)} ${short(y)}`;
}

function element(shape: Shape): string {
  switch (shape.kind) {
    case 'circle':
      return `${tag('circle', { cx: shape.centre.x, cy: shape.centre.y, r: shape.radius, ...styled(shape) })}/>`;
    case 'box':
      return `${tag('rect', { ...sized(shape.box), rx: shape.corner, ...styled(shape) })}/>`;
    case 'path': {
      const steps = shape.steps.map(
        ({ to, via, andVia }) =>
          (andVia ? 'C' : via ? 'Q' : 'L') +
          [via, andVia, to]
            .filter((point) => !!point)
            .map(pair)
            .join(' '),
      );
      return `${tag('path', { d: `M${pair(shape.start)}${steps.join('')}${shape.closed ? 'Z' : ''}`, ...styled(shape) })}/>`;
    }
    case 'text': {
      const attributes = {
        x: shape.at.x,
        y: shape.at.y + BASELINE * shape.size,
        'font-family': shape.mono ? MONO_FONT : undefined,
        'font-size': shape.size,
        'font-weight': shape.bold ? 600 : undefined,
        'text-anchor': shape.fromStart ? undefined : 'middle',
        fill: COLOURS[shape.ink],
      };
      return `${tag('text', attributes)}>${escapeXml(shape.text)}</text>`;
    }
  }
}

export function writeSvg({ shapes, box }: Figure, title: string): string {
  const { width, height } = sized(box);
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: [box.left, box.top, width, height].map(short).join(' '),
    'font-family': FONT,
    'stroke-linejoin': 'round',
    'xml:space': 'preserve',
  };
  return [
    `${tag('svg', root)}>`,
    `<title>${escapeXml(title)}</title>`,
    element({ kind: 'box', box, corner: 0, fill: 'paper' }),
    ...shapes.map(element),
    '</svg>\n',
  ].join('\n');
}
