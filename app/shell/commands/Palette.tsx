import { Command as Finder } from 'cmdk';
import { BookOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { EXAMPLES } from '../../files/gallery/examples.ts';
import { openExample } from '../../files/opening.ts';
import { openDialog } from '../../store/interface.ts';
import { isAvailable, runCommand, type Command } from '../../ui/command.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { fullTitle } from './dispatch.ts';
import { CommandLabel } from './MenuBar.tsx';
import { COMMANDS } from './table.ts';

const exampleCommands = EXAMPLES.map(({ id, title }): Command => ({
  id: `example-${id}`,
  title,
  group: 'Example',
  nested: true,
  icon: BookOpen,
  run: () => openExample(id),
}));

function choose(command: Command): void {
  openDialog(undefined);
  // After the dialog has handed the focus back.
  setTimeout(() => runCommand(command), 20);
}

export default function Palette(): ReactNode {
  const [commands] = useState(() => [
    ...COMMANDS.filter((command) => command.id !== 'palette' && !command.keysOnly && isAvailable(command)),
    ...exampleCommands,
  ]);
  return (
    <Dialog look="bare" title="Find a command" description="Type a part of its name, and press Enter.">
      <Finder className="palette" label="Command" loop vimBindings={false}>
        <Finder.Input placeholder="Find a command or an example" />
        <Finder.List>
          <Finder.Empty>Nothing has that name.</Finder.Empty>
          {commands.map((command) => (
            <Finder.Item
              key={command.id}
              className="menu-item"
              value={fullTitle(command)}
              onSelect={() => choose(command)}
            >
              <CommandLabel command={command} title={fullTitle(command)} />
            </Finder.Item>
          ))}
        </Finder.List>
      </Finder>
    </Dialog>
  );
}
