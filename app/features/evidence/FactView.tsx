import { ChevronLeft, ChevronRight, Eye } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { CompiledNet, Fact } from '../../../src/internal/model.ts';
import { clearOverlay, showOverlay, useOverlay } from '../../store/overlay.ts';
import { IconButton } from '../../ui/Button.tsx';
import { factLine, describeMarking, factOverlay } from './pictures.ts';
import './evidence.css';

interface FactViewProps {
  readonly net: CompiledNet;
  readonly fact: Fact;
  /** Names its overlay. No two facts on the page share one. */
  readonly source: string;
  /** Called before the overlay is set. */
  onShow?(): void;
}

/** A fact as a line that shows it on the net. A set of markings is paged through. */
export function FactView({ net, fact, source, onShow }: FactViewProps): ReactNode {
  const shown = useOverlay(({ overlay }) => overlay?.source === source);
  const [page, setPage] = useState(0);
  const show = (next: number): void => {
    setPage(next);
    onShow?.();
    showOverlay({ ...factOverlay(net, fact, next), source });
  };
  const markings = 'markings' in fact ? fact.markings : [];
  const turn = (by: number): void => show((page + by + markings.length) % markings.length);
  return (
    <div className={`fact ${shown ? 'shown' : ''}`}>
      <button
        type="button"
        aria-pressed={shown}
        title="Show on the net"
        onClick={() => (shown ? clearOverlay() : show(page))}
      >
        <span>{factLine(net, fact)}</span>
        <Eye aria-hidden />
      </button>
      {shown && markings.length > 0 && (
        <div className="fact-pages">
          <IconButton
            small
            icon={ChevronLeft}
            label="Previous marking"
            disabled={markings.length < 2}
            onClick={() => turn(-1)}
          />
          <code aria-live="polite">{describeMarking(net, markings[page])}</code>
          <IconButton
            small
            icon={ChevronRight}
            label="Next marking"
            disabled={markings.length < 2}
            onClick={() => turn(1)}
          />
        </div>
      )}
    </div>
  );
}
