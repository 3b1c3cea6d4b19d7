import type { ComponentProps, ReactNode } from 'react';
import { focusDrawing } from '../store/focus.ts';
import { IconButton } from './Button.tsx';
import { isAvailable, runCommand, type Command } from './command.ts';

type Props = { readonly command: Command } & Partial<ComponentProps<typeof IconButton>>;

/** Its parent renders it again when the state of the command may have changed. */
export function CommandButton({ command, ...rest }: Props): ReactNode {
  const available = isAvailable(command);
  if (!command.icon) return null;
  return (
    <IconButton
      icon={command.icon}
      label={command.title}
      keys={command.keys?.[0]}
      aria-pressed={command.checked?.()}
      // Not `disabled`, which would drop the focus at the end of a run.
      aria-disabled={!available}
      // A click leaves the focus on the drawing, where Space and Enter have their own meaning.
      onMouseDown={(event) => (event.preventDefault(), focusDrawing())}
      onClick={() => available && void runCommand(command)}
      {...rest}
    />
  );
}
