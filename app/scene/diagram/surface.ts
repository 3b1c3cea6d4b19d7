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
import { READABLE } from './diagram.ts';
import { nodeBox, type Layout } from './layout.ts';
import { shapesOf, type Marks } from './shapes.ts';
import { sketchOf } from './sketch.ts';

const MAP: Size = { width: 104, height: 34 };
/** In pixels: around the whole diagram, and around a node that is brought into view. */
const MARGIN = { whole: 12, node: 40 };
/** Below this zoom, nodes are dots. Only the user goes there. */
const LEGIBLE = 0.4;
/** For a small diagram, which should not look lost. */
const CLOSEST_FIT = 1.5;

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

/** What a canvas of this size holds at the natural zoom. */
export function roomOn({ width, height }: Size): Size {
  const [across, down] = [width, height].map(
    (length) => Math.max(1, length - 2 * MARGIN.whole) / naturalZoom(),
  );
  return { width: across, height: down };
}

/**
 * A large tree is thousands of times as broad as it is deep, and would shrink to a line. So once the nodes are
 * dots, each axis stops shrinking when the whole of it is in view.
 */
function fitted(bounds: Box, size: Size, closest: number): Camera {
  const [width, height] = [size.width, size.height].map((room) =>
    Math.max(room - 2 * MARGIN.whole, room * 0.85, 1),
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
    const rearranged = layout !== before || size !== this.size;
    Object.assign(this, { layout, marks, size });

    const whole = this.whole;
    const readable = READABLE * naturalZoom();
    this.camera = lookingAt({ ...whole, zoom: this.camera.zoom }, { x, y });
    const { selected } = marks;
    const follows = this.fitting && rearranged;
    if (follows && whole.zoom >= readable) this.camera = whole;
    else if (follows) {
      const lost = selected === undefined || this.camera.zoom < LEGIBLE;
      const node = selected !== undefined && layout.width[selected] ? selected : 0;
      this.camera = lookingAt(
        { ...whole, zoom: readable },
        lost ? centreOf(nodeBox(layout, node)) : { x, y },
      );
      this.reveal(node);
    } else if (selected !== undefined && newlySelected) this.reveal(selected);
    this.redraw();
  }

  private get whole(): Camera {
    const camera = fitted(this.layout.bounds, this.size, naturalZoom());
    // What is enlarged keeps more paper around it.
    const { zoom } = fitted(this.layout.bounds, this.size, Infinity);
    return zoomed(camera, Math.max(camera.zoom, Math.min(zoom * 0.92, CLOSEST_FIT * naturalZoom())));
  }

  /** With the nodes that it points to, as far as there is room. */
  private reveal(node: number): void {
    const { layout } = this;
    if (
      !layout.width[node] ||
      (encloses(boxInView(this.camera), layout.bounds) && this.camera.zoom >= LEGIBLE)
    )
      return this.useThePaper();
    if (this.camera.zoom < LEGIBLE)
      this.camera = lookingAt({ ...this.camera, zoom: naturalZoom() }, centreOf(nodeBox(layout, node)));
    const pointedAt = (this.marks.pointers ?? []).map(({ to }) => to).filter((to) => layout.width[to]);
    for (const one of [...pointedAt, node])
      this.camera = panned(this.camera, panToShow(this.camera, nodeBox(layout, one), MARGIN.node));
    this.useThePaper();
  }

  /** Leaves no blank paper on one side while the diagram runs off the other. */
  private useThePaper(): void {
    if (!this.fitting) return;
    const [view, { bounds }] = [boxInView(this.camera), this.layout];
    const margin = MARGIN.whole / this.camera.zoom;
    const centre = (low: 'left' | 'top', high: 'right' | 'bottom'): number => {
      const half = (view[high] - view[low]) / 2;
      const [least, most] = [bounds[low] - margin + half, bounds[high] + margin - half];
      return least > most ? (least + most) / 2 : Math.max(least, Math.min(most, view[low] + half));
    };
    this.camera = lookingAt(this.camera, { x: centre('left', 'right'), y: centre('top', 'bottom') });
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

  /** Shows all of it, however small. */
  fit(): void {
    this.moveTo(this.whole);
    this.fitting = this.camera.zoom >= READABLE * naturalZoom();
  }

  /** The camera follows the next layout, wherever the user has moved it. */
  follow(): void {
    this.fitting = true;
  }

  isFolded(node: number): boolean {
    return this.layout.hidden.has(node);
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
