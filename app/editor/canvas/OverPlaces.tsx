/** Puts a piece of DOM beside each place in view. Render it anywhere: it finds the drawing by itself. */
import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { create } from 'zustand';
import type { Place } from '../../../src/internal/model.ts';
import { toScreen } from '../../scene/camera.ts';
import { geometryOf } from '../../scene/net/geometry.ts';
import { spotsBeside } from '../../scene/net/labels.ts';
import { useNet } from '../../store/document.ts';
import { useViewport } from '../viewport.ts';

/** More fields than this would cover each other: the user zooms in to get them. */
const MOST_FIELDS = 200;
/** The room that is kept for each, in pixels. */
const FIELD = { width: 62, height: 28 };

/** The element that lies over the canvas. */
export const useFieldLayer = create<{ readonly layer: HTMLElement | null }>(() => ({ layer: null }));

interface Props {
  /** What to put beside a place. */
  readonly children: (place: Place, index: number) => ReactNode;
}

export function OverPlaces({ children }: Props): ReactNode {
  const net = useNet();
  const view = useViewport();
  const { layer } = useFieldLayer();
  if (!layer) return null;
  const geometry = geometryOf(net);
  const nodes = geometry.nodes.filter(({ centre }) => {
    const at = toScreen(view, centre);
    return at.x > 0 && at.y > 0 && at.x < view.width && at.y < view.height;
  });
  const places = nodes.filter(({ kind }) => kind === 'place');
  if (places.length > MOST_FIELDS)
    return createPortal(<p className="drawing-hint">Zoom in to see the field on each place.</p>, layer);
  const indexOf = new Map(net.places.map(({ id }, index) => [id, index]));
  const spots = spotsBeside(geometry, places, nodes, {
    x: FIELD.width / view.zoom,
    y: FIELD.height / view.zoom,
  });
  return createPortal(
    places.map(({ node: { id } }, position) => {
      const [index, at] = [indexOf.get(id) as number, toScreen(view, spots[position])];
      return (
        <div key={id} className="over-place" style={{ left: at.x, top: at.y }}>
          {children(net.places[index], index)}
        </div>
      );
    }),
    layer,
  );
}
