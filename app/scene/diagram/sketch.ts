/** A diagram from far away: dots and lines. They are in pixels of the screen, since the camera may squeeze one axis. */
import type { Point } from '../../../src/internal/model.ts';
import { boxInView, scaleOf, toScreen, type Camera } from '../camera.ts';
import type { Ink } from '../palette.ts';
import { boxAround } from '../plane.ts';
import type { Shape } from '../shape.ts';
import { nodesIn } from './culling.ts';
import type { Layout } from './layout.ts';
import { TONES, type Marks } from './shapes.ts';

/** What can be drawn in one frame. */
const MOST_DOTS = 3000;

export function sketchOf(layout: Layout, camera: Camera, { path, found, selected }: Marks = {}): Shape[] {
  const { diagram, x, y, width, height } = layout;
  const scale = scaleOf(camera);
  const at = (node: number): Point => toScreen(camera, { x: x[node], y: y[node] });
  const dot = (node: number, fill: Ink, least: number, opacity?: number): Shape => {
    const across = Math.max(least, width[node] * Math.min(scale.x, scale.y * 2));
    const down = Math.max(least, height * Math.min(scale.y, scale.x * 2) * 0.8);
    return { kind: 'box', box: boxAround(at(node), across / 2, down / 2), corner: 0, fill, opacity };
  };
  const lines = (nodes: number[], stroke: Ink, width: number, opacity?: number): Shape[] =>
    nodes
      .filter((node) => diagram.nodes[node].parent >= 0)
      .map((node) => {
        const start = at(diagram.nodes[node].parent);
        return { kind: 'path', start, steps: [{ to: at(node) }], stroke, width, opacity };
      });
  const few = (nodes?: ReadonlySet<number>): number[] =>
    nodes && nodes.size < MOST_DOTS ? [...nodes].filter((node) => width[node]) : [];

  const within = (pixels: number): number[] =>
    nodesIn(layout, boxInView(camera), { x: pixels / scale.x, y: pixels / scale.y });
  let nodes = within(2);
  for (let pixels = 3; nodes.length > MOST_DOTS; pixels *= 1.5) nodes = within(pixels);
  return [
    ...lines(nodes, 'muted', 0.7, 0.35),
    ...nodes.map((node) => dot(node, TONES[diagram.nodes[node].tone ?? 'plain'].stroke, 2, 0.8)),
    ...lines(few(path), 'accent', 2),
    ...few(found).map((node) => dot(node, 'warning', 5)),
    ...(selected !== undefined && width[selected] ? [dot(selected, 'accent', 7)] : []),
  ];
}
