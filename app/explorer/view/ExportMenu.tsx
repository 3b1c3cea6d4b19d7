import { Download } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { notify } from '../../store/messages.ts';
import { IconButton } from '../../ui/Button.tsx';
import { download } from '../../ui/download.ts';
import { toDot, toSvg, toTikz } from './export.ts';
import type { Layout } from './layout.ts';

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
      download(`${name}.${extension}`, write(layOut()));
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
