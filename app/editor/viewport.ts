/** Which part of the paper is on screen. None of it is ever written to the net. */
import { create } from 'zustand';
import type { Point } from '../../src/internal/model.ts';
import {
  boxInView,
  lookingAt,
  panned,
  panToShow,
  scalesToFit,
  zoomed,
  type Camera,
} from '../scene/camera.ts';
import { bodyOf, extentOf, geometryOf } from '../scene/net/geometry.ts';
import { labelBox } from '../scene/net/labels.ts';
import { centreOf, encloses, enclosing, overlaps, type Box } from '../scene/plane.ts';
import { currentNet } from '../store/document.ts';
import { useInterface } from '../store/interface.ts';

export interface Viewport extends Camera {
  /** How much of the top a caption hides. */
  readonly covered: number;
  /** True from a fit until the user takes over. Until then the view follows the size of the window. */
  readonly fitted: boolean;
}

const ZOOM = { least: 0.005, most: 6, fitted: 1.5, presenting: 3 };
const MARGIN = 28;
/** The corner that the zoom buttons take, at the bottom right. */
const BUTTONS = { width: 150, height: 46 };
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

export function visibleBox(): Box {
  return boxInView(useViewport.getState());
}

function takeOver(move: (view: Camera) => Camera): void {
  useViewport.setState((view) => ({ ...move(view), fitted: false }));
}

export function panBy(by: Point): void {
  takeOver((view) => panned(view, by));
}

export function zoomBy(factor: number, about?: Point): void {
  takeOver((view) => zoomed(view, Math.max(ZOOM.least, Math.min(ZOOM.most, view.zoom * factor)), about));
}

function drawingBox(): Box {
  const geometry = geometryOf(currentNet());
  const labelled = geometry.nodes.length <= MOST_LABELS_TO_FIT ? geometry.nodes : [];
  return enclosing([extentOf(geometry), ...labelled.map((figure) => labelBox(geometry, figure))]);
}

function fitting(box: Box, { width, height, covered }: Viewport): Pick<Camera, 'x' | 'y' | 'zoom'> {
  const most = useInterface.getState().presenting ? ZOOM.presenting : ZOOM.fitted;
  const margin = Math.min(MARGIN, height / 16);
  const top = Math.min(covered, height / 2);
  const room = scalesToFit(box, { width: width - 2 * margin, height: height - top - 2 * margin });
  const zoom = Math.max(ZOOM.least, Math.min(most, room.x, room.y));
  const centre = centreOf(box);
  // In the middle, so that a caption moves the drawing only if it would hide some of it.
  const y = Math.max(height / 2 - centre.y * zoom, top + margin - box.top * zoom);
  return { zoom, x: width / 2 - centre.x * zoom, y };
}

function liesUnderButtons(view: Camera): boolean {
  const geometry = geometryOf(currentNet());
  if (geometry.nodes.length > MOST_LABELS_TO_FIT || useInterface.getState().presenting) return false;
  const { right, bottom } = boxInView(view);
  const corner = {
    right,
    bottom,
    left: right - BUTTONS.width / view.zoom,
    top: bottom - BUTTONS.height / view.zoom,
  };
  return geometry.nodes.some(
    (node) => overlaps(corner, bodyOf(node)) || overlaps(corner, labelBox(geometry, node)),
  );
}

export function fitView(): void {
  const view = useViewport.getState();
  const box = drawingBox();
  if (box.left > box.right || view.width === 0)
    return useViewport.setState({ x: 0, y: 0, zoom: 1, fitted: true });
  const whole = fitting(box, view);
  const shorter = { ...view, height: view.height - BUTTONS.height + MARGIN };
  useViewport.setState({
    ...(liesUnderButtons({ ...view, ...whole }) ? fitting(box, shorter) : whole),
    fitted: true,
  });
}

/** If all of the drawing is in view before the change, it is after it too. */
export function keepInView(change: () => void): void {
  const inView = (): boolean => {
    const view = useViewport.getState();
    const box = boxInView(view);
    return encloses({ ...box, top: box.top + view.covered / view.zoom }, drawingBox());
  };
  const before = inView();
  change();
  if (useViewport.getState().fitted || (before && !inView())) fitView();
}

/** For undo and redo, which may move every node at once: a view that is left with no node in it is fitted too. */
export function keepInSight(change: () => void): void {
  const seesNode = (): boolean => {
    const box = visibleBox();
    return geometryOf(currentNet()).nodes.some((node) => overlaps(box, bodyOf(node)));
  };
  const before = seesNode();
  keepInView(change);
  if (before && !seesNode() && geometryOf(currentNet()).nodes.length > 0) fitView();
}

/** Pans just far enough to show the box. */
export function reveal(wanted: Box): void {
  const view = useViewport.getState();
  const by = panToShow(view, wanted, 2 * MARGIN);
  if (view.width > 0 && (by.x !== 0 || by.y !== 0)) panBy(by);
}

/** Brings the point to the middle, close enough to read the labels. */
export function centreOn(point: Point): void {
  takeOver((view) => lookingAt({ ...view, zoom: Math.max(view.zoom, 1) }, point));
}
