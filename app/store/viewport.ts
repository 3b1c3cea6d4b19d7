/** Which part of the paper is on screen. None of it is ever written to the net. */
import { create } from 'zustand';
import type { Point } from '../../src/internal/model.ts';
import { extentOf, geometryOf } from '../scene/geometry.ts';
import { labelBox } from '../scene/labels.ts';
import { boxOf, centreOf, encloses, enclosing, grown, type Box } from '../scene/plane.ts';
import { currentNet } from './document.ts';
import { useInterface } from './interface.ts';

export interface Viewport {
  /** Where the paper's origin is on screen. */
  readonly x: number;
  readonly y: number;
  readonly zoom: number;
  readonly width: number;
  readonly height: number;
  /** How much of the top a caption hides. */
  readonly covered: number;
  /** True from a fit until the user takes over. Until then the view follows the size of the window. */
  readonly fitted: boolean;
}

const ZOOM = { least: 0.005, most: 6, fitted: 1.5, presenting: 3 };
const MARGIN = 28;
const MOST_LABELS_TO_FIT = 500;

export const useViewport = create<Viewport>(() => ({
  x: 0,
  y: 0,
  zoom: 1,
  width: 0,
  height: 0,
  covered: 0,
  fitted: true,
}));

export function toScreen({ x, y, zoom }: Viewport, point: Point): Point {
  return { x: point.x * zoom + x, y: point.y * zoom + y };
}

export function toPaper({ x, y, zoom }: Viewport, point: Point): Point {
  return { x: (point.x - x) / zoom, y: (point.y - y) / zoom };
}

export function visibleBox(view: Viewport = useViewport.getState()): Box {
  return boxOf([toPaper(view, { x: 0, y: 0 }), toPaper(view, { x: view.width, y: view.height })]);
}

export function panBy(by: Point): void {
  useViewport.setState(({ x, y }) => ({ x: x + by.x, y: y + by.y, fitted: false }));
}

/** The point of the screen, by default its middle, stays over the same point of the paper. */
export function zoomBy(factor: number, about?: Point): void {
  const view = useViewport.getState();
  const screen = about ?? { x: view.width / 2, y: view.height / 2 };
  const paper = toPaper(view, screen);
  const zoom = Math.max(ZOOM.least, Math.min(ZOOM.most, view.zoom * factor));
  useViewport.setState({ zoom, x: screen.x - paper.x * zoom, y: screen.y - paper.y * zoom, fitted: false });
}

function drawingBox(): Box {
  const geometry = geometryOf(currentNet());
  const labelled = geometry.nodes.length <= MOST_LABELS_TO_FIT ? geometry.nodes : [];
  return enclosing([extentOf(geometry), ...labelled.map((figure) => labelBox(geometry, figure))]);
}

export function fitView(): void {
  const { width, height, covered } = useViewport.getState();
  const box = drawingBox();
  if (box.left > box.right || width === 0) return useViewport.setState({ x: 0, y: 0, zoom: 1, fitted: true });
  const most = useInterface.getState().presenting ? ZOOM.presenting : ZOOM.fitted;
  const margin = Math.min(MARGIN, height / 16);
  const top = Math.min(covered, height / 2);
  const room = Math.min(
    (width - 2 * margin) / (box.right - box.left),
    (height - top - 2 * margin) / (box.bottom - box.top),
  );
  const zoom = Math.max(ZOOM.least, Math.min(most, room));
  const centre = centreOf(box);
  // In the middle, so that a caption moves the drawing only if it would hide some of it.
  const y = Math.max(height / 2 - centre.y * zoom, top + margin - box.top * zoom);
  useViewport.setState({ zoom, x: width / 2 - centre.x * zoom, y, fitted: true });
}

/** If all of the drawing is in view before the change, it is after it too. */
export function keepInView(change: () => void): void {
  const inView = (): boolean => {
    const view = useViewport.getState();
    const box = visibleBox(view);
    return encloses({ ...box, top: box.top + view.covered / view.zoom }, drawingBox());
  };
  const before = inView();
  change();
  if (useViewport.getState().fitted || (before && !inView())) fitView();
}

/** Pans just far enough to show the box. */
export function reveal(wanted: Box): void {
  const view = useViewport.getState();
  const [box, shown] = [grown(wanted, (2 * MARGIN) / view.zoom), visibleBox(view)];
  const x = Math.max(0, shown.left - box.left) - Math.max(0, box.right - shown.right);
  const y = Math.max(0, shown.top - box.top) - Math.max(0, box.bottom - shown.bottom);
  if (view.width > 0 && (x !== 0 || y !== 0)) panBy({ x: x * view.zoom, y: y * view.zoom });
}

/** Brings the point to the middle, close enough to read the labels. */
export function centreOn(point: Point): void {
  const { width, height, zoom: before } = useViewport.getState();
  const zoom = Math.max(before, 1);
  useViewport.setState({
    zoom,
    x: width / 2 - point.x * zoom,
    y: height / 2 - point.y * zoom,
    fitted: false,
  });
}
