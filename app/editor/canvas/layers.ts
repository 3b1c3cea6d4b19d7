/** The two pictures on the canvas: the net at rest, and over it the little that changes with every frame. */
import { flightShapes, useFlight } from '../../game/flight.ts';
import { boxInView, type Camera } from '../../scene/camera.ts';
import { geometryOf, type Geometry } from '../../scene/net/geometry.ts';
import type { Look } from '../../scene/net/look.ts';
import { figuresIn, sceneOf, type Figures } from '../../scene/net/scene.ts';
import { needsSketch, sketchOf } from '../../scene/net/sketch.ts';
import { paint, type Pen } from '../../scene/paint.ts';
import { PALETTES } from '../../scene/palette.ts';
import type { Shape } from '../../scene/shape.ts';
import { currentNet } from '../../store/document.ts';
import { isEmpty, type Part } from '../../store/net/part.ts';
import { selection } from '../../store/selection.ts';
import { useTheme } from '../../store/theme.ts';
import { canEdit, usePreview } from '../tools/tool.ts';
import { useViewport } from '../viewport.ts';
import { currentLook } from './current-look.ts';
import { hoverMarks, previewMarks, selectionMarks } from './marks.ts';

function those({ nodes, arcs, notes }: Figures, part: Part | undefined, inPart: boolean): Figures {
  if (!part) return { nodes, arcs, notes };
  return {
    nodes: nodes.filter(({ node }) => part.nodes.has(node.id) === inPart),
    arcs: arcs.filter(({ arc }) => part.arcs.has(arc.id) === inPart),
    notes: notes.filter(({ note }) => part.notes.has(note.id) === inPart),
  };
}

function shapesOf(geometry: Geometry, look: Look, figures: Figures, zoom: number): Shape[] {
  return needsSketch(figures, zoom) ? sketchOf(figures, look, zoom) : sceneOf(geometry, look, figures);
}

export function paintResting(pen: Pen, view: Camera): void {
  const geometry = geometryOf(currentNet());
  const figures = those(figuresIn(geometry, boxInView(view)), usePreview.getState().lifted, false);
  const look = currentLook(useFlight.getState().flight?.arriving);
  paint(pen, shapesOf(geometry, look, figures, view.zoom), PALETTES[useTheme.getState().theme], view);
}

function draftShapes(draft: Geometry, lifted: Part | undefined, view: Camera): Shape[] {
  // The draft may hold only a part of the net, in which the indices differ.
  const [{ byId }, whole] = [geometryOf(currentNet()), currentLook()];
  const look: Look = { ...whole, node: (figure) => whole.node(byId.get(figure.node.id) ?? figure) };
  return shapesOf(draft, look, those(figuresIn(draft, boxInView(view)), lifted, true), view.zoom);
}

export function paintLive(pen: Pen): void {
  const view = useViewport.getState();
  const preview = usePreview.getState();
  const { flight } = useFlight.getState();
  const [geometry, pixel] = [geometryOf(preview.draft ?? currentNet()), 1 / view.zoom];
  const shapes = [
    ...(preview.draft ? draftShapes(geometry, preview.lifted, view) : []),
    ...(canEdit() ? hoverMarks(preview.hover, pixel) : []),
    ...(isEmpty(selection()) ? [] : selectionMarks(figuresIn(geometry, boxInView(view)), selection(), pixel)),
    ...previewMarks(preview, pixel),
    ...(flight ? flightShapes(flight, performance.now()) : []),
  ];
  paint(pen, shapes, PALETTES[useTheme.getState().theme], view);
}
