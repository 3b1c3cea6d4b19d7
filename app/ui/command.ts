import type { LucideIcon } from 'lucide-react';
import { useInterface } from '../store/interface.ts';
import { notifyError } from '../store/messages.ts';
import { finishTyping } from '../store/typing.ts';

export type MenuName = 'File' | 'Edit' | 'View' | 'Analyse' | 'Help';

/**
 * One thing that the user can do. It is written beside what it acts on, and listed in `shell/commands/table.ts`,
 * which feeds the menus, keys, palette and shortcut sheet.
 */
export interface Command {
  readonly id: string;
  readonly title: string;
  /** Commands of one group stand together in their menu, and under this heading in the palette and the sheet. */
  readonly group: string;
  /** Without one, it is reached by its keys and the palette. */
  readonly menu?: MenuName;
  /** Its group is a submenu. */
  readonly nested?: boolean;
  readonly icon?: LucideIcon;
  /**
   * Such as `Mod+Shift+Z`, `Delete`, `ArrowLeft`, `+` or `?`. `Mod` is Command on a Mac and Control elsewhere.
   * The first is shown. Where two commands share a key, the first that is enabled takes it.
   */
  readonly keys?: readonly string[];
  /** For one that needs its key, and so is not in the palette: how the sheet shows its keys, such as `0 to 9`. */
  readonly keysOnly?: string;
  /** Its keys also work while the user types in a field. */
  readonly inFields?: boolean;
  /** It changes the drawing, so it rests while presenting. */
  readonly edits?: boolean;
  /** Asked when a menu opens or a key is pressed. */
  enabled?(): boolean;
  checked?(): boolean;
  /** What it throws, or rejects with, is shown to the user. */
  run(press?: KeyboardEvent): unknown;
}

export function isAvailable(command: Command): boolean {
  return !(command.edits && useInterface.getState().presenting) && (command.enabled?.() ?? true);
}

export async function runCommand(command: Command, press?: KeyboardEvent): Promise<void> {
  try {
    finishTyping();
    await command.run(press);
  } catch (error) {
    notifyError(`${command.title.replace('…', '')}: that did not work`, error);
  }
}

export function inGroup(menu: Command['menu'], group: string, commands: Omit<Command, 'group'>[]): Command[] {
  return commands.map((command) => ({ menu, group, ...command }));
}
