/** The canvas and its minimap. The camera lives here and not in React, so panning renders no component. */
import type { Point } from '../../../src/internal/model.ts';
import { useTheme } from '../../store/theme.ts';
import {
  boxInView,
  lookingAt,
  panned,
  panToShow,
  scaleOf,
  scalesToFit,
  toPaper,
  toScreen,
  zoomed,
  type Camera,
  type Size,
} from '../camera.ts';
import { paint, type Pen } from '../paint.ts';
import { PALETTES, type Palette } from '../palette.ts';
import { boxAround, centreOf, encloses, type Box } from '../plane.ts';
import { nodesIn } from './culling.ts';
import { nodeBox, type Layout } from './layout.ts';
import { shapesOf, type Marks } from './shapes.ts';
import { sketchOf } from './sketch.ts';

const MAP: Size = { width: 104, height: 34 };
const MARGIN = 38;
/** Below this zoom, nodes are dots. */
const LEGIBLE = 0.4;
/** A diagram that would fit only below this zoom is shown in part, at the comfortable one. */
const READABLE = 0.6;
const COMFORTABLE = 0.85;

function penFor(canvas: HTMLCanvasElement, { width, height }: Size): Pen {
  const [across, down] = [width, height].map((length) => Math.max(1, Math.round(length * devicePixelRatio)));
  if (canvas.width !== across || canvas.height !== down)
    Object.assign(canvas, { width: across, height: down });
  const pen = canvas.getContext('2d') as Pen;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, width, height);
  return pen;
}

/** Presenting enlarges the page's font, and the tree with it. */
function naturalZoom(): number {
  return parseFloat(getComputedStyle(document.documentElement).fontSize) / 14;
}

/**
 * A large tree is thousands of times as broad as it is deep, and would shrink to a line. So once the nodes are
 * dots, each axis stops shrinking when the whole of it is in view.
 */
function fitted(bounds: Box, size: Size, closest: number): Camera {
  const [width, height] = [size.width, size.height].map((room) =>
    Math.max(room - 2 * MARGIN, room * 0.85, 1),
  );
  const { x, y } = scalesToFit(bounds, { width, height });
  const floor = { x: Math.min(x, LEGIBLE), y: Math.min(y, LEGIBLE) };
  return lookingAt({ ...size, x: 0, y: 0, zoom: Math.min(x, y, closest), floor }, centreOf(bounds));
}

export class Surface {
  private readonly canvas: HTMLCanvasElement;
  private readonly map: HTMLCanvasElement;
  private readonly overview = document.createElement('canvas');
  private overviewOf: Layout | undefined;
  private size: Size = { width: 1, height: 1 };
  private camera: Camera = { ...this.size, x: 0, y: 0, zoom: 1 };
  /** Until the user moves the camera, it follows the diagram as that grows. */
  private fitting = true;
  private layout: Layout;
  private marks: Marks = {};
  private frame = 0;

  constructor(canvas: HTMLCanvasElement, map: HTMLCanvasElement, layout: Layout) {
    this.canvas = canvas;
    this.map = map;
    this.layout = layout;
  }

  private get mapCamera(): Camera {
    return fitted(this.layout.bounds, MAP, LEGIBLE);
  }

  show(layout: Layout, marks: Marks, size: Size): void {
    const before = this.layout;
    const inView = boxInView(this.camera);
    let { x, y } = centreOf(inView);
    // A new layout moves every node. The one that the user is looking at stays where it is in the view.
    const anchor = layout === before ? undefined : (this.marks.selected ?? this.nearest({ x, y }, inView));
    if (anchor !== undefined && before.width[anchor] && layout.width[anchor]) {
      x += layout.x[anchor] - before.x[anchor];
      y += layout.y[anchor] - before.y[anchor];
    }
    const newlySelected = marks.selected !== this.marks.selected;
    const newlyOverview = Boolean(marks.overview && !this.marks.overview);
    this.fitting ||= newlyOverview;
    const rearranged = layout !== before || size !== this.size;
    Object.assign(this, { layout, marks, size });

    const whole = fitted(layout.bounds, size, naturalZoom());
    this.camera = lookingAt({ ...whole, zoom: this.camera.zoom }, { x, y });
    const { selected, overview } = marks;
    const follows = this.fitting && (rearranged || newlyOverview);
    if (follows && (whole.zoom >= READABLE * naturalZoom() || (overview && selected === undefined)))
      this.camera = whole;
    else if (selected !== undefined && (follows || newlySelected)) this.reveal(selected);
    else if (follows) this.lookAtRoot();
    this.redraw();
  }

  private bringIntoView(node: number): void {
    const box = nodeBox(this.layout, node);
    this.camera = panned(this.camera, panToShow(this.camera, box, MARGIN));
  }

  private lookClosely(point: Point): void {
    this.camera = lookingAt({ ...this.camera, zoom: COMFORTABLE * naturalZoom() }, point);
  }

  private lookAtRoot(): void {
    const { x, y, direction, bounds } = this.layout;
    this.lookClosely({ ...centreOf(bounds), ...(direction === 'down' ? { x: x[0] } : { y: y[0] }) });
    this.bringIntoView(0);
  }

  /** With the nodes that it points to, as far as there is room. */
  private reveal(node: number): void {
    const { x, y, width } = this.layout;
    if (!width[node]) return;
    if (this.camera.zoom < (this.fitting ? READABLE : LEGIBLE)) this.lookClosely({ x: x[node], y: y[node] });
    const pointedAt = (this.marks.pointers ?? []).map(({ to }) => to).filter((to) => width[to]);
    for (const one of [...pointedAt, node]) this.bringIntoView(one);
  }

  private moveTo(camera: Camera): void {
    const { left, right, top, bottom } = this.layout.bounds;
    const { x, y } = centreOf(boxInView(camera));
    this.camera = lookingAt(camera, {
      x: Math.min(right, Math.max(left, x)),
      y: Math.min(bottom, Math.max(top, y)),
    });
    this.fitting = false;
    this.redraw();
  }

  fit(): void {
    this.moveTo(fitted(this.layout.bounds, this.size, naturalZoom()));
  }

  panBy(by: Point): void {
    this.moveTo(panned(this.camera, by));
  }

  zoomBy(factor: number, about?: Point): void {
    const farthest = fitted(this.layout.bounds, this.size, 0.5).zoom * 0.8;
    this.moveTo(zoomed(this.camera, Math.min(3, Math.max(farthest, this.camera.zoom * factor)), about));
  }

  lookAtMap(point: Point): void {
    this.moveTo(lookingAt(this.camera, toPaper(this.mapCamera, point)));
  }

  /** Pixels from a point of the layout to a node's box. */
  private distance(point: Point, node: number, scale: Point): number {
    const { x, y, width } = this.layout;
    const across = Math.max(0, Math.abs(point.x - x[node]) - width[node] / 2);
    return Math.hypot(
      across * scale.x,
      Math.max(0, Math.abs(point.y - y[node]) - this.layout.height / 2) * scale.y,
    );
  }

  private nearest(point: Point, box: Box): number | undefined {
    const scale = scaleOf(this.camera);
    let [best, least]: [number | undefined, number] = [undefined, Infinity];
    for (const node of nodesIn(this.layout, box, { x: 1 / scale.x, y: 1 / scale.y })) {
      const distance = this.distance(point, node, scale);
      if (distance < least) [best, least] = [node, distance];
    }
    return best;
  }

  nodeAt(screen: Point): number | undefined {
    const [point, scale] = [toPaper(this.camera, screen), scaleOf(this.camera)];
    const node = this.nearest(point, boxAround(point, 6 / scale.x, 6 / scale.y));
    return node !== undefined && this.distance(point, node, scale) <= 6 ? node : undefined;
  }

  retheme(): void {
    this.overviewOf = undefined;
    this.redraw();
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      const { layout, marks, camera } = this;
      const [pen, palette] = [penFor(this.canvas, this.size), PALETTES[useTheme.getState().theme]];
      if (camera.zoom < LEGIBLE) paint(pen, sketchOf(layout, camera, marks), palette);
      else paint(pen, shapesOf(layout, marks, boxInView(camera)), palette, camera);
      this.canvas.dataset.nodes = `${layout.diagram.nodes.length}`;
      this.paintMap(palette);
    });
  }

  private paintMap(palette: Palette): void {
    const { layout, mapCamera } = this;
    const inView = boxInView(this.camera);
    this.map.hidden = encloses(inView, layout.bounds);
    if (this.map.hidden) return;
    if (this.overviewOf !== layout) paint(penFor(this.overview, MAP), sketchOf(layout, mapCamera), palette);
    this.overviewOf = layout;

    const pen = penFor(this.map, MAP);
    pen.drawImage(this.overview, 0, 0, MAP.width, MAP.height);
    const { x: left, y: top } = toScreen(mapCamera, { x: inView.left, y: inView.top });
    const { x, y } = toScreen(mapCamera, { x: inView.right, y: inView.bottom });
    const box = { left, top, right: Math.max(x, left + 2), bottom: Math.max(y, top + 2) };
    paint(pen, [{ kind: 'box', box, corner: 0, stroke: 'accent', width: 1.5 }], palette);
  }
}
