/** The canvas and its minimap. The camera lives here and not in React, so panning renders no component. */
import type { Point } from '../../../src/internal/model.ts';
import {
  fitted,
  including,
  LEGIBLE,
  project,
  toLayout,
  zoomed,
  type Camera,
  type Projection,
  type Size,
} from './camera.ts';
import type { Box, Layout } from './layout.ts';
import { paint, paintFar, type Marks } from './paint.ts';
import { themePalette } from './palette.ts';
import { nodesIn } from './shapes.ts';

const MAP: Size = { width: 132, height: 88 };
/** A diagram that would fit only below this zoom is shown in part, at the comfortable one. */
const READABLE = 0.6;
const COMFORTABLE = 0.85;

function penFor(canvas: HTMLCanvasElement, { width, height }: Size): CanvasRenderingContext2D {
  const [across, down] = [width, height].map((length) => Math.max(1, Math.round(length * devicePixelRatio)));
  if (canvas.width !== across || canvas.height !== down)
    Object.assign(canvas, { width: across, height: down });
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, width, height);
  return pen;
}

/** Presenting enlarges the page's font, and the tree with it. */
function naturalZoom(): number {
  return parseFloat(getComputedStyle(document.documentElement).fontSize) / 14;
}

export class Surface {
  private readonly canvas: HTMLCanvasElement;
  private readonly map: HTMLCanvasElement;
  private readonly overview = document.createElement('canvas');
  private overviewOf: Layout | undefined;
  private palette = themePalette();
  private size: Size = { width: 1, height: 1 };
  private camera: Camera = { x: 0, y: 0, zoom: 1 };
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

  private get projection(): Projection {
    return project(this.camera, this.layout.bounds, this.size);
  }

  private get mapProjection(): Projection {
    const { bounds } = this.layout;
    return project(fitted(bounds, MAP, LEGIBLE), bounds, MAP);
  }

  show(layout: Layout, marks: Marks, size: Size): void {
    const before = this.layout;
    // A new layout moves every node. The one that the user is looking at stays where it is in the view.
    const anchor =
      layout === before ? undefined : (this.marks.selected ?? this.nearest(this.camera, this.projection.box));
    if (anchor !== undefined && before.width[anchor] && layout.width[anchor]) {
      const { x, y, zoom } = this.camera;
      this.camera = {
        x: x + layout.x[anchor] - before.x[anchor],
        y: y + layout.y[anchor] - before.y[anchor],
        zoom,
      };
    }
    const newlySelected = marks.selected !== this.marks.selected;
    const newlyOverview = Boolean(marks.overview && !this.marks.overview);
    this.fitting ||= newlyOverview;
    const rearranged = layout !== before || size !== this.size;
    Object.assign(this, { layout, marks, size });

    const whole = fitted(layout.bounds, size, naturalZoom());
    const { selected, overview } = marks;
    const follows = this.fitting && (rearranged || newlyOverview);
    if (follows && (whole.zoom >= READABLE * naturalZoom() || (overview && selected === undefined)))
      this.camera = whole;
    else if (selected !== undefined && (follows || newlySelected)) this.reveal(selected);
    else if (follows) this.lookAtRoot(whole);
    this.redraw();
  }

  private bringIntoView(node: number): void {
    const { x, y, width } = this.layout;
    const [across, down] = [width[node] / 2, this.layout.height / 2];
    const box = {
      left: x[node] - across,
      right: x[node] + across,
      top: y[node] - down,
      bottom: y[node] + down,
    };
    this.camera = including(this.camera, box, this.projection);

    // The minimap hides the top right corner.
    const corner = toLayout(this.projection, { x: this.size.width - MAP.width - 16, y: MAP.height + 16 });
    const [behind, above] = [box.right - corner.x, corner.y - box.top];
    if (behind <= 0 || above <= 0) return;
    const aside = behind < above ? { x: this.camera.x + behind } : { y: this.camera.y - above };
    this.camera = { ...this.camera, ...aside };
  }

  private lookAtRoot(whole: Camera): void {
    const { x, y, direction } = this.layout;
    const centred = direction === 'down' ? { x: x[0] } : { y: y[0] };
    this.camera = { ...whole, ...centred, zoom: COMFORTABLE * naturalZoom() };
    this.bringIntoView(0);
  }

  /** With the nodes that it points to, as far as there is room. */
  private reveal(node: number): void {
    const { x, y, width } = this.layout;
    if (!width[node]) return;
    if (this.camera.zoom < (this.fitting ? READABLE : LEGIBLE)) {
      this.camera = { x: x[node], y: y[node], zoom: COMFORTABLE * naturalZoom() };
    }
    const pointedAt = (this.marks.pointers ?? []).map(({ to }) => to).filter((to) => width[to]);
    for (const one of [...pointedAt, node]) this.bringIntoView(one);
  }

  private moveTo(camera: Camera): void {
    const { left, right, top, bottom } = this.layout.bounds;
    const [x, y] = [Math.min(right, Math.max(left, camera.x)), Math.min(bottom, Math.max(top, camera.y))];
    this.camera = { x, y, zoom: camera.zoom };
    this.fitting = false;
    this.redraw();
  }

  fit(): void {
    this.moveTo(fitted(this.layout.bounds, this.size, naturalZoom()));
  }

  pan(by: Point): void {
    const { camera, projection } = this;
    this.moveTo({
      ...camera,
      x: camera.x - by.x / projection.scale.x,
      y: camera.y - by.y / projection.scale.y,
    });
  }

  zoom(factor: number, at: Point = { x: this.size.width / 2, y: this.size.height / 2 }): void {
    this.moveTo(zoomed(this.camera, factor, at, this.layout.bounds, this.size));
  }

  lookAtMap(point: Point): void {
    this.moveTo({ ...this.camera, ...toLayout(this.mapProjection, point) });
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
    const { scale } = this.projection;
    let [best, least]: [number | undefined, number] = [undefined, Infinity];
    for (const node of nodesIn(this.layout, box, { x: 1 / scale.x, y: 1 / scale.y })) {
      const distance = this.distance(point, node, scale);
      if (distance < least) [best, least] = [node, distance];
    }
    return best;
  }

  nodeAt(inView: Point): number | undefined {
    const { projection } = this;
    const [point, corner, opposite] = [0, -6, 6].map((by) =>
      toLayout(projection, { x: inView.x + by, y: inView.y + by }),
    );
    const node = this.nearest(point, {
      left: corner.x,
      top: corner.y,
      right: opposite.x,
      bottom: opposite.y,
    });
    return node !== undefined && this.distance(point, node, projection.scale) <= 6 ? node : undefined;
  }

  retheme(): void {
    this.palette = themePalette();
    this.overviewOf = undefined;
    this.redraw();
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      paint(penFor(this.canvas, this.size), this.layout, this.projection, this.marks, this.palette);
      this.canvas.dataset.nodes = `${this.layout.diagram.nodes.length}`;
      this.paintMap();
    });
  }

  private paintMap(): void {
    const { layout, palette, mapProjection } = this;
    const [{ box }, { bounds }] = [this.projection, layout];
    this.map.hidden =
      box.left <= bounds.left &&
      box.right >= bounds.right &&
      box.top <= bounds.top &&
      box.bottom >= bounds.bottom;
    if (this.map.hidden) return;
    if (this.overviewOf !== layout) paintFar(penFor(this.overview, MAP), layout, mapProjection, {}, palette);
    this.overviewOf = layout;

    const pen = penFor(this.map, MAP);
    pen.drawImage(this.overview, 0, 0, MAP.width, MAP.height);
    const { scale, box: whole } = mapProjection;
    const [left, top] = [(box.left - whole.left) * scale.x, (box.top - whole.top) * scale.y];
    pen.strokeStyle = palette.accent;
    pen.lineWidth = 1.5;
    pen.strokeRect(
      left,
      top,
      Math.max(2, (box.right - box.left) * scale.x),
      Math.max(2, (box.bottom - box.top) * scale.y),
    );
  }
}
