/** The one table of commands. Its order is that of the menus, and decides which command takes a shared key. */
import {
  CircleHelp,
  Command as CommandIcon,
  Info,
  Keyboard,
  Moon,
  PanelRight,
  Presentation,
} from 'lucide-react';
import { ALIGN, ARRANGE } from '../../editor/commands/arrange.ts';
import { DRAW, TOOLS } from '../../editor/commands/draw.ts';
import { EDIT } from '../../editor/commands/edit.ts';
import { VIEW } from '../../editor/commands/view.ts';
import { featureCommands, featureTabs, featureViews } from '../../features/registry.ts';
import { EXPORT, FILES } from '../../files/commands.ts';
import { GAME } from '../../game/commands.ts';
import {
  activityOf,
  openDialog,
  openTab,
  openView,
  turnTo,
  useInterface,
  type DialogName,
} from '../../store/interface.ts';
import { chooseTheme, useTheme } from '../../store/theme.ts';
import { inGroup, type Command } from '../../ui/command.ts';

const shown = useInterface.getState;
const dialog = (name: DialogName) => (): void => openDialog(name);

function present(presenting: boolean): void {
  useInterface.setState({ presenting });
}

const paneCommands = [
  ...inGroup(
    'Analyse',
    'Tabs',
    featureTabs.map(({ id, title }) => ({ id: `tab-${id}`, title, run: () => openTab(id) })),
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
    checked: () => activityOf(shown()) === 'asking',
    run: () => turnTo(activityOf(shown()) === 'asking' ? 'drawing' : 'asking'),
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
  ...FILES,
  ...windowCommands,
  ...[EDIT, TOOLS, DRAW, ALIGN, ARRANGE, VIEW, GAME].flatMap((table): Command[] => Object.values(table)),
  ...EXPORT,
  ...featureCommands,
  ...paneCommands,
  ...helpCommands,
];
