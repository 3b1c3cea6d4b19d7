import { Check, ChevronRight } from 'lucide-react';
import { Menubar } from 'radix-ui';
import { Fragment, useRef, type ReactNode } from 'react';
import { isAvailable, runCommand, type Command, type MenuName } from '../../ui/command.ts';
import { showKeys } from '../../ui/keys.ts';
import { byGroup } from './dispatch.ts';
import { COMMANDS } from './table.ts';

type Choose = (command: Command) => void;

/** An item's icon, title and keys, for a menu and for the palette. */
export function CommandLabel({
  command,
  title,
}: {
  readonly command: Command;
  readonly title: string;
}): ReactNode {
  const Icon = command.checked?.() ? Check : command.icon;
  return (
    <>
      {Icon ? <Icon aria-hidden /> : <span className="menu-gap" />}
      {title}
      {command.keys && <kbd aria-hidden>{showKeys(command.keys[0])}</kbd>}
    </>
  );
}

function Items({
  commands,
  onChoose,
}: {
  readonly commands: Command[];
  readonly onChoose: Choose;
}): ReactNode {
  return commands.map((command) => (
    <Menubar.Item
      key={command.id}
      className="menu-item"
      disabled={!isAvailable(command)}
      onSelect={() => onChoose(command)}
      {...(command.checked && { role: 'menuitemcheckbox', 'aria-checked': command.checked() })}
    >
      <CommandLabel command={command} title={command.title} />
    </Menubar.Item>
  ));
}

/** Rendered only while its menu is open, so it asks the commands afresh each time. */
function Groups({ menu, onChoose }: { readonly menu: MenuName; readonly onChoose: Choose }): ReactNode {
  const groups = byGroup(COMMANDS.filter((command) => command.menu === menu));
  return groups.map(([group, commands], index) => (
    <Fragment key={group}>
      {index > 0 && !(commands[0].nested && groups[index - 1][1][0].nested) && (
        <Menubar.Separator className="menu-separator" />
      )}
      {commands[0].nested ? (
        <Menubar.Sub>
          <Menubar.SubTrigger className="menu-item">
            <span className="menu-gap" />
            {group}
            <ChevronRight className="push" aria-hidden />
          </Menubar.SubTrigger>
          <Menubar.Portal>
            <Menubar.SubContent className="menu" collisionPadding={8}>
              <Items commands={commands} onChoose={onChoose} />
            </Menubar.SubContent>
          </Menubar.Portal>
        </Menubar.Sub>
      ) : (
        <Items commands={commands} onChoose={onChoose} />
      )}
    </Fragment>
  ));
}

function Menu({ name }: { readonly name: MenuName }): ReactNode {
  const chosen = useRef<Command>(undefined);
  // A command runs once its menu has closed, so that it may move the focus, and keys then reach the drawing.
  const afterClosing = (event: Event): void => {
    if (!chosen.current) return;
    event.preventDefault();
    void runCommand(chosen.current);
    chosen.current = undefined;
  };
  return (
    <Menubar.Menu>
      <Menubar.Trigger className="button quiet">{name}</Menubar.Trigger>
      <Menubar.Portal>
        <Menubar.Content className="menu" sideOffset={4} collisionPadding={8} onCloseAutoFocus={afterClosing}>
          <Groups menu={name} onChoose={(command) => (chosen.current = command)} />
        </Menubar.Content>
      </Menubar.Portal>
    </Menubar.Menu>
  );
}

export default function MenuBar({ names }: { readonly names: readonly MenuName[] }): ReactNode {
  return (
    <Menubar.Root className="menus">
      {names.map((name) => (
        <Menu key={name} name={name} />
      ))}
    </Menubar.Root>
  );
}
