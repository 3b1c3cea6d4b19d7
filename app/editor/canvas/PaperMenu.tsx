/** The context menu: the commands that apply to what was under the pointer. */
import { DropdownMenu } from 'radix-ui';
import { Fragment, useRef, type ReactNode } from 'react';
import type { Point } from '../../../src/internal/model.ts';
import { GAME } from '../../game/commands.ts';
import { focusDrawing } from '../../store/focus.ts';
import { isEmpty } from '../../store/net/part.ts';
import { selection } from '../../store/selection.ts';
import { isAvailable, runCommand, type Command } from '../../ui/command.ts';
import { showKeys } from '../../ui/keys.ts';
import { ALIGN, ARRANGE } from '../commands/arrange.ts';
import { DRAW } from '../commands/draw.ts';
import { EDIT } from '../commands/edit.ts';
import { VIEW } from '../commands/view.ts';
import { GRID, rounded } from '../edits/snap.ts';
import { pasteClipboard } from '../tools/clipboard.ts';
import { addNodeAt, addNoteAt } from '../tools/keyboard.ts';
import { canEdit } from '../tools/tool.ts';

/** Here it is known what they act on, so their titles can say. */
function valueCommands(): Command[] {
  const { nodes, arcs } = selection();
  const titled = (command: Command, title: string): Command => ({ ...command, title });
  if (nodes.size > 0)
    return [
      titled(DRAW.rename, 'Rename'),
      titled(DRAW.more, 'Add a token'),
      titled(DRAW.fewer, 'Remove a token'),
      DRAW.extend,
      DRAW.connect,
    ];
  return [arcs.size > 0 ? titled(DRAW.rename, 'Set the weight') : DRAW.rename];
}

function sectionsAt(point: Point): Command[][] {
  if (!canEdit()) return [[GAME.back, GAME.first, GAME.keep, GAME.stop], [VIEW.fit]];
  if (!isEmpty(selection())) {
    return [
      valueCommands(),
      [DRAW.reverse, DRAW.toOrdinary, DRAW.toRead, DRAW.toInhibitor, ARRANGE.straighten, ARRANGE.freeLabels],
      [ALIGN.middle, ALIGN.centre, ALIGN.across, ALIGN.down],
      [EDIT.cut, EDIT.copy, EDIT.duplicate, EDIT.remove],
    ];
  }
  const at = rounded(point, GRID);
  return [
    [
      { ...DRAW.addPlace, run: () => addNodeAt('place', at) },
      { ...DRAW.addTransition, run: () => addNodeAt('transition', at) },
      { ...DRAW.addNote, run: () => addNoteAt(at) },
    ],
    [{ ...EDIT.paste, run: () => pasteClipboard(at) }, EDIT.selectAll],
    [ARRANGE.layout, VIEW.fit, GAME.toggle],
  ];
}

export interface PaperMenuProps {
  /** In the net's coordinates. */
  readonly point: Point;
  /** On the surface, in pixels. */
  readonly screen: Point;
  onClose(): void;
}

export default function PaperMenu({ point, screen, onClose }: PaperMenuProps): ReactNode {
  const chosen = useRef<Command>(undefined);
  const sections = sectionsAt(point)
    .map((section) => section.filter(isAvailable))
    .filter((section) => section.length > 0);
  // A command may open a field, so it waits until the menu has given up the focus.
  const finish = (event: Event): void => {
    event.preventDefault();
    if (chosen.current || document.activeElement === document.body) focusDrawing();
    if (chosen.current) void runCommand(chosen.current);
    chosen.current = undefined;
  };
  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      <DropdownMenu.Trigger asChild>
        <span aria-hidden style={{ position: 'absolute', left: screen.x, top: screen.y }} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          aria-label="Commands here"
          aria-labelledby={undefined}
          side="right"
          align="start"
          sideOffset={2}
          collisionPadding={8}
          onCloseAutoFocus={finish}
        >
          {sections.map((section, index) => (
            <Fragment key={section[0].id}>
              {index > 0 && <DropdownMenu.Separator className="menu-separator" />}
              {section.map((command) => (
                <DropdownMenu.Item
                  key={command.id}
                  className="menu-item"
                  onSelect={() => (chosen.current = command)}
                >
                  {command.icon && <command.icon aria-hidden />}
                  {command.title}
                  {command.keys && <kbd>{showKeys(command.keys[0])}</kbd>}
                </DropdownMenu.Item>
              ))}
            </Fragment>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
