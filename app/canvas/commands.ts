/** The drawing's entries in the table of commands. */
import type { Command } from '../commands/command.ts';
import { EXPORT } from '../export/commands.ts';
import { GAME } from '../game/commands.ts';
import { ALIGN, ARRANGE } from './commands/arrange.ts';
import { DRAW, TOOLS } from './commands/draw.ts';
import { EDIT } from './commands/edit.ts';
import { VIEW } from './commands/view.ts';

export const drawingCommands: readonly Command[] = [
  EDIT,
  TOOLS,
  DRAW,
  ALIGN,
  ARRANGE,
  VIEW,
  GAME,
  EXPORT,
].flatMap((table): Command[] => Object.values(table));
