import { Download } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { notify } from '../../store/messages.ts';
import { IconButton } from '../../ui/Button.tsx';
import { download } from '../../ui/download.ts';
import { framed } from '../export/figure.ts';
import { writeSvg } from '../export/svg.ts';
import { tikzPicture } from '../export/tikz.ts';
import { toDot } from './dot.ts';
import type { Layout } from './layout.ts';
import { shapesOf } from './shapes.ts';

/** A pixel in points. It gives a label TeX's 10 points. */
const POINTS = 0.67;
/** TeX's lengths end at 16,383 points. */
const TEX_LIMIT = 15_800;

function toSvg(layout: Layout, name: string): string {
  return writeSvg(framed(shapesOf(layout)), name);
}

function toTikz(layout: Layout): string {
  const { left, top, right, bottom } = layout.bounds;
  if (Math.max(right - left, bottom - top) * POINTS > TEX_LIMIT)
    throw new RangeError(
      'The figure is larger than TeX allows. Fold some subtrees, or export it as SVG or DOT.',
    );
  return `% Needs \\usepackage{tikz}.\n${tikzPicture(framed(shapesOf(layout)), POINTS)}\n`;
}

const FORMATS = [
  { title: 'SVG', extension: 'svg', write: toSvg },
  { title: 'Graphviz DOT', extension: 'dot', write: toDot },
  { title: 'TikZ', extension: 'tex', write: toTikz },
];

interface ExportMenuProps {
  readonly name: string;
  layOut(): Layout;
}

export function ExportMenu({ name, layOut }: ExportMenuProps): ReactNode {
  function save({ title, extension, write }: (typeof FORMATS)[number]): void {
    try {
      download(`${name}.${extension}`, write(layOut(), name));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      notify({ tone: 'error', title: `Too large for ${title}`, lines: [error.message] });
    }
  }
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <IconButton small icon={Download} label={`Export the ${name}`} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4}>
          {FORMATS.map((format) => (
            <DropdownMenu.Item key={format.extension} className="menu-item" onSelect={() => save(format)}>
              {format.title}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
