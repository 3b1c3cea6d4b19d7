/** The one table of commands: the app's own, then the drawing's and the features'. */
import {
  BookOpen,
  CircleHelp,
  Command as CommandIcon,
  Crosshair,
  FilePlus,
  FolderOpen,
  History,
  Info,
  Keyboard,
  Moon,
  PanelRight,
  Play,
  Presentation,
  Save,
  Share2,
  TextCursorInput,
} from 'lucide-react';
import type { WriteFormat } from '../../src/internal/formats.ts';
import { drawingCommands } from '../canvas/commands.ts';
import { featureCommands, featureViews } from '../features/registry.ts';
import { LATER_TABS } from '../panels/tabs.ts';
import { openEmpty, pickFile } from '../storage/opening.ts';
import { saveAs, savePnml } from '../storage/saving.ts';
import { openDialog, openTab, openView, useInterface, type DialogName } from '../store/interface.ts';
import { ask, toggleTargeting, useResults } from '../store/results.ts';
import { chooseTheme, useTheme } from '../store/theme.ts';
import type { Command } from './command.ts';

const SAVE_FORMATS: Record<Exclude<WriteFormat, 'pnml'>, string> = {
  tina: 'Tina (.net)',
  lola: 'LoLA (.lola)',
  apt: 'APT (.apt)',
  dot: 'Graphviz (.dot)',
};

const shown = useInterface.getState;
const dialog = (name: DialogName) => (): void => openDialog(name);

function present(presenting: boolean): void {
  useInterface.setState({ presenting });
}

function focusQuestion(): void {
  openTab('ask');
  requestAnimationFrame(() => document.querySelector<HTMLElement>('.question-box [role=textbox]')?.focus());
}

function inGroup(menu: Command['menu'], group: string, commands: Omit<Command, 'group'>[]): Command[] {
  return commands.map((command) => ({ menu, group, ...command }));
}

const fileCommands = [
  ...inGroup('File', 'Files', [
    { id: 'new', title: 'New net', icon: FilePlus, edits: true, run: openEmpty },
    { id: 'open', title: 'Open…', icon: FolderOpen, keys: ['Mod+O'], inFields: true, run: pickFile },
    { id: 'recent', title: 'Recent nets…', icon: History, run: dialog('recent') },
    { id: 'gallery', title: 'Examples…', icon: BookOpen, run: dialog('gallery') },
    { id: 'share', title: 'Share…', icon: Share2, run: dialog('share') },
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

const analysisCommands = [
  ...inGroup('Analyse', 'Asking', [
    { id: 'type-question', title: 'Type a question', icon: TextCursorInput, keys: ['/'], run: focusQuestion },
    {
      id: 'check',
      title: 'Check the question',
      icon: Play,
      keys: ['Mod+Enter'],
      inFields: true,
      run: () => ask(useResults.getState().draft),
    },
    {
      id: 'set-target',
      title: 'Set target on the drawing',
      icon: Crosshair,
      checked: () => useResults.getState().targeting,
      run: toggleTargeting,
    },
  ]),
  ...inGroup(
    'Analyse',
    'Tabs',
    LATER_TABS.map(({ id, title }) => ({ id: `tab-${id}`, title, run: () => openTab(id) })),
  ),
  ...inGroup(
    'Analyse',
    'Views',
    featureViews.map(({ id, title, icon }) => ({
      id: `view-${id}`,
      title,
      icon,
      checked: () => shown().view === id,
      run: () => openView(shown().view === id ? undefined : id),
    })),
  ),
];

const windowCommands = inGroup('View', 'Window', [
  {
    id: 'present',
    title: 'Present',
    icon: Presentation,
    keys: ['Shift+S'],
    enabled: () => !shown().embedded,
    checked: () => shown().presenting,
    run: () => present(!shown().presenting),
  },
  {
    id: 'side-panel',
    title: 'Side panel',
    icon: PanelRight,
    keys: ['Mod+\\'],
    inFields: true,
    checked: () => !shown().panelHidden,
    run: () => useInterface.setState({ panelHidden: !shown().panelHidden }),
  },
  {
    id: 'theme',
    title: 'Dark theme',
    icon: Moon,
    checked: () => useTheme.getState().theme === 'dark',
    run: () => chooseTheme(useTheme.getState().theme === 'dark' ? 'light' : 'dark'),
  },
  {
    id: 'stop-presenting',
    title: 'Stop presenting',
    menu: undefined,
    keys: ['Escape'],
    enabled: () => shown().presenting && !shown().embedded,
    run: () => present(false),
  },
]);

const helpCommands = inGroup('Help', 'Help', [
  {
    id: 'palette',
    title: 'Find a command…',
    icon: CommandIcon,
    keys: ['Mod+K'],
    inFields: true,
    run: dialog('palette'),
  },
  { id: 'shortcuts', title: 'Keys and gestures', icon: Keyboard, keys: ['?'], run: dialog('shortcuts') },
  { id: 'language', title: 'How to ask', icon: CircleHelp, run: dialog('language') },
  { id: 'about', title: 'About Petriscope', icon: Info, run: dialog('about') },
]);

export const COMMANDS: readonly Command[] = [
  ...fileCommands,
  ...windowCommands,
  ...drawingCommands,
  ...analysisCommands,
  ...featureCommands,
  ...helpCommands,
];
