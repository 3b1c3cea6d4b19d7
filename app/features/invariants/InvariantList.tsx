import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { placesOf, printItem, type ListedItem } from '../../../src/internal/invariants.ts';
import { grouped } from '../../../src/internal/model.ts';
import { useCompiled } from '../../store/document.ts';
import { clearOverlay, showOverlay, useOverlay } from '../../store/overlay.ts';
import { overlayOf } from './overlay.ts';
import { Reasons } from './Reasons.tsx';

const AT_FIRST = 100;

/** The text that the job gave stays the same while labels are edited, so it names the row. */
function sourceOf({ text }: ListedItem): string {
  return `invariants:${text}`;
}

interface ListProps {
  readonly items: readonly ListedItem[];
  /** Only the items that speak of this place. */
  readonly place?: number;
}

export function InvariantList({ items, place }: ListProps): ReactNode {
  const net = useCompiled();
  const source = useOverlay((state) => state.overlay?.source);
  const [limit, setLimit] = useState(AT_FIRST);
  const matching = useMemo(
    () => (place === undefined ? items : items.filter(({ item }) => placesOf(net, item).includes(place))),
    [net, items, place],
  );
  const dead = useMemo(
    () => new Set(items.flatMap(({ item }) => (item.kind === 'dead' ? [item.transition] : []))),
    [items],
  );
  const chosen = items.find((listed) => sourceOf(listed) === source);

  // The overlay spells out names, so it is drawn again when a label changes.
  useEffect(() => {
    if (chosen) showOverlay({ ...overlayOf(net, chosen.item), source: sourceOf(chosen) });
  }, [net, chosen]);

  const toggle = (listed: ListedItem): void =>
    listed === chosen
      ? clearOverlay()
      : showOverlay({ ...overlayOf(net, listed.item), source: sourceOf(listed) });

  if (matching.length === 0)
    return items.length > 0 && <p className="muted">None of them speaks of this place.</p>;
  return (
    <>
      <ul className="invariant-list" aria-label="Invariants">
        {matching.slice(0, limit).map((listed) => (
          <li key={listed.text}>
            <button
              type="button"
              className="invariant"
              aria-expanded={listed === chosen}
              onClick={() => toggle(listed)}
            >
              {printItem(net, listed.item)}
            </button>
            {listed === chosen && <Reasons item={listed.item} dead={dead} />}
          </li>
        ))}
      </ul>
      {matching.length > limit && (
        <button type="button" className="link" onClick={() => setLimit(limit + 5 * AT_FIRST)}>
          Show more of the {grouped(matching.length)}
        </button>
      )}
    </>
  );
}
