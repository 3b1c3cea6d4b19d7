/** One structural finding. Each sentence that speaks of a part of the net shows that part on a click. */
import { Eye } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Reason, StructuralFinding } from '../../../src/internal/structure.ts';
import { currentNet } from '../../store/document.ts';
import { clearOverlay, showOverlay, useOverlay } from '../../store/overlay.ts';
import { capitalised } from '../../ui/wording.ts';
import { isDrawable, overlayOf } from './overlay.ts';
import './structure.css';

const AT_FIRST = 5;

export function Sentence({ reason }: { readonly reason: Reason }): ReactNode {
  const source = `structure:${JSON.stringify([reason.explanation, reason.places, reason.paths])}`;
  const shown = useOverlay((state) => state.overlay?.source === source);
  if (!isDrawable(reason)) return <p className="structure-sentence">{reason.explanation}</p>;
  return (
    <button
      type="button"
      className="structure-sentence"
      title="Show on the net"
      aria-pressed={shown}
      onClick={() => (shown ? clearOverlay() : showOverlay({ ...overlayOf(currentNet(), reason), source }))}
    >
      <span>{reason.explanation}</span>
      <Eye aria-hidden />
    </button>
  );
}

export function Sentences({ reasons }: { readonly reasons: readonly Reason[] }): ReactNode {
  const [all, setAll] = useState(false);
  if (reasons.length === 0) return null;
  return (
    <ul className="structure-items">
      {(all ? reasons : reasons.slice(0, AT_FIRST)).map((reason, index) => (
        <li key={index}>
          <Sentence reason={reason} />
        </li>
      ))}
      {!all && reasons.length > AT_FIRST && (
        <li className="structure-note">
          <button type="button" className="link" onClick={() => setAll(true)}>
            Show {reasons.length - AT_FIRST} more
          </button>
        </li>
      )}
    </ul>
  );
}

export function FindingCard({
  finding,
  title = capitalised(finding.property),
}: {
  readonly finding: StructuralFinding;
  readonly title?: string;
}): ReactNode {
  const { answer, explanation, note, items = [], complete } = finding;
  return (
    <section className="structure-finding" aria-label={title}>
      <header>
        <b>{title}</b>
        <span className={`structure-answer ${answer}`}>{capitalised(answer)}</span>
      </header>
      <Sentence reason={finding} />
      {note && <p className="structure-note muted">{note}</p>}
      <Sentences reasons={items.filter((item) => item.explanation !== explanation)} />
      {complete === false && (
        <p className="structure-note muted">The list is cut short: there may be more.</p>
      )}
    </section>
  );
}
