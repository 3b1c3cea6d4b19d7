import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { grouped } from '../../../src/internal/model.ts';
import { IconButton } from '../../ui/Button.tsx';
import { counted } from '../../ui/wording.ts';

interface ColouringNoteProps {
  readonly caption: string;
  readonly coloured: number;
  readonly of: number;
  readonly complete: boolean;
  onRemove(): void;
}

/** What the coloured nodes are, and how many. */
export function ColouringNote({ caption, coloured, of, complete, onRemove }: ColouringNoteProps): ReactNode {
  return (
    <div className="explorer-colouring" role="group" aria-label="Colouring">
      <p>
        {caption}{' '}
        <span className="muted">
          Coloured: {grouped(coloured)} of {counted(of, 'node')}
          {complete ? '' : ' so far'}.
        </span>
      </p>
      <IconButton small icon={X} label="Remove the colouring" onClick={onRemove} />
    </div>
  );
}
