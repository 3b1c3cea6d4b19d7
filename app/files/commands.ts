import {
  BookOpen,
  FileCode,
  FilePlus,
  FolderOpen,
  History,
  Image,
  Layers,
  PenTool,
  Save,
  Share2,
  type LucideIcon,
} from 'lucide-react';
import type { WriteFormat } from '../../src/internal/formats.ts';
import { openDialog } from '../store/interface.ts';
import { inGroup, type Command } from '../ui/command.ts';
import { openEmpty, pickFile } from './opening.ts';
import type { PictureFormat } from './pictures.ts';
import { saveAs, savePnml } from './saving.ts';

const SAVE_FORMATS: Record<Exclude<WriteFormat, 'pnml'>, string> = {
  pipe: 'PIPE (.xml)',
  tina: 'Tina (.net)',
  lola: 'LoLA (.lola)',
  apt: 'APT (.apt)',
  dot: 'Graphviz (.dot)',
};

export const FILES = [
  ...inGroup('File', 'Files', [
    { id: 'new', title: 'New net', icon: FilePlus, edits: true, run: openEmpty },
    { id: 'open', title: 'Open…', icon: FolderOpen, keys: ['Mod+O'], inFields: true, run: pickFile },
    { id: 'recent', title: 'Recent nets…', icon: History, run: () => openDialog('recent') },
    { id: 'gallery', title: 'Examples…', icon: BookOpen, run: () => openDialog('gallery') },
    { id: 'share', title: 'Share…', icon: Share2, run: () => openDialog('share') },
    { id: 'save', title: 'Save as PNML', icon: Save, keys: ['Mod+S'], inFields: true, run: savePnml },
  ]),
  ...inGroup(
    'File',
    'Save as',
    Object.entries(SAVE_FORMATS).map(([format, title]) => ({
      id: `save-${format}`,
      title,
      nested: true,
      run: () => saveAs(format as WriteFormat),
    })),
  ),
];

const exporting = { group: 'Export the drawing', menu: 'File', nested: true } as const;

let withOverlay = true;

function exportAs(format: PictureFormat, icon: LucideIcon): Command {
  const run = async (): Promise<void> => (await import('./pictures.ts')).savePicture(format, withOverlay);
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
