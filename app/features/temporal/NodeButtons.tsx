/** A button on each node in view. While these are there, a click on a node chooses it and edits nothing. */
import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { useFieldLayer } from '../../editor/canvas/OverPlaces.tsx';
import { useViewport } from '../../editor/viewport.ts';
import { toScreen } from '../../scene/camera.ts';
import { bodyOf, geometryOf } from '../../scene/net/geometry.ts';
import { useNet } from '../../store/document.ts';
import type { Filling } from './patterns.ts';

const MOST_BUTTONS = 400;
/** Around a node, in pixels. */
const MARGIN = 5;

export function NodeButtons({ onChoose }: { onChoose(filling: Filling): void }): ReactNode {
  const net = useNet();
  const view = useViewport();
  const { layer } = useFieldLayer();
  if (!layer) return null;
  const nodes = geometryOf(net).nodes.filter(({ centre }) => {
    const { x, y } = toScreen(view, centre);
    return x > 0 && y > 0 && x < view.width && y < view.height;
  });
  if (nodes.length > MOST_BUTTONS)
    return createPortal(<p className="drawing-hint">Zoom in to choose a node by a click.</p>, layer);
  return createPortal(
    nodes.map((figure) => {
      const { left, top, right, bottom } = bodyOf(figure);
      const { x, y } = toScreen(view, figure.centre);
      const [width, height] = [right - left, bottom - top].map((size) => size * view.zoom + 2 * MARGIN);
      const { id } = figure.node;
      return (
        <button
          key={id}
          type="button"
          // The keyboard has the form's lists.
          tabIndex={-1}
          className={`over-place node-button on-${figure.kind}`}
          aria-label={`Choose ${figure.name}`}
          style={{ left: x, top: y, width, height }}
          onClick={() => onChoose({ kind: `${figure.kind}s`, id })}
        />
      );
    }),
    layer,
  );
}
