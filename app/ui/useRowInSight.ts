import { useEffect, useRef, type RefObject } from 'react';

/** Scrolls the list that is pinned under an open card to that card's row, and leaves the panel where it is. */
export function useRowInSight(isShown: boolean, content: unknown): RefObject<HTMLLIElement | null> {
  const row = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (!isShown) return undefined;
    // Measuring at once would lay the page out before the evidence has changed it again.
    const frame = requestAnimationFrame(() => {
      const list = row.current?.parentElement;
      if (!row.current || !list) return;
      const [inner, outer] = [row.current.getBoundingClientRect(), list.getBoundingClientRect()];
      list.scrollTop += Math.min(inner.top - outer.top, Math.max(0, inner.bottom - outer.bottom));
    });
    return () => cancelAnimationFrame(frame);
  }, [isShown, content]);
  return row;
}
