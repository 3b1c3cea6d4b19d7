/** Puts a piece of DOM on each place that is in view. Render it anywhere: it finds the drawing by itself. */
import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { create } from 'zustand';
import type { Place } from '../../../src/internal/model.ts';
import { toScreen } from '../../scene/camera.ts';
import { useNet } from '../../store/document.ts';
import { useViewport } from '../viewport.ts';

/** More fields than this would cover each other: the user zooms in to get them. */
const MOST_FIELDS = 200;

/** The element that lies over the canvas. */
export const useFieldLayer = create<{ readonly layer: HTMLElement | null }>(() => ({ layer: null }));

interface Props {
  /** What to centre on a place. */
  readonly children: (place: Place, index: number) => ReactNode;
}

export function OverPlaces({ children }: Props): ReactNode {
  const { places } = useNet();
  const view = useViewport();
  const { layer } = useFieldLayer();
  const inView = places.flatMap((place, index) => {
    const at = place.position && toScreen(view, place.position);
    return at && at.x > 0 && at.y > 0 && at.x < view.width && at.y < view.height
      ? [{ place, index, at }]
      : [];
  });
  if (!layer) return null;
  return createPortal(
    inView.length > MOST_FIELDS ? (
      <p className="drawing-hint">Zoom in to see the field on each place.</p>
    ) : (
      inView.map(({ place, index, at }) => (
        <div key={place.id} className="over-place" style={{ left: at.x, top: at.y }}>
          {children(place, index)}
        </div>
      ))
    ),
    layer,
  );
}
