import { FoldVertical, GitFork, ListTree, Maximize, UnfoldVertical, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode, RefObject } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import type { Direction } from './layout.ts';
import type { Surface } from './surface.ts';

interface ToolsProps {
  readonly name: string;
  readonly surface: RefObject<Surface | null>;
  readonly direction: Direction;
  /** Of the selected node, if there is one. */
  readonly isFolded: boolean | undefined;
  /** Undefined while the whole tree fits. */
  readonly unfoldAll: boolean | undefined;
  onTurn(direction: Direction): void;
  onFold(): void;
  onUnfoldAll(unfoldAll: boolean): void;
}

export function Tools({ name, surface, direction, isFolded, unfoldAll, ...on }: ToolsProps): ReactNode {
  return (
    <>
      {unfoldAll !== undefined && (
        <IconButton
          small
          icon={ListTree}
          label="Show every node, however small"
          aria-pressed={unfoldAll}
          onClick={() => {
            surface.current?.follow();
            on.onUnfoldAll(!unfoldAll);
          }}
        />
      )}
      <IconButton
        small
        icon={isFolded ? UnfoldVertical : FoldVertical}
        label={isFolded ? 'Unfold the subtree' : 'Fold the subtree'}
        keys="Enter"
        disabled={isFolded === undefined}
        onClick={on.onFold}
      />
      <IconButton
        small
        icon={ZoomOut}
        label={`Zoom out of the ${name}`}
        keys="-"
        onClick={() => surface.current?.zoomBy(1 / 1.5)}
      />
      <IconButton
        small
        icon={ZoomIn}
        label={`Zoom in on the ${name}`}
        keys="+"
        onClick={() => surface.current?.zoomBy(1.5)}
      />
      <IconButton
        small
        icon={Maximize}
        label={`Fit the ${name}`}
        keys="0"
        onClick={() => surface.current?.fit()}
      />
      <IconButton
        small
        icon={GitFork}
        label={direction === 'right' ? 'Grow downwards' : 'Grow to the right'}
        onClick={() => {
          surface.current?.follow();
          on.onTurn(direction === 'right' ? 'down' : 'right');
        }}
      />
    </>
  );
}
