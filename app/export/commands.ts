import { FileCode, Image, Layers, PenTool, type LucideIcon } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import type { PictureFormat } from './save.ts';

const exporting = { group: 'Export the drawing', menu: 'File', nested: true } as const;

let withOverlay = true;

function exportAs(format: PictureFormat, icon: LucideIcon): Command {
  const run = async (): Promise<void> => (await import('./save.ts')).savePicture(format, withOverlay);
  return { id: `export-${format.toLowerCase()}`, title: `Export as ${format}`, ...exporting, icon, run };
}

export const EXPORT: readonly Command[] = [
  exportAs('SVG', PenTool),
  exportAs('PNG', Image),
  exportAs('TikZ', FileCode),
  {
    id: 'export-overlay',
    title: 'Include the overlay in exports',
    ...exporting,
    icon: Layers,
    checked: () => withOverlay,
    run: () => (withOverlay = !withOverlay),
  },
];
