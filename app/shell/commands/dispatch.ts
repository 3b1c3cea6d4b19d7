/** Finding a command of the table by its name or its keys. */
import { useInterface } from '../../store/interface.ts';
import { isAvailable, runCommand, type Command } from '../../ui/command.ts';
import { matchesKeys } from '../../ui/keys.ts';
import { COMMANDS } from './table.ts';

const FIELDS =
  'input:not([type=range], [type=checkbox], [type=radio]), textarea, select, [contenteditable=true]';
const CONTROLS = 'button, a, summary, input, [role=tab], [role=separator], [role=slider], [role=menubar]';
/** Those with which the focused control is worked. */
const CONTROL_KEYS = /^( |Enter)$/;
const STEERED = 'input, [role=tab], [role=separator], [role=slider], [role=menubar]';
const STEERING_KEYS = /^(Arrow.*|Home|End)$/;

export function commandNamed(id: string): Command {
  const command = COMMANDS.find((known) => known.id === id);
  if (!command) throw new Error(`There is no command "${id}".`);
  return command;
}

/** In the order of the table. */
export function byGroup(commands: readonly Command[]): [group: string, commands: Command[]][] {
  const groups = new Map<string, Command[]>();
  for (const command of commands) groups.set(command.group, [...(groups.get(command.group) ?? []), command]);
  return [...groups];
}

/** Out of its submenu, a nested command needs its group to make sense. */
export function fullTitle({ nested, group, title }: Command): string {
  return nested ? `${group}: ${title}` : title;
}

function belongsToFocus({ target, key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest(FIELDS)) return true;
  if (ctrlKey || metaKey) return key === 'c' && getSelection()?.isCollapsed === false;
  return (
    (CONTROL_KEYS.test(key) && !!target.closest(CONTROLS)) ||
    (STEERING_KEYS.test(key) && !!target.closest(STEERED))
  );
}

export function handleKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || useInterface.getState().dialog) return;
  if (event.target instanceof Element && event.target.closest('[role=menu], [role=dialog]')) return;
  const focused = belongsToFocus(event);
  const command = COMMANDS.find(
    (known) =>
      (known.inFields || !focused) &&
      known.keys?.some((keys) => matchesKeys(keys, event)) &&
      isAvailable(known),
  );
  if (!command) return;
  event.preventDefault();
  void runCommand(command, event);
}
